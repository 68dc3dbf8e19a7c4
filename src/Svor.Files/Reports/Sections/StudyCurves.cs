using System.Globalization;
using Svor.Files.Reports.Charts;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Studies;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Reports.Phrases;

namespace Svor.Files.Reports.Sections;

/// <summary>Cars and distance against each varied setting that is a number, with a line for each combination of the others.</summary>
internal static class StudyCurves
{
    // How near two labels on an axis may be, in percent of its length.
    private const double LeastLabelGap = 12;

    private static readonly string[] LineColours = [Colours.Accent, Colours.Amber, Colours.Tint, Colours.Ink];

    public static Section? Of(Study study)
    {
        Html[] rows = [.. Enumerable.Range(0, study.Main.Varied.Count).SelectMany(setting => Against(setting, study.Scenarios))];
        return rows.Length == 0 ? null : new Section("curves", "What the answer depends on", Html.Each(rows, row => row));
    }

    private static IEnumerable<Html> Against(int setting, IReadOnlyList<Scenario> scenarios)
    {
        double[] xs = [.. scenarios.Select(X).Distinct().Order()];
        if (xs.Length < 2 || xs.Any(double.IsNaN))
        {
            return [];
        }

        var per = PlanDays.Per(scenarios[0].Plan.Settings.Days);
        var name = scenarios[0].Varied[setting].Setting;
        var unit = SettingCatalogue.All.First(known => known.Key == name).ValueName.ToLowerInvariant();
        var x = AxisOf(unit is "minutes" or "seconds" or "km" or "seats" ? $"{name} ({unit})" : name, xs);
        var lines = scenarios.OrderBy(X).GroupBy(
            one => string.Join(", ", one.Varied.Where((_, i) => i != setting).Select(other => $"{other.Setting} {other.Value}")),
            (others, line) => new Line(others, [.. line.DistinctBy(X).Select(one => one.Plan.Summary)]));
        return lines.Chunk(LineColours.Length).Select(some => Row(Cars(x, xs, some), Driving(x, xs, some, per)));

        double X(Scenario one) =>
            double.TryParse(one.Varied[setting].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var at) ? at : double.NaN;
    }

    private static Html Cars(Axis x, double[] xs, Line[] lines)
    {
        Series[] series = lines is [var only] && only.Plans.Any(summary => summary.Vehicles.Provider > 0)
            ?
            [
                only.Of("All cars", Colours.Ink, summary => summary.Vehicles.Total),
                only.Of("Clusters' cars", Colours.Accent, summary => summary.Vehicles.Cluster),
                only.Of("Provider's cars", Colours.Amber, summary => summary.Vehicles.Provider),
            ]
            : Each(lines, summary => summary.Vehicles.Total);
        var plans = lines[0].Plans;
        return Figure(
            $"{Range(x)}, the fleet goes from {plans[0].Vehicles.Total} to {plans[^1].Vehicles.Total} cars{lines[0].Condition}",
            $"Each dot is a plan.{Unlike(lines)}",
            Plot.Lines(x, xs, "Cars needed", series));
    }

    private static Html Driving(Axis x, double[] xs, Line[] lines, string per)
    {
        var (first, last) = (lines[0].Plans[0].Km.Total, lines[0].Plans[^1].Km.Total);
        Html finding = $"{Range(x)}, driving goes from {Distance(first)} to {Distance(last)}{lines[0].Condition}";
        return Figure(finding, $"With the overnight drives, given free parking.{Unlike(lines)}", $"""
            <div class="km">{Plot.Lines(x, xs, $"Kilometres {per}", Each(lines, summary => summary.Km.Total))}</div>
            <div class="mi">{Plot.Lines(x, xs, $"Miles {per}", Each(lines, summary => summary.Km.Total / Units.KmPerMile))}</div>
            """);
    }

    private static string? Unlike(Line[] lines) =>
        lines.SelectMany(line => line.Plans).DistinctBy(summary => summary.Trips.Served).Count() > 1
            ? " The plans serve different trips: compare each with its own today."
            : null;

    private static Html Range(Axis x) => $"As {x.Label} rises from {x.Least:#,0.###} to {x.Most:#,0.###}";

    private static Series[] Each(Line[] lines, Func<PlanSummary, double> value) =>
        [.. lines.Select((line, i) => line.Of(line.Others is "" ? "In the plan" : line.Others, LineColours[i], value))];

    private static Axis AxisOf(string name, double[] xs)
    {
        List<Tick> ticks = [];
        var axis = new Axis(name, xs[0], xs[^1], ticks);
        foreach (var x in xs)
        {
            if (ticks.Count == 0 || axis.Percent(x) - axis.Percent(ticks[^1].Value) >= LeastLabelGap)
            {
                ticks.Add(new Tick(x, x.ToString("#,0.###", CultureInfo.InvariantCulture)));
            }
        }

        return axis;
    }

    /// <summary>The plans along the axis that share the values of the other varied settings.</summary>
    private sealed record Line(string Others, PlanSummary[] Plans)
    {
        public string Condition => Others is "" ? "" : $" (with {Others})";

        public Series Of(string name, string colour, Func<PlanSummary, double> value) => new(name, colour, [.. Plans.Select(value)]);
    }
}
