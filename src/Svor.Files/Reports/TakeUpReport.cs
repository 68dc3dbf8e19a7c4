using Svor.Files.Reports.Charts;
using Svor.Files.Reports.Digests;
using Svor.Files.Reports.Sections;
using Svor.Files.Storage;
using Svor.Model.Settings;
using Svor.Model.TakeUp;
using static System.FormattableString;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Reports.Phrases;

namespace Svor.Files.Reports;

/// <summary>A take-up study's report.html: cars and driving against the share of households that take part. It holds totals only.</summary>
internal static class TakeUpReport
{
    private const string Kind = "Take-up study";

    /// <param name="curve">What to report.</param>
    /// <param name="survey">The plan of the survey itself.</param>
    /// <param name="folder">That plan's, to link to.</param>
    /// <param name="miles">Whether the page's unit switch starts on miles.</param>
    public static PlanFile Of(TakeUpCurve curve, PlanDigest survey, string folder, bool miles) => Page.File(() =>
    {
        var sections = Contents(
            Charts([.. curve.Rows.Where(row => row.Trips > 0)]),
            Levels(curve.Rows),
            Basis(curve, survey),
            SettingsUsed.Of(survey.Settings));
        return new Page(Kind, Kind, $"{Answer(curve, survey, folder)}\n{sections}", miles) { Source = Provenance.Of(survey) };
    });

    public static string Level(TakeUpRow row) => Invariant($"{100 * row.Share:0.####}%");

    private static Html Answer(TakeUpCurve curve, PlanDigest survey, string folder)
    {
        var (top, region) = (curve.Rows[^1], survey.Summary.Region);
        var today = top.TodayCars is { } owned ? Html.Of($", who own {About(owned)} today") : null;
        var scaled = region is null || region.Households <= region.Surveyed
            ? null
            : KeyFigure("scaled", "The survey, scaled up", $"{About(top.Share * region.Plan.Cars.Total)}", $"""
                Cars by {StudyReport.Link(folder, "the survey's own plan")}, which misses the sharing among more neighbours.
                """);
        var interval = top.IsEstimated ? $", from {About(top.Cars.Low)} to {About(top.Cars.High)}" : "";
        var driving = top.TodayKm > 0 ? $"A day, {Change(top.Km.Total, top.TodayKm, "less")} by today's drivers and taxis." : "A day.";
        var drawn = region is null ? "" : ", as a synthetic population drawn from the weighted survey";
        return $"""
            <h1>At {Level(top)} take-up, <em>about {About(top.Cars.Total)} autonomous cars</em> could serve
            {About(top.Served)} households{today}.</h1>
            <p class="lede">Take-up is the share of all households that take part. Each level is planned at its own density{drawn}.
            Those who stay out keep their cars, and are on neither side of the comparison.</p>
            <dl class="figures">
            {KeyFigure("needed", "Cars needed", $"{About(top.Cars.Total)}", $"For {About(top.Trips)} trips{interval}.")}
            {scaled}
            {KeyFigure("driving", "Driving", Distance(RegionSection.Significant(top.Km.Total)), $"{driving}")}
            </dl>
            {Html.Each(curve.Warnings, warning => $"<p class=\"notice\">{warning}</p>")}
            """;
    }

    private static string About(double value) => Number(RegionSection.Significant(value));

    /// <summary>Null unless there are two levels to draw a line between.</summary>
    private static Section? Charts(TakeUpRow[] rows)
    {
        if (rows is not [var first, .., var last])
        {
            return null;
        }

        var perTrips = Figure(
            $"""
            1,000 trips take {Number(PerTrips(first, first.Cars.Total))} cars at {Level(first)} take-up, and
            {Number(PerTrips(last, last.Cars.Total))} at {Level(last)}
            """,
            $"Served trips, rentals included.",
            Chart("Cars for 1,000 trips", row => PerTrips(row, row.Cars.Total), row => row.PerThousandTrips(row.TodayCars)));
        var cars = Figure(
            $"The fleet grows from {About(first.Cars.Total)} cars to {About(last.Cars.Total)}",
            $"Beside the cars that the same households own today.",
            Chart("Cars", row => row.Cars.Total, row => row.TodayCars));
        var km = Figure(
            $"""
            A trip takes {Distance(first.Km.Total / first.Trips)} of driving at {Level(first)}, and
            {Distance(last.Km.Total / last.Trips)} at {Level(last)}
            """,
            $"Loaded, empty and overnight, beside today's drivers and taxis. The chart is in kilometres.",
            Chart("Kilometres for 1,000 trips", row => PerTrips(row, row.Km.Total), row => row.PerThousandTrips(row.TodayKm)));
        return new Section("curves", "Cars against take-up", Row(perTrips, cars, km));

        static double PerTrips(TakeUpRow row, double total) => row.PerThousandTrips(total)!.Value;

        Html Chart(string label, Func<TakeUpRow, double> shared, Func<TakeUpRow, double?> today) => Plot.Columns(
            "Take-up",
            Array.ConvertAll(rows, Level),
            label,
            [
                .. today(first) is null ? [] : new[] { new Series("Today", Colours.Grey, Array.ConvertAll(rows, row => today(row) ?? 0)) },
                new Series("Shared", Colours.Accent, [.. rows.Select(shared)]),
            ]);
    }

    private static Section Levels(IReadOnlyList<TakeUpRow> rows)
    {
        var table = Table(
            "Each level of take-up",
            [
                $"Take-up", $"Households served", $"Trips", $"Cars today", $"Cars needed", $"95% interval", $"Today, {DistanceUnit()}",
                $"Shared, {DistanceUnit()}", $"Areas planned",
            ],
            rows.Select(Html[] (row) =>
            [
                $"{Level(row)}", $"{Number(row.Served)}", $"{Number(row.Trips)}", $"{(row.TodayCars is { } cars ? Number(cars) : "–")}",
                $"{Number(row.Cars.Total)}", $"{(row.IsEstimated ? $"{Number(row.Cars.Low)} to {Number(row.Cars.High)}" : "–")}",
                BareDistance(row.TodayKm, 0), BareDistance(row.Km.Total, 0), $"{row.AreasPlanned} of {row.Areas}",
            ]));
        var sampled = !rows.Any(row => row.IsEstimated) ? null : Html.Of($"""
            <p class="note">Where a level has too many areas to plan, some evenly spread ones are planned with all of their members. Their
            cars are scaled by the time that the whole level's essential trips take, and their driving by its direct distance. The
            interval covers that choice of areas alone. More effort plans more of them.</p>
            """);
        return new Section("levels", "The levels", $"{table}\n{sampled}");
    }

    private static Section Basis(TakeUpCurve curve, PlanDigest survey)
    {
        var region = survey.Summary.Region;
        var population = region is null || region.Households <= region.Surveyed ? null : Point("The population is synthetic", $"""
            Each household has the day of a surveyed one, with a home, places and times like its neighbours'. The luck of the survey's own
            sample is in no interval here: it leaves the scaled-up cars uncertain by
            {Percent(region.Plan.Cars.High - region.Plan.Cars.Total, region.Plan.Cars.Total)} either way.
            """);
        var lost = region is not { UnplannedTrips.Total: > 0 and var missing } ? null : Point("Some trips are missing at every level", $"""
            Of the region's trips by the planned modes, {Percent(missing, missing + region.Today.Trips.Total)}
            could not be planned in the survey. They would need cars too.
            """);
        var areas = !curve.Rows.Any(row => row.Areas > 1) ? null : Point("Areas are planned apart", $"""
            A large level is cut into areas by where households live. No car serves two areas, which costs some cars.
            """);
        var coarse = !curve.HasCoarsePlaces ? null : Point("The survey's places are coarse", $"""
            Many households share one point, and so count as next-door neighbours even when few take part. That flatters low take-up,
            and flattens the curve.
            """);
        return Assumptions.From(
            survey.Settings.Clustering == ClusteringMethod.Single ? null : Assumptions.Idea(),
            Point("Households join at random", $"Those who take part are like the rest, and spread over the region as they are."),
            population,
            coarse,
            lost,
            areas,
            Assumptions.NoForecast(survey.Settings.Days),
            Assumptions.CarsToday(survey),
            Assumptions.Trips(survey.Settings),
            Assumptions.Travel(survey),
            Point("The linked report holds personal data", $"It shows homes and daily trips. This page has totals only."));
    }
}
