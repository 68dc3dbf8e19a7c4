using Svor.Files.Reports.Charts;
using static System.FormattableString;

namespace Svor.Files.Reports.Public;

/// <summary>Draws a value for some of a grid's cells as a choropleth, with north up and degrees along the edges.</summary>
internal sealed class CellMap(CellGrid grid, IReadOnlyList<Cell> cells)
{
    private const int Shades = 4;
    private const double LeastLineGap = 85;
    private const double Width = 420;
    private const double Margin = 62;

    // One blank cell lies all round.
    private readonly int south = cells.Min(cell => cell.Row) - 1;
    private readonly int north = cells.Max(cell => cell.Row) + 2;
    private readonly int west = cells.Min(cell => cell.Column) - 1;
    private readonly int east = cells.Max(cell => cell.Column) + 2;

    private double Side => (Width - Margin) / Math.Max(north - south, east - west);

    public Html Draw(string measure, IReadOnlyDictionary<Cell, double> values)
    {
        double[] sorted = [.. values.Values.Order()];
        double[] floors = [.. Enumerable.Range(0, Shades).Select(shade => sorted[shade * sorted.Length / Shades]).Distinct()];
        var legend = Html.Each(floors.Index(), floor =>
        {
            var top = sorted.Last(value => ShadeOf(value) == floor.Index);
            return $"""<li><i class="shade{floor.Index}"></i>{floor.Item:N0}{(top > floor.Item ? Html.Of($"–{top:N0}") : null)}</li>""";
        });
        Cell[] ordered = [.. cells.OrderByDescending(cell => cell.Row).ThenBy(cell => cell.Column)];
        var squares = Html.Each(ordered, cell => values.TryGetValue(cell, out var value)
            ? Square(cell, Invariant($"shade{ShadeOf(value)}"), $"<title>{measure}: {value:N0}</title>")
            : Square(cell, "pale", null));
        Html map = $"""
            <p class="axis">{measure}</p>
            <ul class="legend">{legend}</ul>
            <svg class="cells" viewBox="0 0 {Width:0} {Y(south) + 22:0.#}" role="img" aria-label="Map: {measure}">
            {Graticule()}{squares}</svg>
            """;
        Cell[] shown = [.. ordered.Where(values.ContainsKey)];
        return ChartData.Attach(
            map,
            [("Cell", [.. shown.Select(cell => Invariant($"r{cell.Row}c{cell.Column}"))])],
            [
                ("South", [.. shown.Select(cell => cell.Row * grid.LatStep)]),
                ("North", [.. shown.Select(cell => (cell.Row + 1) * grid.LatStep)]),
                ("West", [.. shown.Select(cell => cell.Column * grid.LonStep)]),
                ("East", [.. shown.Select(cell => (cell.Column + 1) * grid.LonStep)]),
                (measure, [.. shown.Select(cell => values[cell])]),
            ]);

        int ShadeOf(double value) => Array.FindLastIndex(floors, floor => floor <= value);
    }

    private static Html Degrees(double value, string positive, string negative) =>
        $"{Math.Abs(value):0.00}° {(value < 0 ? negative : positive)}";

    private IEnumerable<int> Lines(int from, int to) =>
        Enumerable.Range(from + 1, to - from - 1).Where(line => (line - from - 1) % (int)Math.Ceiling(LeastLineGap / Side) == 0);

    private double X(int column) => Margin + ((column - west) * Side);

    private double Y(int row) => (north - row) * Side;

    private Html Square(Cell cell, string colour, Html? tip) => $"""
        <rect class="{colour}" x="{X(cell.Column):0.#}" y="{Y(cell.Row + 1):0.#}" width="{Side:0.#}" height="{Side:0.#}">{tip}</rect>
        """;

    private Html Graticule()
    {
        var parallels = Html.Each(Lines(south, north), row => $"""
            <line x1="{X(west):0.#}" x2="{X(east):0.#}" y1="{Y(row):0.#}" y2="{Y(row):0.#}"/>
            <text x="{X(west) - 6:0.#}" y="{Y(row):0.#}" dy="4" text-anchor="end">{Degrees(row * grid.LatStep, "N", "S")}</text>
            """);
        var meridians = Html.Each(Lines(west, east), column => $"""
            <line x1="{X(column):0.#}" x2="{X(column):0.#}" y2="{Y(south):0.#}"/>
            <text x="{X(column):0.#}" y="{Y(south):0.#}" dy="16" text-anchor="middle">{Degrees(column * grid.LonStep, "E", "W")}</text>
            """);
        return $"{parallels}{meridians}";
    }
}
