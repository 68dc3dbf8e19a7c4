namespace Svor.Model.TakeUp;

/// <summary>A level's total, with the 95% interval that comes of planning only some of its areas.</summary>
internal readonly record struct LevelTotal(double Total, double Low, double High);

/// <summary>One level of a take-up study, in whole numbers.</summary>
/// <param name="Share">Of the region's households.</param>
/// <param name="Households">All who take part.</param>
/// <param name="Served">Those with a served trip.</param>
/// <param name="Trips">The served ones.</param>
/// <param name="TodayCars">The served households' own. Null where the survey does not say.</param>
/// <param name="TodayKm">As <see cref="Plans.TodayTotals.Km"/>.</param>
/// <param name="Cars">Those that they need together.</param>
/// <param name="Km">What those drive.</param>
/// <param name="Areas">How many the level is cut into.</param>
/// <param name="AreasPlanned">How many of them were planned.</param>
internal sealed record TakeUpRow(
    double Share, int Households, double Served, double Trips, double? TodayCars, double TodayKm, LevelTotal Cars, LevelTotal Km, int Areas,
    int AreasPlanned)
{
    // Student's t at 97.5% for 2 to 10 degrees of freedom. Beyond them, 1.96 + 2.6 / degrees is within 1%.
    private static readonly double[] StudentT = [4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228];

    public bool IsEstimated => AreasPlanned < Areas;

    public static TakeUpRow Of(TakeUpLevel level, AreaFleet[] fleets, bool hasCars)
    {
        return new TakeUpRow(
            level.Share,
            level.Households,
            Estimate(fleet => fleet.Drawn.Households, known => known.Households).Total,
            Estimate(fleet => fleet.Drawn.Trips, known => known.Trips).Total,
            hasCars ? Estimate(fleet => fleet.Drawn.Cars, known => known.Cars).Total : null,
            Estimate(fleet => fleet.Drawn.Km, known => known.Km).Total,
            Estimate(fleet => fleet.Cars, known => known.Load),
            Estimate(fleet => fleet.Km, known => known.DirectKm),
            level.Areas,
            fleets.Length);

        LevelTotal Estimate(Func<AreaFleet, double> found, Func<Members, double> known) =>
            Ratio([.. fleets.Select(fleet => (found(fleet), known(fleet.Surveyed)))], known(level.Surveyed), level.Areas);
    }

    /// <summary>
    /// The ratio estimator (Cochran, 1977, chapter 6): what was found in the planned areas, scaled by something that is known of all.
    /// </summary>
    public static LevelTotal Ratio((double Found, double Known)[] planned, double knownOfAll, int areas)
    {
        var (count, found, known) = (planned.Length, planned.Sum(area => area.Found), planned.Sum(area => area.Known));
        if (count == areas || known == 0)
        {
            var exact = Math.Round(count == areas ? found : knownOfAll + (found * areas / count));
            return new LevelTotal(exact, exact, exact);
        }

        var ratio = found / known;
        var residuals = planned.Select(area => area.Found - (ratio * area.Known)).Sum(residual => residual * residual) / (count - 1);
        var t = count - 3 < StudentT.Length ? StudentT[count - 3] : 1.96 + (2.6 / (count - 1));
        var margin = t * knownOfAll / known * Math.Sqrt(count * (1 - ((double)count / areas)) * residuals);
        var total = ratio * knownOfAll;
        return new LevelTotal(Math.Round(total), Math.Round(Math.Max(found, total - margin)), Math.Round(total + margin));
    }

    /// <summary>Null without trips.</summary>
    public double? PerThousandTrips(double? cars) => Trips > 0 && cars is { } known ? Math.Round(1000 * known / Trips, 1) : null;
}
