using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Model.Studies;

/// <summary>The tables that a study's reader meets first: each plan against today's day of the same households and trips.</summary>
internal static class LikeForLike
{
    private static readonly StudyMeasure[] Fleets =
    [
        new("Households served", StudyUnit.Count, p => p.Summary.Today?.Households),
        new("Trips served", StudyUnit.Count, p => p.Summary.Trips.Served),
        StudyMeasure.Clusters,
        StudyMeasure.ClusterSize,
        new("Largest cluster", StudyUnit.Count, p => p.Clusters.Max(cluster => (int?)cluster.HouseholdIds.Count)),
        new("Cars owned", StudyUnit.Count, p => p.Summary.Vehicles.Total, s => s.Today?.Cars),
        Change("Change in cars owned", s => s.Vehicles.Total, s => s.Today?.Cars),
        new("Cars driven", StudyUnit.Count, p => p.Summary.Vehicles.Total, s => s.Today?.CarsDriven),
        Change("Change in cars driven", s => s.Vehicles.Total, s => s.Today?.CarsDriven),
        new("Driving", StudyUnit.Km, p => p.Summary.Km.Total, s => s.Today?.Km),
        new("Of it, overnight", StudyUnit.Km, p => p.Summary.Km.Overnight),
        Change("Change in driving", s => s.Km.Total, s => s.Today?.Km),
    ];

    private static readonly StudyMeasure[] Money =
    [
        new("Households compared", StudyUnit.Count, p => p.Summary.Costs?.Compared?.Households),
        StudyMeasure.Cost,
        Change("Change in cost", s => (double?)s.Costs?.Compared?.Plan, s => (double?)s.Costs?.Compared?.Today),
        new("Pay less than today", StudyUnit.Count, p => p.Summary.Costs?.Compared?.PayLess),
        new("Pay more than today", StudyUnit.Count, p => p.Summary.Costs?.Compared?.PayMore),
        StudyMeasure.WorseOffAlone,
        StudyMeasure.BetterOffAlone,
        new("Provider's profit", StudyUnit.Money, p => (double?)p.Summary.Costs?.Provider?.Profit),
    ];

    // No worst case: that is one person's trip, and a study's own files are for publishing.
    private static StudyMeasure[] RidersAndCity(string per) =>
    [
        .. Spreads("Minutes earlier", rides => rides.MinutesEarlier, decimals: 1),
        .. Spreads("Minutes later", rides => rides.MinutesLater, decimals: 1),
        .. Spreads("Time aboard over direct", rides => rides.OverDirect, decimals: 2),
        new("Rides shared", StudyUnit.Percent, p => 100 * p.Summary.Rides?.SharedShare, Decimals: 1),
        new("People aboard when loaded", StudyUnit.Count, p => p.Summary.Operation?.Occupancy, Decimals: 2),
        new("Driven empty", StudyUnit.Percent, p => 100 * p.Summary.Operation?.EmptyShare, Decimals: 1),
        new("Peak parking away from home", StudyUnit.Count, p => p.Summary.Operation?.ParkedAway, s => s.Today?.ParkedAway),
        new($"Energy, kWh {per}", StudyUnit.Count, p => p.Summary.Operation?.Kwh, s => s.Today?.Kwh),
        new($"CO2, kg {per}", StudyUnit.Count, p => p.Summary.Operation?.Co2Kg, s => s.Today?.Co2Kg),
    ];

    private static StudyMeasure[] Requests(string per) =>
    [
        new("Requests served", StudyUnit.Count, p => p.Summary.Trips.Served),
        new("Cars", StudyUnit.Count, p => p.Summary.Vehicles.Total),
        new("Their lower bound", StudyUnit.Count, p => p.Summary.Vehicles.LowerBound),
        new("Driving", StudyUnit.Km, p => p.Summary.Km.Total),
        new("Yearly cost", StudyUnit.Money, p => (double?)p.Summary.Costs?.Total),
        .. OtherDays.Measures,
        .. RidersAndCity(per),
    ];

    public static IReadOnlyList<StudyTable> Of(Study study)
    {
        var per = PlanDays.Per(study.Main.Plan.Settings.Days);
        if (study.Main.Plan.Summary.RideRequests)
        {
            return [StudyMeasure.Table("The operator's fleet", null, study.Scenarios, Heading, Requests(per))];
        }

        // The paper's case 2 is in its own tables, unless it is the scenario that the user's settings ask for.
        Scenario[] shown = [.. study.Scenarios.Where(one => one.Case != 2 || one.Design.IsMain)];
        return
        [
            Table("Cars and driving, like for like", shown, Fleets) with { Notes = [.. FleetNotes(shown)] },
            StudyMeasure.Table("On a real day", null, shown, Heading, OtherDays.Measures) with { Notes = [OtherDays.Note(shown)] },
            Table("Money, like for like", shown, Money) with { Notes = [MoneyNote(shown)] },
            Table("Riders and the city", shown, RidersAndCity(per)) with
            {
                Notes = ["Minutes are against the reported departure and arrival. A shared ride has another household aboard."],
            },
        ];
    }

    /// <summary>Whether one figure of today stands for all the scenarios, which it may not where they serve different trips.</summary>
    public static bool ShareToday<T>(IEnumerable<Scenario> scenarios, Func<PlanSummary, T> today) =>
        scenarios.Select(one => today(one.Plan.Summary)).Distinct().Count() == 1;

    /// <summary>How the sizes of the chosen clusters compare. Null unless several criteria choose them.</summary>
    public static string? SizeNote(IEnumerable<Scenario> scenarios)
    {
        Scenario[] chosen = [.. scenarios.Where(one =>
            one.Design.Settings.Clustering is ClusteringMethod.Residence or ClusteringMethod.Overlap or ClusteringMethod.Savings)];
        if (chosen.DistinctBy(one => one.Design.Settings.Clustering).Count() < 2)
        {
            return null;
        }

        var alike = chosen.GroupBy(one => string.Join(',', one.Varied.Where(value => value.Setting != "clustering")));
        return alike.All(group => group.DistinctBy(one => one.Plan.Summary.Clusters).Count() == 1)
            ? "The ways of clustering are compared at one count of clusters, and so at one mean size."
            : "The ways of clustering differ here in their count of clusters, and larger clusters save more cars whatever groups them. "
                + "Give --clusters to compare them at one size.";
    }

    private static StudyTable Table(string title, Scenario[] scenarios, StudyMeasure[] measures)
    {
        if (measures.All(measure => measure.Today is null || ShareToday(scenarios, measure.Today)))
        {
            return StudyMeasure.Table(title, scenarios[0].Plan.Summary, scenarios, Heading, measures);
        }

        return StudyMeasure.Table(title, null, scenarios, Heading, [.. measures.SelectMany(WithOwnToday)]);
    }

    private static StudyMeasure[] WithOwnToday(StudyMeasure measure) => measure.Today is { } today
        ? [measure with { Title = $"{measure.Title}, today", Planned = plan => today(plan.Summary) }, measure]
        : [measure];

    private static string Heading(Scenario scenario) =>
        scenario.Varied.Count > 0 ? string.Join(", ", scenario.Varied.Select(value => $"{value.Setting} {value.Value}"))
        : scenario.Case == 2 ? $"{scenario.Design.Settings.Clustering}, no shared rides"
        : $"{scenario.Design.Settings.Clustering}";

    private static IEnumerable<string> FleetNotes(Scenario[] scenarios)
    {
        yield return "Today is the served households' cars, and the drives of the served trips that put a car on the road. "
            + "A plan has the provider's cars too, and its empty and overnight drives, given free parking.";
        if (SizeNote(scenarios) is { } sizes)
        {
            yield return sizes;
        }

        TodayTotals[] todays = [.. scenarios.Select(one => one.Plan.Summary.Today).OfType<TodayTotals>()];
        var upTo = todays.Distinct().Count() > 1 ? "up to " : "";
        if (todays.All(today => today.Cars is null))
        {
            yield return "The survey has no car counts, so it cannot tell how many cars are owned or driven today.";
        }
        else if (todays.Max(today => today.UnknownCars) is > 0 and var households)
        {
            yield return Invariant($"Served households with no car count, which add none to today's cars: {upTo}{households:N0}.");
        }

        if (scenarios.All(one => one.Plan.Summary.Today?.UnknownModes == one.Plan.Summary.Trips.Served))
        {
            yield return "The survey has no modes, so it cannot tell who drove: today's driving gives each party a car.";
        }
        else if (todays.Max(today => today.UnknownModes) is > 0 and var trips)
        {
            yield return Invariant($"Served trips with no mode, which add to today's driving but not to cars driven: {upTo}{trips:N0}.");
        }
    }

    private static string MoneyNote(Scenario[] scenarios) => scenarios.Any(one => one.Plan.Summary.Costs?.Compared is not null)
        ? "Both sides are the served households whose cars are known. A plan's cost includes any loss of the provider's, "
            + "but the counts of households that pay less or more do not."
        : "The survey has no car counts, so it cannot tell what households pay today. A plan's cost includes any loss of the provider's.";

    private static StudyMeasure Change(string title, Func<PlanSummary, double?> planned, Func<PlanSummary, double?> today) =>
        new(title, StudyUnit.Change, p => 100 * (StudyMeasure.Ratio(planned(p.Summary), today(p.Summary)) - 1));

    private static StudyMeasure[] Spreads(string title, Func<RideTotals, Spread?> spread, int decimals) =>
    [
        new($"{title}, median", StudyUnit.Count, p => p.Summary.Rides is { } rides ? spread(rides)?.Median : null, null, decimals),
        new($"{title}, 90th percentile", StudyUnit.Count, p => p.Summary.Rides is { } rides ? spread(rides)?.P90 : null, null, decimals),
    ];
}
