using Svor.Files.Reports.Digests;
using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Wording;

namespace Svor.Files.Reports.Sections;

/// <summary>What a reader must know before quoting the answer.</summary>
internal static class Assumptions
{
    public static Section Of(PlanDigest plan) => From(
        plan.Settings.Clustering == ClusteringMethod.Single ? null : Idea(),
        Point("What is proven", Proof(plan)),
        NoForecast(plan.Settings.Days),
        RegionSection.Weighting(plan.Summary),
        CarsToday(plan),
        Coverage(plan),
        Point("Who shares", $"{Grouping(plan.Settings)} {Seats(plan.Settings)}"),
        AreaSection.Assumption(plan),
        Trips(plan.Settings),
        Shifted(plan),
        Travel(plan),
        Prices(plan.Settings),
        Point("This file holds personal data", $"It shows homes and daily trips. Share it only with people who may see the survey."));

    public static Section From(params Html?[] points) =>
        new("assumptions", "Assumptions", $"<dl class=\"points\">\n{Html.Each(points, point => point)}</dl>");

    public static Html Idea() => Point("How the cars are used", $"""
        A cluster is a group of households that own driverless cars together for their essential trips. Other trips rent any cluster's
        idle car. A provider, such as a taxi firm, takes the rentals that are left.
        """);

    public static Html NoForecast(int days) => Point("A survey day is no forecast", $"""
        The plan fits {(days == 1 ? "one reported day" : Count(days, "reported day"))}, known in advance.
        Breakdowns and the new trips that driverless cars invite would call for more cars, as do delays and other days.
        """);

    public static Html CarsToday(PlanDigest plan)
    {
        var today = plan.Summary.Today!;
        var cars = today switch
        {
            { Cars: null } => "The survey has no car counts, so the plan cannot say how many cars are saved.",
            { UnknownCars: > 0 and var silent } => $"The cars of {Count(silent, "served household")} are unknown, and count as none.",
            _ => "Cars that stood still on the survey's day may be needed on another.",
        };
        var km = today.UnknownModes == 0
            ? "Today's driving is that of drivers and taxis, with no search for parking and no empty taxi; a passenger adds none."
            : $"The survey gives no mode for {Count(today.UnknownModes, "served trip")}, so each party counts as a car driven today.";
        return Point("What today stands for", $"Only the households and trips that the plan serves. {cars} {km}");
    }

    /// <summary>Null unless much of the survey is outside the plan.</summary>
    public static Html? Coverage(PlanDigest plan) =>
        (DemandWarnings.AbsentHouseholds(plan.Tally.Coverage), DemandWarnings.LeftOutTrips(plan.Tally.Coverage)) is var (households, trips)
        && (households ?? trips) is not null
            ? Point("Much of the survey is not in the plan", $"{households} {trips}")
            : null;

    public static Html Trips(PlanSettings settings)
    {
        var purposes = string.Join(", ", SettingText.Words(settings.Essential));
        var essential = settings.Clustering == ClusteringMethod.Single
            ? Html.Of($"The operator plans every trip as essential.")
            : $"Essential trips are those for {purposes}, and the way home, unless the survey marks them itself.";
        var modes = settings.Modes.OrderBy(mode => mode == Mode.Unknown)
            .Select(mode => mode == Mode.Unknown ? "none stated" : Spelling.Of(mode).Replace('_', ' '));
        return Point("Which trips, and when", $"""
            Trips are planned if their mode is one of: {string.Join(", ", modes)}.
            {essential} Where the survey gives no window, a trip may leave {settings.Slack:0.##} min early or arrive as much late,
            and later still if its drive takes longer than was reported.
            Someone due at work, school or an appointment leaves earlier instead.
            """);
    }

    public static Html? Shifted(PlanDigest plan) => plan.Tally.Coverage.LateStarts is > 0 and var trips
        ? Point("Some trips start late", $"""
            At these travel times, some people could not keep to their diaries. So the plan starts {Count(trips, "trip")} over a
            quarter of an hour later than reported.
            """)
        : null;

    public static Html Travel(PlanDigest plan)
    {
        if (plan.Travel is { } model)
        {
            var traffic = plan.Settings.Congestion ? ""
                : plan.IsTimed ? " The fleet's own traffic does not change them."
                : " They hold all day, and the fleet's own traffic does not change them.";
            return Point("Travel times are a model's", $"They come from {model}.{traffic}");
        }

        var source = plan.SpeedSource switch
        {
            SpeedSource.Given => "that was given",
            SpeedSource.Fitted => "fitted to the survey's car trips",
            _ => "assumed because none could be fitted",
        };
        return Point("Travel times are estimates", $"""
            Roads are taken as {plan.Settings.Detour:0.##} times the straight line, driven all day at
            {Phrases.Speed(plan.Settings.Speed!.Value)}, a speed {source}. There is no congestion.
            """);
    }

    public static Html Prices(PlanSettings settings) => Point("Prices are assumptions", $"""
        Owning costs {settings.CarCost:#,0.##} a year for one of today's cars and {settings.SharedCarCost:#,0.##} for an autonomous one.
        Driving costs {Phrases.PricePerDistance(settings.KmCost)}, and renting {settings.RentalPrice:#,0.##} an hour. A year is
        {Count(settings.DaysPerYear, "such day")}. All are in one currency, and none comes from the survey.
        """);

    private static Html Proof(PlanDigest plan)
    {
        var summary = plan.Summary;
        var (cars, clusters) = (summary.Vehicles, summary.Clusters);
        if (clusters == 0)
        {
            return $"Nothing: there are no clusters, and the provider's fleet is only the smallest that was found.";
        }

        var days = PlanDays.These(plan.Settings.Days);
        var fleet = cars.LowerBound == cars.Cluster
            ? Html.Of($"On {days} and at these travel times, these clusters cannot do with fewer than {Count(cars.Cluster, "car")}.")
            : plan.Settings.OnTime is not null
                ? $"With no room for delays, these clusters would need at least {Count(cars.LowerBound, "car")}."
            : (Html)$"These clusters need at least {Count(cars.LowerBound, "car")}; {cars.Cluster} is only the best found.";
        var rentals = plan.RentalsOptimal == true ? " Their idle time could serve no more rentals." : null;
        return $"""
            {fleet} Driving is proven least in {summary.OptimalClusters} of {Count(clusters, "cluster")}.{rentals} The grouping and the
            provider's fleet are not proven best: others may take fewer cars.
            """;
    }

    private static Html Grouping(PlanSettings settings)
    {
        var limits = ClusterLimits.Of(settings);
        var size = limits.MaxHouseholds == int.MaxValue ? "Households" : $"Up to {Count(limits.MaxHouseholds, "household")}";
        var near = limits.RadiusKm is { } radius ? Html.Of($" whose homes lie within {Phrases.Distance(radius)}") : null;
        return settings.Clustering switch
        {
            ClusteringMethod.Residence => $"{size}{near} own cars together, grouped by where they live.",
            ClusteringMethod.Overlap => $"{size}{near} own cars together, grouped by how well their trips fit one car.",
            ClusteringMethod.Savings => $"{size}{near} own cars together, grouped to save the most cars.",
            ClusteringMethod.Household => $"Each household owns its cars alone.",
            ClusteringMethod.Given => $"Households own cars together in the clusters that the survey names.",
            _ => (Html)$"One operator owns all cars.",
        };
    }

    private static Html Seats(PlanSettings settings) => $"""
        A car seats {settings.Capacity}, and different households {(settings.Ridesharing ? "may" : "never")} ride together.
        Everyone is assumed to take part.
        """;
}
