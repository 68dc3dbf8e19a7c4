using Svor.Model.Settings;

namespace Svor.Files.Travel;

/// <summary>Finds the unit in which a figure that cannot be true would be an ordinary one.</summary>
internal static class UnitFit
{
    /// <summary>No town's cars are slower at the median, and no region's are faster.</summary>
    public const double SlowestKmh = 3;
    public const double FastestKmh = 160;

    public static double? Median(IEnumerable<double> values) =>
        values.Order().ToList() is { Count: > 0 } sorted ? sorted[sorted.Count / 2] : null;

    /// <summary>Another unit of length, in which a figure that grows with lengths would lie in a range.</summary>
    public static DistanceUnit? Length(double figure, DistanceUnit readIn, double least, double most) =>
        Nearest(readIn, unit => figure * unit.InKm() / readIn.InKm(), least, most);

    /// <summary>Another unit of time, in which a figure that falls as times grow would lie in a range.</summary>
    public static TimeUnit? Time(double figure, TimeUnit readIn, double least, double most) =>
        Nearest(readIn, unit => figure * readIn.InSeconds() / unit.InSeconds(), least, most);

    /// <summary>Such as "5,280", "3.28" or "0.00062".</summary>
    public static string Show(double figure) => figure.ToString(
        figure >= 100 ? "N0" : figure >= 0.1 ? "0.##" : "0.#####", System.Globalization.CultureInfo.InvariantCulture);

    private static T? Nearest<T>(T readIn, Func<T, double> figure, double least, double most)
        where T : struct, Enum =>
        Enum.GetValues<T>().Where(unit => !unit.Equals(readIn) && figure(unit) >= least && figure(unit) <= most)
            .OrderBy(unit => Math.Abs(Math.Log(figure(unit) / Math.Sqrt(least * most)))).Cast<T?>().FirstOrDefault();
}
