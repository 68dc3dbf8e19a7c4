namespace Svor.Files.Reports.Charts;

/// <summary>Horizontal bars on one scale, each with its label and its total in words, so that they need no axis.</summary>
internal static class Bars
{
    /// <param name="bars">Each bar's label, and its total as it should be shown.</param>
    /// <param name="parts">Laid end to end in each bar.</param>
    public static Html Of(IReadOnlyList<(Html Label, Html Total)> bars, params Series[] parts)
    {
        var rows = Enumerable.Range(0, bars.Count);
        var longest = Math.Max(1e-9, rows.Max(row => parts.Sum(part => part.Values[row])));
        Series[] shown = [.. parts.Where(part => part.Values.Any(value => value > 0))];

        // A bar of one part is explained by its label.
        var legend = rows.Any(row => shown.Count(part => part.Values[row] > 0) > 1) ? Series.Legend(shown) : null;

        // The values of a distance are kilometres, whichever unit the page shows. A part that a bar lacks is an empty cell.
        var unit = bars.Any(bar => bar.Total.Text().EndsWith(" km", StringComparison.Ordinal)) ? " (km)" : "";
        return ChartData.Attach(
            $"{legend}\n<dl class=\"bars\">\n{Html.Each(rows, Bar)}</dl>",
            [("Bar", [.. bars.Select(bar => bar.Label.Text())]), ("Shown", [.. bars.Select(bar => bar.Total.Text())])],
            shown.Select(part => (part.Name + unit, Array.ConvertAll(part.Values, value => value == 0 ? double.NaN : value))));

        Html Bar(int row)
        {
            var end = 0.0;
            var pieces = Html.Each(shown, part =>
            {
                var (start, width) = (end, 100 * part.Values[row] / longest);
                end += width;
                return $"""<rect class="{part.Colour}" x="{start:0.##}%" width="{width:0.##}%" height="16"/>""";
            });
            return $"""
                <div><dt>{bars[row].Label}</dt><dd>{bars[row].Total}</dd>
                <dd><svg width="100%" height="16" aria-hidden="true">{pieces}</svg></dd></div>
                """;
        }
    }
}
