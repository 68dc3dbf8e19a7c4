using Svor.Files.Storage;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Model.Fleet;
using Svor.Model.Plans;

namespace Svor.Files.Plans;

/// <summary>itineraries.csv: a row for each end of each served trip, vehicle by vehicle in driving order.</summary>
internal static class ItinerariesCsv
{
    public const string Name = "itineraries.csv";

    public static CsvLayout<StoredStop> Layout { get; } = new CsvLayout<StoredStop>()
        .Text("vehicle_id", stop => stop.VehicleId)
        .Text("cluster_id", stop => stop.ClusterId)
        .Word<StopAction>("action", stop => stop.Action)
        .Text("trip_id", stop => stop.TripId)
        .Time("time", stop => stop.Time)
        .Place("", stop => stop.Place)
        .Whole("party_id", stop => stop.PartyId)
        .Whole("people", stop => stop.People);

    public static PlanFile Of(Plan plan) =>
        PlanFile.Csv(Name, Layout.WithZone(PlanFiles.HasZones(plan), "", stop => stop.Place), Rows(plan));

    public static List<StoredStop> Read(CsvTable table)
    {
        var header = table.Header;
        var cells = new Cells(table);
        var actions = new Glossary<StopAction>();
        var (vehicle, cluster, action) = (header.Require("vehicle_id"), header.Require("cluster_id"), header.Require("action"));
        var (trip, time, lat, lon) = (header.Require("trip_id"), header.Require("time"), header.Require("lat"), header.Require("lon"));
        var (party, people, zone) = (header.Require("party_id"), header.Require("people"), header.Find("zone"));
        return cells.ReadAll(() => new StoredStop(
            cells.Text(cells.Filled(vehicle)) ?? "",
            cells.Text(cluster),
            cells.Word(cells.Filled(action), actions) ?? default,
            cells.Text(cells.Filled(trip)) ?? "",
            cells.Time(cells.Filled(time), int.MaxValue) ?? 0,
            (zone.Exists ? cells.Place(lat, lon, cells.Filled(zone)) : cells.Place(cells.Filled(lat), lon)) ?? default,
            cells.Whole(cells.Filled(party)) ?? 0,
            cells.Whole(cells.Filled(people), min: 1) ?? 1));
    }

    private static IEnumerable<StoredStop> Rows(Plan plan)
    {
        var members = plan.Demand.Survey.Trips
            .Zip(plan.Demand.Trips)
            .SelectMany(trip => trip.Second.Seats, (trip, seats) => (TripId: trip.First.Id, seats.PartyId, seats.People))
            .ToLookup(member => member.PartyId);
        var firstParty = plan.Demand.Survey.Area?.FirstParty ?? 0;
        return
            from vehicle in plan.Vehicles
            from stop in vehicle.Itinerary.Stops
            from member in members[stop.PartyId]
            select new StoredStop(
                vehicle.Id, vehicle.ClusterId, stop.Action, member.TripId, stop.Time, stop.Place, firstParty + stop.PartyId, member.People);
    }
}
