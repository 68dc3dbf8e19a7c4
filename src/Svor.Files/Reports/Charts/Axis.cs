using Svor.Files.Tables.Times;
using static System.FormattableString;

namespace Svor.Files.Reports.Charts;

/// <summary>A labelled range, with marks along it.</summary>
internal sealed record Axis(string Label, double Least, double Most, IReadOnlyList<Tick> Ticks)
{
    private const int MostSteps = 5;

    /// <summary>From zero to the first round number that reaches <paramref name="most"/>.</summary>
    public static Axis Counting(string label, double most)
    {
        var step = 1.0;
        for (var i = 0; step * MostSteps < most; i++)
        {
            step *= i % 3 == 1 ? 2.5 : 2;
        }

        var steps = Math.Max(1, (int)Math.Ceiling(most / step));
        return new Axis(label, 0, steps * step, [.. Enumerable.Range(0, steps + 1).Select(i => new Tick(i * step, Short(i * step)))]);
    }

    /// <summary>Equal bands, with the first centred on zero, the second on one, and so on.</summary>
    public static Axis Bands(string label, IReadOnlyList<string> names) =>
        new(label, -0.5, names.Count - 0.5, [.. names.Select((name, i) => new Tick(i, name))]);

    /// <summary>How far along a value lies, from 0 to 100.</summary>
    public double Percent(double value) => 100 * (value - Least) / (Most - Least);

    /// <summary>A value for a table: a clock time if the marks are such, and else the number.</summary>
    public string Text(double value) => Ticks.Count > 0 && Ticks.All(tick => tick.Text == Phrases.Clock((int)tick.Value))
        ? ClockTime.Format((int)value)
        : Invariant($"{value:0.######}");

    private static string Short(double value) => value >= 100_000 ? Invariant($"{value / 1000:N0}k") : Invariant($"{value:N0}");
}

internal sealed record Tick(double Value, string Text);
