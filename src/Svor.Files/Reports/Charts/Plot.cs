namespace Svor.Files.Reports.Charts;

/// <summary>
/// Charts on two axes, as SVG that needs no script. Positions are percentages, so a chart takes any width while its text keeps its size.
/// </summary>
internal static class Plot
{
    private const int Height = 190;

    /// <summary>A column for each series in each band.</summary>
    public static Html Columns(string across, IReadOnlyList<string> bands, string up, params Series[] all)
    {
        var x = Axis.Bands(across, bands);
        var y = Axis.Counting(up, all.Max(series => series.Values.Max()));
        var width = Math.Min(12, 76.0 / bands.Count / all.Length);
        var columns = Html.Each(Enumerable.Range(0, bands.Count * all.Length), i =>
        {
            var (band, order) = Math.DivRem(i, all.Length);
            var series = all[order];
            var left = x.Percent(band) + (width * (order - (all.Length / 2.0)));
            var height = y.Percent(series.Values[band]);
            return $"""
                <rect class="{series.Colour}" x="{left:0.##}%" y="{100 - height:0.##}%" width="{width:0.##}%" height="{height:0.##}%">
                <title>{series.Name}, {bands[band]}: {series.Values[band]:N0}</title></rect>
                """;
        });
        var figures = Blocks.Table(
            $"{up} by {across.ToLowerInvariant()}",
            [$"{across}", .. all.Select(series => Html.Of($"{series.Name}"))],
            bands.Select(Html[] (band, i) => [$"{band}", .. all.Select(series => Html.Of($"{series.Values[i]:N0}"))]));
        return $"{Frame(x, y, bands, all, columns)}\n{Blocks.Folded("Show the figures", figures)}";
    }

    /// <summary>A line for each series through its values at <paramref name="xs"/>, with a dot at each if they are few.</summary>
    public static Html Lines(Axis x, double[] xs, string up, params Series[] all)
    {
        var y = Axis.Counting(up, all.Max(series => series.Values.Max()));
        var lines = Html.Each(all, series => $"""<polyline class="line {series.Colour}" points="{Points(x, xs, y, series.Values)}"/>""");
        var dots = Html.Each(xs.Length > 16 ? [] : all, series => Html.Each(Enumerable.Range(0, xs.Length), i => $"""
            <circle class="{series.Colour}" cx="{x.Percent(xs[i]):0.##}%" cy="{100 - y.Percent(series.Values[i]):0.##}%" r="3.5">
            <title>{series.Name}: {series.Values[i]:N0}</title></circle>
            """));
        return Frame(x, y, xs.Select(x.Text), all, $"{Stretched(lines)}{dots}");
    }

    /// <summary>The series piled on each other, the first at the bottom.</summary>
    public static Html Areas(Axis x, double[] xs, string up, params Series[] all)
    {
        var top = new double[xs.Length];
        List<Series> piled = [];
        foreach (var series in all)
        {
            top = [.. top.Select((below, i) => below + series.Values[i])];
            piled.Insert(0, series with { Values = top });
        }

        var y = Axis.Counting(up, top.Max());
        return Frame(x, y, xs.Select(x.Text), all, Stretched(Html.Each(piled, series => $"""
            <polygon class="area {series.Colour}"
            points="{x.Percent(xs[0]):0.##},100{Points(x, xs, y, series.Values)} {x.Percent(xs[^1]):0.##},100"/>
            """)));
    }

    private static Html Points(Axis x, double[] xs, Axis y, double[] values)
    {
        Html points = $"";
        for (var i = 0; i < xs.Length; i++)
        {
            points.AppendFormatted(Html.Of($" {x.Percent(xs[i]):0.##},{100 - y.Percent(values[i]):0.#}"));
        }

        return points;
    }

    // Paths take no percentages, so they are drawn in a square that is stretched over the plot.
    private static Html Stretched(Html paths) => $"""<svg viewBox="0 0 100 100" preserveAspectRatio="none">{paths}</svg>""";

    private static Html Frame(Axis x, Axis y, IEnumerable<string> positions, Series[] all, Html marks)
    {
        var levels = Html.Each(y.Ticks, tick =>
        {
            Html at = $"{100 - y.Percent(tick.Value):0.##}%";
            return $"""<line x2="100%" y1="{at}" y2="{at}"/><text x="-8" y="{at}" dy="4" text-anchor="end">{tick.Text}</text>""";
        });
        var labels = Html.Each(x.Ticks, tick =>
            $"""<text x="{x.Percent(tick.Value):0.##}%" y="100%" dy="18" text-anchor="middle">{tick.Text}</text>""");
        Html chart = $"""
            {Series.Legend(all)}
            <p class="axis">{y.Label}</p>
            <div class="plot"><svg width="100%" height="{Height}" role="img" aria-label="Chart: {y.Label} against {x.Label}">
            {levels}{marks}<line class="base" x2="100%" y1="100%" y2="100%"/>
            {labels}</svg></div>
            <p class="axis">{x.Label}</p>
            """;
        return ChartData.Attach(
            chart,
            [(x.Label, [.. positions])],
            all.Select(series => (series.Name == y.Label ? y.Label : $"{y.Label}: {series.Name}", series.Values)));
    }
}
