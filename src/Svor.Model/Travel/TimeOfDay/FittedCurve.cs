using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Model.Travel.TimeOfDay;

/// <summary>Driving time as a curve of distance, and a speed for each hour, both fitted to a survey.</summary>
/// <param name="seconds">
/// The time at each of <see cref="KnotKm"/> in the quickest hour. It rises, and never faster than distance does, which keeps the
/// triangle inequality.
/// </param>
/// <param name="hourlyPercent">Each hour's speed from midnight, where the quickest has 100.</param>
/// <param name="trips">How many trips they were fitted to.</param>
internal sealed class FittedCurve(int[] seconds, int[] hourlyPercent, int trips) : TravelData
{
    public const int Knots = 9;
    public const int Hours = 24;

    private const double FirstKnotKm = 0.25;

    public override TravelKind Kind => TravelKind.Fitted;

    /// <summary>Each knot lies twice as far as the one before.</summary>
    public static double KnotKm(int knot) => FirstKnotKm * (1 << knot);

    public static FittedCurve Read(BinaryReader reader)
    {
        return new FittedCurve(Numbers(Knots), Numbers(Hours), reader.ReadInt32());

        int[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => reader.ReadInt32())];
    }

    public override ITravelModel ModelFor(PlanSettings settingsAsUsed)
    {
        var curve = new CurveTravel(seconds, settingsAsUsed.Detour);
        var hours = new DayPeriods(Enumerable.Range(0, Hours).Select(hour => hour * DayPeriods.Day / Hours));
        return hourlyPercent.Distinct().Count() == 1
            ? curve
            : new ProfileTravel(curve, new DrivingClock(hours, [.. hourlyPercent.Select(percent => (double)percent)]));
    }

    public override string Describe(PlanSettings settingsAsUsed)
    {
        const int Near = 3;
        const int Far = 6;
        var slowest = Array.IndexOf(hourlyPercent, hourlyPercent.Min());
        return Invariant(
            $"a curve fitted to {trips:N0} car trips: in the quickest hour {KnotKm(Near)} km take {seconds[Near] / 60.0:0} min ")
            + Invariant($"and {KnotKm(Far)} km {seconds[Far] / 60.0:0} min")
            + (hourlyPercent[slowest] < 100
                ? Invariant($", and from {slowest:00}:00 {(1e4 / hourlyPercent[slowest]) - 100:0}% longer")
                : "");
    }

    public override void Write(BinaryWriter writer) => Array.ForEach([.. seconds, .. hourlyPercent, trips], writer.Write);

    /// <summary>Straight from zero through the knots, and at the last knot's mean speed beyond it.</summary>
    private sealed class CurveTravel(int[] seconds, double detour) : ITravelModel
    {
        public bool ObeysTriangleInequality => true;

        public int Seconds(GeoPoint origin, GeoPoint destination) => SecondsFor(origin.MetresTo(destination));

        public double Km(GeoPoint origin, GeoPoint destination) => origin.MetresTo(destination) * detour / 1000;

        public int[] SecondsTable(IReadOnlyList<GeoPoint> places) => StraightLineTravel.Table(places, SecondsFor);

        private int SecondsFor(double metres)
        {
            var km = metres * detour / 1000;
            var below = km < FirstKnotKm ? -1 : Math.ILogB(km / FirstKnotKm);
            var knot = Math.Clamp(below, 0, Knots - 1);
            return (int)Math.Ceiling(below < 0 || below >= Knots - 1
                ? seconds[knot] * km / KnotKm(knot)
                : seconds[knot] + ((seconds[knot + 1] - seconds[knot]) * ((km / KnotKm(knot)) - 1)));
        }
    }
}
