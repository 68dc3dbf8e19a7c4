using Svor.Files.Storage;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Model.Fleet;
using Svor.Model.Plans;

namespace Svor.Files.Plans;

/// <summary>A row of vehicles.csv. Its essential trips and its rentals are counted in survey rows.</summary>
internal sealed record StoredVehicle(string Id, string? ClusterId, int Trips, int Rentals, VehicleDistances Km);

/// <summary>vehicles.csv: what each vehicle carries in the day, and how far it drives.</summary>
internal static class VehiclesCsv
{
    public const string Name = "vehicles.csv";

    private const double MostKm = 1e9;

    public static CsvLayout<StoredVehicle> Layout { get; } = new CsvLayout<StoredVehicle>()
        .Text("vehicle_id", vehicle => vehicle.Id)
        .Text("cluster_id", vehicle => vehicle.ClusterId)
        .Whole("trips", vehicle => vehicle.Trips)
        .Whole("rentals", vehicle => vehicle.Rentals)
        .Number("loaded_km", vehicle => Metres(vehicle.Km.Loaded), "0.###")
        .Number("empty_km", vehicle => Metres(vehicle.Km.Empty), "0.###")
        .Number("idle_km", vehicle => Metres(vehicle.Km.Idle), "0.###")
        .Number("overnight_km", vehicle => Metres(vehicle.Km.Overnight), "0.###");

    public static PlanFile Of(Plan plan) => PlanFile.Csv(Name, Layout, Rows(plan));

    public static List<StoredVehicle> Read(CsvTable table)
    {
        var header = table.Header;
        var cells = new Cells(table);
        var (id, cluster) = (header.Require("vehicle_id"), header.Require("cluster_id"));
        var (trips, rentals) = (header.Require("trips"), header.Require("rentals"));
        var (loaded, empty) = (header.Require("loaded_km"), header.Require("empty_km"));
        var (idle, overnight) = (header.Require("idle_km"), header.Require("overnight_km"));
        return cells.ReadAll(() => new StoredVehicle(
            cells.Text(cells.Filled(id)) ?? "",
            cells.Text(cluster),
            cells.Whole(cells.Filled(trips)) ?? 0,
            cells.Whole(cells.Filled(rentals)) ?? 0,
            new VehicleDistances(Km(loaded), Km(empty), Km(idle), Km(overnight))));

        double Km(Column column) => cells.Number(cells.Filled(column), 0, MostKm) ?? 0;
    }

    private static decimal Metres(double km) => (decimal)Math.Round(km, 3);

    private static IEnumerable<StoredVehicle> Rows(Plan plan)
    {
        var rowsOf = plan.Demand.Trips.SelectMany(trip => trip.Seats, (trip, seats) => (seats.PartyId, trip.Essential))
            .ToLookup(row => row.PartyId, row => row.Essential);
        foreach (var (vehicle, km) in plan.Vehicles.Zip(plan.Distances))
        {
            var rows = vehicle.Itinerary.Stops.Where(stop => stop.Action == StopAction.Pickup)
                .SelectMany(stop => rowsOf[stop.PartyId]).ToList();
            var essential = rows.Count(isEssential => isEssential);
            yield return new StoredVehicle(vehicle.Id, vehicle.ClusterId, essential, rows.Count - essential, km);
        }
    }
}
