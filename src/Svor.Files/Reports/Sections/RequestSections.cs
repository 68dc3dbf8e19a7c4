using Svor.Files.Reports.Charts;
using Svor.Files.Reports.Digests;
using Svor.Model.Demand;
using Svor.Model.Plans;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Reports.Phrases;
using static Svor.Files.Wording;

namespace Svor.Files.Reports.Sections;

/// <summary>
/// The parts of a report that differ for ride requests. Their records name no owners and show no empty driving, so nothing here is
/// compared with today's cars.
/// </summary>
internal static class RequestSections
{
    public static Html Answer(PlanDigest plan)
    {
        var (trips, cars, km) = (plan.Summary.Trips, plan.Summary.Vehicles, plan.Summary.Km);
        var bound = cars.LowerBound == cars.Total
            ? Html.Of($"proven least for {PlanDays.These(plan.Settings.Days)}")
            : $"no fewer than {cars.LowerBound} could do";
        var driven = $"Driven {PlanDays.Per(plan.Settings.Days)}";
        var rest = trips.Total - trips.Served;
        var leftOut = rest == 0 ? null : Html.Of($""" It <a href="#left-out">leaves out {rest}</a>.""");
        var empty = Percent(km.Empty + km.Overnight, km.Total);
        return $"""
            <h1><em>{Count(cars.Total, "autonomous car")}</em> could serve {Count(trips.Served, "ride request")}.</h1>
            <p class="lede">One operator knows the day's requests in advance, and plans them as one fleet.{leftOut}</p>
            <dl class="figures">
            {KeyFigure("served", "Requests served", $"{trips.Served}", $"of {trips.Total}")}
            {KeyFigure("cars-needed", "Cars needed", $"{cars.Total}", bound)}
            {KeyFigure("shared", "Rides shared", $"{Percent(plan.Summary.Rides!.SharedShare, 1)}", $"with another request")}
            {KeyFigure("distance", driven, Distance(km.Total), $"{empty} of it empty; the direct rides are {Distance(km.Before)}")}
            </dl>
            {RealDay.Caution(plan.Summary)}
            """;
    }

    public static Section Basis(PlanDigest plan, bool published)
    {
        var settings = plan.Settings;
        return Assumptions.From(
            Point("Requests are known in advance", $"""
                An operator who learns of each request only minutes ahead needs more cars, as do delays, breaks and other days.
                """),
            Point("Today is unknown", $"""
                The records show neither the cars that served them nor their empty driving, so no saving can be given.
                """),
            Point("Who shares, and when", $"""
                A car seats {settings.Capacity}, and different requests {(settings.Ridesharing ? "may" : "never")} ride together.
                Where no window is given, a ride may start {settings.Slack:0.##} min early or end as much late.
                """),
            Assumptions.Coverage(plan),
            Assumptions.Travel(plan),
            Point("Cost", $"""
                At an assumed {settings.SharedCarCost:#,0.##} a year for a car and {PricePerDistance(settings.KmCost)}, over
                {Count(settings.DaysPerYear, "such day")}, a request costs {Number(CostOfEach(plan), 2)}.
                """),
            published ? null : Point("This file holds personal data", $"It shows where and when each ride starts and ends."));
    }

    public static Html Driving(Distances km, int days) => Figure(
        $"{Capital(Percent(km.Empty + km.Overnight, km.Total))} of the driving is empty",
        $"Distance {PlanDays.Per(days)}, given free parking. The direct rides have no empty driving, so no real fleet drives as little.",
        Bars.Of(
            [($"Each ride direct", Distance(km.Before)), ($"In the plan", Distance(km.Total))],
            new Series("Direct", Colours.Grey, [km.Before, 0]),
            new Series("Loaded", Colours.Accent, [0, km.WithParking - km.Empty]),
            new Series("Empty", Colours.Tint, [0, km.Empty]),
            new Series("Overnight", Colours.Amber, [0, km.Overnight])));

    /// <summary>The year's vehicles and driving, over the year's requests.</summary>
    public static double CostOfEach(PlanDigest plan) =>
        (double)(plan.Summary.Costs?.Total ?? 0) * plan.Settings.Days / plan.Settings.DaysPerYear / plan.Summary.Trips.Served;
}
