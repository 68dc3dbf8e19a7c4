using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Svor.Files.Storage;
using Svor.Files.Travel;
using Svor.Model.Travel;

namespace Svor.Files.Plans;

/// <summary>
/// A plan folder less one household, with nothing solved again. Only the files that <see cref="PlanReader.Read"/> needs are kept: the
/// rest draw on every household in ways that cannot be taken apart.
/// </summary>
/// <param name="Files">The others' rows are as they were.</param>
/// <param name="EmptyCars">The cars that have no stop left, and so are no longer in the files, with their clusters.</param>
/// <param name="Places">Where the others' stops are.</param>
internal sealed record RedactedPlan(
    IReadOnlyList<PlanFile> Files, IReadOnlyList<(string Id, string? ClusterId)> EmptyCars, IReadOnlySet<GeoPoint> Places)
{
    private const int CellsInDegree = 100;

    /// <summary>Whether the folder had the household at all.</summary>
    public bool HadHousehold { get; private init; }

    /// <exception cref="Model.InputException">A file is missing or damaged.</exception>
    public static RedactedPlan Of(Func<string, Stream> open, string householdId)
    {
        var plan = PlanReader.Read(open);
        var trips = plan.Trips.Where(trip => trip.HouseholdId == householdId).ToList();
        var ids = trips.Select(trip => trip.Id).ToHashSet(StringComparer.Ordinal);
        var stops = plan.Stops.Where(stop => !ids.Contains(stop.TripId)).ToList();
        var places = stops.Select(stop => stop.Place).ToHashSet();

        // A depot that Svor chose is the end of some trip.
        var summary = JsonObject.Create(PlanReader.ReadSummary(open))!;
        var own = trips.SelectMany(trip => new[] { trip.Origin, trip.Destination })
            .Concat(plan.Households.Where(household => household.Id == householdId).Select(household => household.Home));
        if (plan.Settings.Depot is { } depot && own.Contains(depot) && !places.Contains(depot))
        {
            summary["settings"]!["depot"] = JsonSerializer.SerializeToNode(Blurred(depot));
        }

        PlanFile[] files =
        [
            Table(TripsCsv.Name, row => plan.Trips[row].HouseholdId != householdId),
            Table(ItinerariesCsv.Name, row => !ids.Contains(plan.Stops[row].TripId)),
            Table(HouseholdsCsv.Name, row => plan.Households[row].Id != householdId),
            Table(ClustersCsv.Name, _ => true),
            .. plan.Travel is { } travel ? [TravelBin.Of(travel)] : Array.Empty<PlanFile>(),
            new(SummaryJson.Name, "application/json", stream => JsonFile.Write(stream, json => summary.WriteTo(json))),
        ];
        var empty = plan.Stops.ExceptBy(stops.Select(stop => stop.VehicleId), stop => stop.VehicleId);
        return new RedactedPlan(files, [.. empty.Select(stop => (stop.VehicleId, stop.ClusterId))], places)
        {
            HadHousehold = trips.Count > 0 || plan.Households.Any(household => household.Id == householdId),
        };

        PlanFile Table(string name, Func<int, bool> keeps) => new(name, "text/csv; charset=utf-8", stream =>
        {
            using var text = new StreamReader(open(name));
            foreach (var record in RecordsOf(text).Where((_, i) => i == 0 || keeps(i - 1)))
            {
                stream.Write(Encoding.UTF8.GetBytes(record));
            }
        });
    }

    /// <summary>The middle of a place's cell, which is about a kilometre across. A zone is nobody's own, and stays.</summary>
    public static GeoPoint Blurred(GeoPoint place) => place.Zone is not null ? place : new(Middle(place.Lat, 90), Middle(place.Lon, 180));

    private static double Middle(double degrees, int most) => Math.Min(most, (Math.Floor(degrees * CellsInDegree) + 0.5) / CellsInDegree);

    /// <summary>A table's rows exactly as written, whatever columns its release gave it. A quoted cell may hold a line break.</summary>
    private static IEnumerable<string> RecordsOf(TextReader text)
    {
        var (record, isQuoted) = (new StringBuilder(), false);
        while (text.Read() is >= 0 and var next)
        {
            record.Append((char)next);
            isQuoted ^= next == '"';
            if (next == '\n' && !isQuoted)
            {
                yield return record.ToString();
                record.Clear();
            }
        }
    }
}
