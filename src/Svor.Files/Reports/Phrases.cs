using System.Globalization;
using Svor.Model.Demand;
using static System.FormattableString;
using static Svor.Model.Settings.Units;

namespace Svor.Files.Reports;

/// <summary>Figures as a report words them. A distance is written in both units, and the page shows one.</summary>
internal static class Phrases
{
    public static Html Distance(double km) => InBothUnits($"{Rounded(km)}\u00a0km", $"{Rounded(km / KmPerMile)}\u00a0mi");

    /// <summary>For a column whose heading has the <see cref="DistanceUnit"/>.</summary>
    public static Html BareDistance(double km, int decimals) =>
        InBothUnits($"{Number(km, decimals)}", $"{Number(km / KmPerMile, decimals)}");

    public static Html DistanceUnit() => InBothUnits($"km", $"miles");

    public static Html Speed(double kmh) => InBothUnits($"{kmh:0.#}\u00a0km/h", $"{kmh / KmPerMile:0.#}\u00a0mph");

    public static Html PricePerDistance(double perKm) =>
        InBothUnits($"{perKm:#,0.00#} a kilometre", $"{perKm * KmPerMile:#,0.00#} a mile");

    public static string Number(double value, int decimals = 0) =>
        value.ToString($"N{decimals}", CultureInfo.InvariantCulture).Replace('-', '−');

    /// <summary>Never 0% or 100% unless it is exactly so.</summary>
    public static string Percent(double part, double whole) => (whole == 0 ? 0 : 100 * part / whole) switch
    {
        > 0 and < 1 => "under 1%",
        > 99 and < 100 => "over 99%",
        var percent => Invariant($"{percent:#,0}%"),
    };

    /// <summary>Such as "12% fewer than". What it is compared with must be above zero.</summary>
    public static string Change(double now, double before, string less) =>
        now == before ? "the same as" : $"{Percent(Math.Abs(now - before), before)} {(now < before ? less : "more")} than";

    public static string Clock(int seconds) => Invariant($"{seconds / SurveyClock.Hour:00}:{seconds / 60 % 60:00}");

    /// <summary>How to read a chart's clock.</summary>
    public static string LateHours(int days) =>
        days == 1 ? "Hours past 24 are the night after." : Invariant($"The clock runs on for {days} days: 32:00 is 08:00 on the second.");

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static string Rounded(double distance) => distance < 100 ? Invariant($"{distance:0.#}") : Invariant($"{distance:N0}");

    private static Html InBothUnits(Html km, Html miles) => $"""<span class="km">{km}</span><span class="mi">{miles}</span>""";
}
