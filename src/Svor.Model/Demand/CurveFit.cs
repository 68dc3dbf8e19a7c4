using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Demand;

/// <summary>A car trip as reported: its road distance, and when it started and ended.</summary>
internal readonly record struct ReportedDrive(double Km, TimeWindow Times);

/// <summary>
/// Fits a <see cref="FittedCurve"/> to reported drives. The logarithm of a drive's time is a broken line in the logarithm of its
/// distance, plus an effect of each hour that it runs through. Huber's loss makes rounded times average out while wrong ones count
/// for little. Penalties keep the line straight and the hours alike, so where trips are few it falls back on a power of distance
/// that holds all day. Iteratively reweighted least squares, linear in the trips.
/// </summary>
internal static class CurveFit
{
    /// <summary>With fewer, one speed predicts as well.</summary>
    public const int LeastDrives = 50;

    private const int Unknowns = FittedCurve.Knots + FittedCurve.Hours;
    private const int Rounds = 10;
    private const int MostDrives = 50_000;

    // Residuals are in logarithms. Beyond the first they count linearly, and beyond the second, a factor of five, not at all.
    private const double HuberWidth = 0.2;
    private const double Absurd = 1.6;

    // Each weighs as much as so many trips that fit well.
    private const double Straightness = 20;
    private const double NeighbouringHours = 30;
    private const double AnyHour = 2;

    private const double MostKmh = 120;
    private const double LeastRise = 1.1;

    // Hours that differ by less are not worth a clock.
    private const int LeastSpreadPercent = 5;

    /// <summary>Null if there are too few drives.</summary>
    public static FittedCurve? Of(IReadOnlyList<ReportedDrive> all)
    {
        if (all.Count < LeastDrives)
        {
            return null;
        }

        var stride = 1 + ((all.Count - 1) / MostDrives);
        ReportedDrive[] drives = [.. all.Where((_, i) => i % stride == 0)];

        // The start is one speed, the median.
        var pace = drives.Select(drive => drive.Times.Seconds / drive.Km).Order().ElementAt(drives.Length / 2);
        var effects = new double[Unknowns];
        for (var knot = 0; knot < FittedCurve.Knots; knot++)
        {
            effects[knot] = Math.Log(pace * FittedCurve.KnotKm(knot));
        }

        for (var round = 0; round < Rounds; round++)
        {
            effects = Improve(effects, drives, dropsAbsurd: round >= Rounds / 2);
        }

        return Rounded(effects, drives.Length);
    }

    private static double[] Improve(double[] effects, ReportedDrive[] drives, bool dropsAbsurd)
    {
        var equations = new NormalEquations(Unknowns);
        List<(int Unknown, double Weight)> terms = [];
        foreach (var (km, times) in drives)
        {
            terms.Clear();
            var position = Math.Clamp(Math.Log2(km / FittedCurve.KnotKm(0)), 0, FittedCurve.Knots - 1);
            var knot = Math.Min((int)position, FittedCurve.Knots - 2);
            terms.Add((knot, knot + 1 - position));
            terms.Add((knot + 1, position - knot));

            // The hours follow from the predicted time. The reported one would give every slow trip to the later hour.
            AddHours(terms, times.Start, (int)Math.Clamp(Math.Exp(Predict(effects, terms)), 1, SurveyClock.Day));
            var observed = Math.Log(times.Seconds);
            var residual = Math.Abs(observed - Predict(effects, terms));
            equations.Add(terms, observed, dropsAbsurd && residual > Absurd ? 0 : HuberWidth / Math.Max(HuberWidth, residual));
        }

        for (var knot = 1; knot < FittedCurve.Knots; knot++)
        {
            // If all trips are equally long, this alone gives the slope: that of one speed.
            equations.Add([(knot - 1, -1), (knot, 1)], Math.Log(2), 0.01);
            if (knot > 1)
            {
                equations.Add([(knot - 2, 1), (knot - 1, -2), (knot, 1)], 0, Straightness);
            }
        }

        for (var hour = 0; hour < FittedCurve.Hours; hour++)
        {
            equations.Add([(HourEffect(hour), 1), (HourEffect(hour + 1), -1)], 0, NeighbouringHours);
            equations.Add([(HourEffect(hour), 1)], 0, AnyHour);
        }

        return equations.Solve();
    }

    private static int HourEffect(int hour) => FittedCurve.Knots + (hour % FittedCurve.Hours);

    private static void AddHours(List<(int, double)> terms, int start, int seconds)
    {
        for (var now = start; now < start + seconds;)
        {
            var hour = now / SurveyClock.Hour;
            var until = Math.Min(start + seconds, (hour + 1) * SurveyClock.Hour);
            terms.Add((HourEffect(hour), (double)(until - now) / seconds));
            now = until;
        }
    }

    private static double Predict(double[] effects, List<(int Unknown, double Weight)> terms)
    {
        var sum = 0.0;
        foreach (var (unknown, weight) in terms)
        {
            sum += weight * effects[unknown];
        }

        return sum;
    }

    /// <summary>Whole seconds and percents, so that the last digit of a logarithm seldom changes a plan.</summary>
    private static FittedCurve Rounded(double[] effects, int drives)
    {
        var hours = effects[FittedCurve.Knots..];
        var isFlat = 100 * (Math.Exp(hours.Max() - hours.Min()) - 1) < LeastSpreadPercent;
        var quickest = isFlat ? hours.Average() : hours.Min();
        int[] percents = [.. hours.Select(hour => isFlat ? 100 : Math.Max(10, (int)Math.Round(100 * Math.Exp(quickest - hour))))];
        int[] seconds = [.. effects[..FittedCurve.Knots].Select(knot => (int)Math.Clamp(Math.Round(Math.Exp(knot + quickest)), 1, 1e6))];

        // Outwards from the middle, where the trips are, a longer drive takes longer but is not slower.
        var middle = FittedCurve.Knots / 2;
        seconds[middle] = Math.Max(seconds[middle], AtTopSpeed(middle));
        for (var knot = middle + 1; knot < seconds.Length; knot++)
        {
            var least = Math.Max((int)(LeastRise * seconds[knot - 1]), AtTopSpeed(knot));
            seconds[knot] = Math.Min(Math.Max(seconds[knot], least), 2 * seconds[knot - 1]);
        }

        for (var knot = middle - 1; knot >= 0; knot--)
        {
            seconds[knot] = Math.Max(Math.Min(seconds[knot], (int)(seconds[knot + 1] / LeastRise)), (seconds[knot + 1] + 1) / 2);
        }

        return new FittedCurve(seconds, percents, drives);

        static int AtTopSpeed(int knot) => (int)Math.Ceiling(FittedCurve.KnotKm(knot) / MostKmh * SurveyClock.Hour);
    }
}
