namespace Svor.Model.Stress;

/// <summary>How the days of a stress test differ from the survey's.</summary>
/// <param name="Variability">As <see cref="Travel.Delays.Variability"/>.</param>
/// <param name="Shift">As <see cref="Demand.ShiftedDay.ShiftMinutes"/>.</param>
/// <param name="Days">How many to try.</param>
internal sealed record StressOptions(double Variability, double Shift, int Days)
{
    public const double UsualShift = 15;
    public const int UsualDays = 20;
    public const int MostDays = 10_000;

    /// <summary>As <see cref="Travel.Delays.CommonShare"/>.</summary>
    public double CommonShare { get; init; }

    /// <summary>As <see cref="Demand.ShiftedDay.Drop"/>.</summary>
    public double Drop { get; init; }

    /// <summary>As <see cref="Demand.ShiftedDay.Add"/>.</summary>
    public double Add { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>Scales the work on large clusters.</summary>
    public double Effort { get; init; } = 1;
}

/// <summary>The clusters' vehicles: as planned, and as needed over the shifted days.</summary>
internal sealed record StressVehicles(int Planned, double Mean, int P95);

/// <summary>The essential trips of a mean shifted day that their clusters' planned vehicles cannot take, and who could.</summary>
internal sealed record StressSpill(double Trips, double ToIdleCars, double ToProvider);

/// <summary>What a stress test found. Shares run from 0 to 1, over all served trips.</summary>
internal sealed record StressResult(StressOptions Options, double OnTime, double OnTimeOwnCar, StressVehicles Vehicles, StressSpill Spill)
{
    /// <summary>The share on time that 95% of the days reach.</summary>
    public double OnTimeOnBadDays { get; init; }

    public static StressResult Of(StressOptions options, int plannedVehicles, IReadOnlyList<StressDay> days)
    {
        var replayed = days.Aggregate(default(Punctuality), (sum, day) => sum + day.Replayed);
        var rank = (int)Math.Ceiling(0.95 * days.Count) - 1;
        return new StressResult(
            options,
            Math.Round(replayed.Share(), 4),
            Math.Round(replayed.ShareInOwnCars(), 4),
            new StressVehicles(
                plannedVehicles,
                Mean(day => day.Vehicles),
                days.Select(day => day.Vehicles).Order().ElementAt(rank)),
            new StressSpill(Mean(day => day.ToIdleCars + day.ToProvider), Mean(day => day.ToIdleCars), Mean(day => day.ToProvider)))
        {
            OnTimeOnBadDays = Math.Round(days.Select(day => day.Replayed.Share()).OrderDescending().ElementAt(rank), 4),
        };

        double Mean(Func<StressDay, int> figure) => Math.Round(days.Average(figure), 1);
    }
}
