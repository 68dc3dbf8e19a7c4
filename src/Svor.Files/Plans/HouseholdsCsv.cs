using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Model.Demand;
using Svor.Model.Plans;

namespace Svor.Files.Plans;

/// <summary>households.csv: every household of the survey, and the cluster that it joins, if any.</summary>
internal static class HouseholdsCsv
{
    public const string Name = "households.csv";

    public static CsvLayout<Household> Layout { get; } = new CsvLayout<Household>()
        .Text("household_id", household => household.Id)
        .Text("cluster_id", household => household.ClusterId)
        .Place("home_", household => household.Home)
        .Whole("vehicles", household => household.Vehicles);

    public static PlanFile Of(Plan plan)
    {
        var clusterOf = plan.Clusters
            .SelectMany(cluster => cluster.HouseholdIds, (cluster, household) => KeyValuePair.Create(household, cluster.Id))
            .ToDictionary(StringComparer.Ordinal);
        var rows =
            plan.Demand.Survey.Households.Select(household => household with { ClusterId = clusterOf.GetValueOrDefault(household.Id) });
        var layout = Layout.WithZone(PlanFiles.HasZones(plan), "home_", household => household.Home);
        return PlanFile.Csv(Name, SurveyFiles.Marked(layout, plan.Demand.Survey), rows);
    }

    public static List<Household> Read(CsvTable table)
    {
        var header = table.Header;
        var cells = new Cells(table);
        var (id, cluster, vehicles) = (header.Require("household_id"), header.Require("cluster_id"), header.Require("vehicles"));
        var (lat, lon, zone) = (header.Require("home_lat"), header.Require("home_lon"), header.Find("home_zone"));
        var weight = header.Find("weight");
        return cells.ReadAll(() => new Household(
            cells.Text(cells.Filled(id)) ?? "", cells.Place(lat, lon, zone), cells.Whole(vehicles), cells.Text(cluster))
        {
            Weight = cells.Number(weight, 0, Household.MostWeight),
        });
    }
}
