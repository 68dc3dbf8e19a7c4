namespace Svor.Model.Plans;

/// <summary>The plan as its riders meet it, over the served trips. A spread is null where no trip has the times that it needs.</summary>
/// <param name="MinutesEarlier">How long before the reported departure a trip is picked up; zero if it is not.</param>
/// <param name="MinutesLater">How long after the reported arrival a trip is dropped off; zero if it is not.</param>
/// <param name="ExtraMinutes">Time aboard less the direct time.</param>
/// <param name="OverDirect">Time aboard divided by the direct time.</param>
/// <param name="Shared">The trips that spend time aboard with another household.</param>
/// <param name="SharedShare">Their share of the served trips, from 0 to 1.</param>
internal sealed record RideTotals(
    Spread? MinutesEarlier, Spread? MinutesLater, Spread? ExtraMinutes, Spread? OverDirect, int Shared, double SharedShare)
{
    /// <summary>The trips to work, school or an appointment that report an arrival and have no given window.</summary>
    public int Due { get; init; }

    /// <summary>Those of them that are planned to end later than the slack allows.</summary>
    public int DueLate { get; init; }

    public static RideTotals Of(IReadOnlyList<Ride> rides, double slackMinutes)
    {
        var shared = rides.Count(ride => ride.Shared);
        var due = rides.Where(ride => ride.Trip.Trip.IsDue).ToList();
        return new RideTotals(
            Spread.Of(rides.Select(ride => Minutes(-ride.DepartureShift))),
            Spread.Of(rides.Select(ride => Minutes(ride.ArrivalShift))),
            Spread.Of(rides.Select(ride => Minutes(ride.ExtraSeconds))),
            Spread.Of(rides.Select(ride => ride.Factor)),
            shared,
            Math.Round((double)shared / rides.Count, 3))
        {
            Due = due.Count,
            DueLate = due.Count(ride => ride.ArrivalShift > Math.Round(slackMinutes * 60)),
        };
    }

    private static double? Minutes(int? seconds) => seconds is { } known ? Math.Max(0, known) / 60.0 : null;
}

/// <summary>Percentiles by nearest rank, so that each is some trip's own value.</summary>
internal sealed record Spread(int Trips, double Median, double P90, double Worst)
{
    /// <summary>Unknown values are left out. Null if all are.</summary>
    public static Spread? Of(IEnumerable<double?> values)
    {
        double[] known = [.. values.Where(value => value.HasValue).Select(value => value.GetValueOrDefault())];
        Array.Sort(known);
        return known.Length == 0 ? null : new Spread(known.Length, Percentile(50), Percentile(90), Percentile(100));

        double Percentile(long percent) => Math.Round(known[(((percent * known.Length) + 99) / 100) - 1], 2);
    }
}
