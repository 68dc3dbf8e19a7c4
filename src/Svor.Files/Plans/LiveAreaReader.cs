using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Model.Fleet;
using Svor.Model.Rentals.Live;

namespace Svor.Files.Plans;

/// <summary>Reads what bookings need of a plan folder, or of one area of it. Its three tables are read at the same time.</summary>
internal static class LiveAreaReader
{
    // trip_id, household_id and essential, which come first in every release. The reasons after them are most of the file.
    private const int TripColumns = 3;

    /// <summary>The cars and the households, and every row of the itineraries.</summary>
    /// <param name="open">Opens a file by name, on any thread.</param>
    /// <param name="emptyCars">Those that have no stop in the files.</param>
    /// <exception cref="Model.InputException">A table is damaged.</exception>
    public static async Task<(LiveArea Area, IEnumerable<StoredStop> Stops)> ReadAsync(
        Func<string, Stream> open, IEnumerable<LiveVehicle> emptyCars)
    {
        var riders = ReadAsync(TripsCsv.Name, EssentialRiders, TripColumns);
        var stops = ReadAsync(ItinerariesCsv.Name, ItinerariesCsv.Read);
        var households = ReadAsync(HouseholdsCsv.Name, HouseholdsCsv.Read);
        await Task.WhenAll(riders, stops, households);
        return (new LiveArea([.. VehiclesOf(await stops, await riders), .. emptyCars], await households), await stops);

        // The streams may wait on a network, which must not hold up the thread pool.
        Task<T> ReadAsync<T>(string name, Func<CsvTable, T> read, int columns = int.MaxValue) => Task.Factory.StartNew(
            () =>
            {
                using var table = new CsvTable(name, open(name), columns);
                return read(table);
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }

    private static Dictionary<string, Rider> EssentialRiders(CsvTable table)
    {
        var (header, cells) = (table.Header, new Cells(table));
        var (id, household, essential) = (header.Require("trip_id"), header.Require("household_id"), header.Require("essential"));
        Dictionary<string, Rider> riders = new(StringComparer.Ordinal);
        var last = "";
        cells.ReadAll(() =>
        {
            if (cells.Truth(cells.Filled(essential)) != true)
            {
                return false;
            }

            // A household's rows tend to follow each other, and then share one string.
            var (tripId, householdId) = (cells.Text(cells.Filled(id)) ?? "", cells.Text(household) ?? "");
            last = householdId == last ? last : householdId;
            return riders.TryAdd(tripId, new Rider(tripId, last, 1));
        });
        return riders;
    }

    /// <summary>The survey's own rentals sized the provider's fleet, but are not bookings: only essential stops are kept.</summary>
    private static IEnumerable<LiveVehicle> VehiclesOf(List<StoredStop> rows, Dictionary<string, Rider> essential)
    {
        foreach (var day in rows.GroupBy(row => row.VehicleId, StringComparer.Ordinal))
        {
            List<Stop> stops = [];
            List<Rider> riders = [];
            foreach (var row in day)
            {
                if (essential.TryGetValue(row.TripId, out var rider))
                {
                    stops.Add(new Stop(row.PartyId, row.Action, row.Place, row.Time));
                    riders.Add(rider.People == row.People ? rider : rider with { People = row.People });
                }
            }

            yield return new LiveVehicle(day.Key, stops.ToArray()) { ClusterId = day.First().ClusterId, Riders = riders.ToArray() };
        }
    }
}
