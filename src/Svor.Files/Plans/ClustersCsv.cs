using Svor.Files.Storage;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Model.Plans;

namespace Svor.Files.Plans;

/// <summary>clusters.csv: each cluster's size, its fleet, and how much of that is proven.</summary>
internal static class ClustersCsv
{
    public const string Name = "clusters.csv";

    // The greatest count that a double, and so a spreadsheet, holds with room to spare.
    private const double MostSeconds = 1e15;

    public static CsvLayout<StoredCluster> Layout { get; } = new CsvLayout<StoredCluster>()
        .Text("cluster_id", cluster => cluster.Id)
        .Whole("households", cluster => cluster.Households)
        .Whole("trips", cluster => cluster.Trips)
        .Whole("vehicles", cluster => cluster.Vehicles)
        .Whole("lower_bound", cluster => cluster.LowerBound)
        .Whole("drive_seconds", cluster => cluster.DriveSeconds)
        .Truth("optimal", cluster => cluster.Optimal);

    public static PlanFile Of(Plan plan) => PlanFile.Csv(Name, Layout, Rows(plan));

    public static List<StoredCluster> Read(CsvTable table)
    {
        var header = table.Header;
        var cells = new Cells(table);
        var (id, households, trips) = (header.Require("cluster_id"), header.Require("households"), header.Require("trips"));
        var (vehicles, bound) = (header.Require("vehicles"), header.Require("lower_bound"));
        var (drive, optimal) = (header.Require("drive_seconds"), header.Require("optimal"));
        return cells.ReadAll(() => new StoredCluster(
            cells.Text(cells.Filled(id)) ?? "",
            cells.Whole(cells.Filled(households)) ?? 0,
            cells.Whole(cells.Filled(trips)) ?? 0,
            cells.Whole(cells.Filled(vehicles)) ?? 0,
            cells.Whole(cells.Filled(bound)) ?? 0,
            (long)(cells.Number(cells.Filled(drive), 0, MostSeconds) ?? 0),
            cells.Truth(cells.Filled(optimal)) ?? false));
    }

    private static IEnumerable<StoredCluster> Rows(Plan plan)
    {
        // All of a trip's parties are in one cluster, so counting it under its first counts it once.
        var tripsOfParty = new int[plan.Demand.Parties.Count];
        foreach (var trip in plan.Demand.Trips.Where(trip => trip.Seats.Count > 0))
        {
            tripsOfParty[trip.Seats[0].PartyId]++;
        }

        return plan.Clusters.Zip(plan.Fleets, (cluster, fleet) => new StoredCluster(
            cluster.Id, cluster.HouseholdIds.Count, cluster.Parties.Sum(party => tripsOfParty[party.Id]),
            fleet.Itineraries.Count, fleet.LowerBound, fleet.DriveSeconds, fleet.Optimal));
    }
}
