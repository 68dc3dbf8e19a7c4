using Svor.Files.Reports.Digests;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using static Svor.Files.Reports.Phrases;
using static Svor.Files.Wording;

namespace Svor.Files.Reports.Sections;

/// <summary>The top of a plan's report: one sentence, and four figures.</summary>
internal static class Answer
{
    public static Html Of(PlanDigest plan)
    {
        var (_, _, _, trips, cars, rentals, km) = plan.Summary;
        var today = plan.Summary.Today!;
        var driven = today.Km > 0
            ? Html.Of($"{Change(km.Total, today.Km, "less")} today's {Distance(today.Km)}; empty and overnight drives included")
            : $"empty and overnight drives included";
        return $"""
            <h1><em>{Count(cars.Total, "autonomous car")}</em> could serve {Households(plan.Summary)}.</h1>
            <p class="lede">{Ownership(plan)} {Rentals(cars, rentals)} {Served(trips, plan.Settings.Days)}{Absent(plan)}</p>
            <dl class="figures">
            {CarsToday(plan)}
            {Blocks.KeyFigure("cars-needed", "Cars needed", $"{cars.Total}", $"{Saving(cars.Total, today) ?? "for the survey's day"}")}
            {ServedFigure(trips, rentals)}
            {Blocks.KeyFigure("distance", $"Driven {PlanDays.Per(plan.Settings.Days)}", Distance(km.Total), driven)}
            </dl>
            {RealDay.Caution(plan.Summary)}
            """;
    }

    /// <summary>Such as "1,184 households that own 1,886 today". Those that the plan does not serve are not among them.</summary>
    public static Html Households(PlanSummary summary) => summary.Today switch
    {
        _ when summary.RideRequests => Html.Of($"{Count(summary.Trips.Served, "ride request")}"),
        { Cars: { } cars } today =>
            Html.Of($"{Count(today.Households, "household")} that {(today.Households == 1 ? "owns" : "own")} {AtLeast(today)}{cars} today"),
        var today => $"{Count(today?.Households ?? summary.Households, "household")}",
    };

    public static Html CarsToday(PlanDigest plan) => plan.Summary.Today! switch
    {
        { Cars: { } cars } today => Blocks.KeyFigure("cars-today", "Cars today", $"{cars}", today.CarsDriven is { } driven
            ? Html.Of($"owned by the served households; no more than {driven} were driven{OnADay(plan)}")
            : $"owned by the served households; the survey cannot tell how many were driven"),
        _ => Blocks.KeyFigure("cars-today", "Cars today", $"–", $"not in the survey"),
    };

    private static string? OnADay(PlanDigest plan) => plan.Settings.Days > 1 ? " on any one day" : null;

    private static string AtLeast(TodayTotals today) => today.UnknownCars > 0 ? "at least " : "";

    /// <summary>Null where there are no cars to compare with.</summary>
    public static string? Saving(int needed, TodayTotals today) => today switch
    {
        { Cars: > 0 and var owned, CarsDriven: > 0 and var driven } =>
            $"{Change(needed, owned, "fewer")} they own, and {Change(needed, driven, "fewer")} the most that were driven",
        { Cars: > 0 and var owned } => $"{Change(needed, owned, "fewer")} they own",
        _ => null,
    };

    private static Html ServedFigure(TripCounts trips, RentalCounts rentals) => rentals.Requested > 0
        ? Blocks.KeyFigure(
            "rentals", "Rentals covered", $"{Percent(rentals.ByClusterVehicles, rentals.Requested)}",
            $"of {Count(rentals.Requested, "request")}, by the clusters' idle cars")
        : Blocks.KeyFigure("served", "Trips served", $"{trips.Served}", $"of {trips.Total} in the survey");

    private static string Ownership(PlanDigest plan)
    {
        var (clusters, cars) = (plan.Summary.Clusters, Count(plan.Summary.Vehicles.Cluster, "car"));
        var members = Count(plan.Tally.Clusters.Members(), "household");
        return plan.Settings.Clustering switch
        {
            _ when clusters == 0 => "No household has an essential trip to serve, so none owns a car.",
            ClusteringMethod.Single => $"One operator serves every trip with {cars}.",
            ClusteringMethod.Household => $"Essential trips take {cars} in {members}, each owning its own.",
            _ => $"Essential trips take {cars}, owned by {members} in {Count(clusters, "cluster")}.",
        };
    }

    private static string? Rentals(VehicleCounts cars, RentalCounts rentals) => rentals switch
    {
        { ByClusterVehicles: 0, ByProvider: 0 } => null,
        { ByProvider: 0 } => "Other trips rent those cars while they stand idle, and no provider's fleet is needed.",
        { ByClusterVehicles: 0 } => $"Other trips rent a provider's {Count(cars.Provider, "car")}.",
        _ => $"Other trips rent those cars while they stand idle, and a provider adds {Count(cars.Provider, "car")} for the rest.",
    };

    private static string? Absent(PlanDigest plan) => plan.Summary.Households - plan.Summary.Today!.Households is > 0 and var absent
        ? $" It serves no trip of the survey's {(absent == 1 ? "other household" : "other " + Count(absent, "household"))}."
        : null;

    private static Html Served(TripCounts trips, int days)
    {
        var (rest, byChoice) = (trips.Total - trips.Served, LeftOut.ByChoice(trips));
        var why = byChoice == 0 ? null
            : byChoice == rest ? Html.Of($" outside its scope")
            : $", of which {byChoice} {(byChoice == 1 ? "is" : "are")} outside its scope";
        return rest == 0
            ? Html.Of($"The plan serves every trip of the survey's {(days == 1 ? "day" : Count(days, "day"))}.")
            : $"""The plan serves {Count(trips.Served, "trip")} and <a href="#left-out">leaves out {rest}</a>{why}.""";
    }
}
