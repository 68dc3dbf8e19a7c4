namespace Svor.Model.Plans;

/// <summary>The rides of a plan, or of some of its areas. The names are those of <see cref="RideTotals"/>.</summary>
internal sealed record RideSums(
    Counts MinutesEarlier, Counts MinutesLater, Counts ExtraMinutes, Counts OverDirect, int Shared, int Due, int DueLate)
{
    public static RideSums operator +(RideSums a, RideSums b) => new(
        a.MinutesEarlier + b.MinutesEarlier,
        a.MinutesLater + b.MinutesLater,
        a.ExtraMinutes + b.ExtraMinutes,
        a.OverDirect + b.OverDirect,
        a.Shared + b.Shared,
        a.Due + b.Due,
        a.DueLate + b.DueLate);

    public static RideSums Of(IReadOnlyList<Ride> rides, double slackMinutes)
    {
        var due = rides.Where(ride => ride.Trip.Trip.IsDue).ToList();
        return new RideSums(
            Spread.Hundredths(rides.Select(ride => Minutes(-ride.DepartureShift))),
            Spread.Hundredths(rides.Select(ride => Minutes(ride.ArrivalShift))),
            Spread.Hundredths(rides.Select(ride => Minutes(ride.ExtraSeconds))),
            Spread.Hundredths(rides.Select(ride => ride.Factor)),
            rides.Count(ride => ride.Shared),
            due.Count,
            due.Count(ride => ride.ArrivalShift > Math.Round(slackMinutes * 60)));
    }

    public RideTotals Totals() => new(
        Spread.Of(MinutesEarlier),
        Spread.Of(MinutesLater),
        Spread.Of(ExtraMinutes),
        Spread.Of(OverDirect),
        Shared,
        Math.Round((double)Shared / ExtraMinutes.Total(), 3))
    {
        Due = Due,
        DueLate = DueLate,
    };

    private static double? Minutes(int? seconds) => seconds is { } known ? Math.Max(0, known) / 60.0 : null;
}
