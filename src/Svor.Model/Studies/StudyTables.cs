using Svor.Model.Plans;
using Svor.Model.Settings;
using static Svor.Model.Studies.StudyMeasure;

namespace Svor.Model.Studies;

/// <summary>Tables 1 to 3 of Masoud and Jayakrishnan (2017) for the user's survey, or one table of the varied settings.</summary>
internal static class StudyTables
{
    private const string PapersCount =
        "The paper's own count, not like for like: today has every surveyed car and gives each party a car, passengers too, "
        + "and a plan's distance leaves out the overnight drives. Costs alone are like for like.";

    private static readonly (ClusteringMethod Method, string Title)[] ByCase =
    [
        (ClusteringMethod.Residence, "Table 1. Clusters by residence"),
        (ClusteringMethod.Overlap, "Table 2. Clusters by trip overlap"),
        (ClusteringMethod.Savings, "Table 2b. Clusters by savings (not in the paper)"),
        (ClusteringMethod.Given, "Table 2c. Clusters as given (not in the paper)"),
    ];

    private static readonly StudyMeasure Vehicles =
        new("Vehicles", StudyUnit.Count, p => p.Summary.Vehicles.Total, s => s.Vehicles.Owned);

    private static readonly StudyMeasure Distance = new("Distance", StudyUnit.Km, p => p.Summary.Km.WithParking, s => s.Km.Before);
    private static readonly StudyMeasure Overnight = new("Overnight, not counted above", StudyUnit.Km, p => p.Summary.Km.Overnight);
    private static readonly StudyMeasure DistanceEach = new(
        "Distance per vehicle",
        StudyUnit.Km,
        p => Ratio(p.Summary.Km.WithParking, p.Summary.Vehicles.Total),
        s => Ratio(s.Km.Before, s.Vehicles.Owned),
        Decimals: 1);

    private static readonly StudyMeasure[] Levels =
    [
        Clusters,
        ClusterSize,
        new("Clusters' vehicles", StudyUnit.Count, p => p.Summary.Vehicles.Cluster),
        new("Their lower bound", StudyUnit.Count, p => p.Summary.Vehicles.LowerBound),
        new("Rentals that they cover", StudyUnit.Percent, p => 100 * RentalsCovered(p.Summary), null, 1),
        new("Provider's vehicles", StudyUnit.Count, p => p.Summary.Vehicles.Provider),
        Vehicles,
        .. Driving("with parking", p => p.Summary.Km.WithParking, km => km.Loaded + km.Empty),
        .. Driving("without parking", p => p.Summary.Km.WithoutParking, km => km.Loaded + km.Empty + km.Idle),
        Cost,
        BetterOffAlone,
        WorseOffAlone,
        Overnight,
    ];

    public static IReadOnlyList<StudyTable> Of(Study study)
    {
        if (study.Main.Plan.Summary.RideRequests)
        {
            return [];
        }

        if (study.Scenarios[0].Varied is [_, ..] varied)
        {
            // Today's figures can depend on a varied setting. The like-for-like tables have them.
            var title = $"Plans by {string.Join(" and ", varied.Select(value => value.Setting))}";
            return [Table(title, null, study.Scenarios, one => string.Join(", ", one.Varied.Select(value => value.Value)), Levels)];
        }

        var today = study.Scenarios[0].Plan.Summary;
        var byCase =
            from table in ByCase
            let own = study.Scenarios.Where(one => one.Design.Settings.Clustering == table.Method).ToList()
            where own.Count > 0
            let cases = study.Scenarios.Where(one => one.Case == 1).Concat(own).ToList()
            select Table(table.Title, today, cases, CaseTitle, [Vehicles, Distance, DistanceEach, Cost, Overnight, Clusters, ClusterSize]);
        var levels = study.Scenarios.Where(one => one.Tables.Contains(3)).ToList();
        var third = Table("Table 3. Level of clustering", today, levels, one => $"{one.Design.Settings.Clustering}", Levels);
        return [.. byCase.Append(third).Select(table => table with { Notes = [PapersCount] })];
    }

    /// <summary>The part of the rental requests that the clusters' vehicles serve, from 0 to 1. All, if there are none.</summary>
    public static double RentalsCovered(PlanSummary summary) => Ratio(summary.Rentals.ByClusterVehicles, summary.Rentals.Requested) ?? 1;

    private static string CaseTitle(Scenario scenario) => scenario.Case switch
    {
        1 => "1: autonomous",
        2 => "2: shared cars",
        _ => "3: shared rides",
    };

    private static StudyMeasure[] Driving(string parking, Func<Plan, double> total, Func<VehicleDistances, double> km)
    {
        double? Mean(Plan plan, bool provider) => plan.Vehicles.Zip(plan.Distances)
            .Where(pair => pair.First.ClusterId is null == provider)
            .Average(pair => (double?)km(pair.Second)) is { } mean ? Math.Round(mean, 3) : null;

        return
        [
            Distance with { Title = $"Distance {parking}", Planned = p => total(p) },
            DistanceEach with { Title = $"Per vehicle, {parking}", Planned = p => Ratio(total(p), p.Vehicles.Count) },
            new($"Per cluster vehicle, {parking}", StudyUnit.Km, p => Mean(p, provider: false), null, 1),
            new($"Per provider vehicle, {parking}", StudyUnit.Km, p => Mean(p, provider: true), null, 1),
        ];
    }
}
