namespace Svor.Model.Travel.TimeOfDay;

/// <summary>The seconds of every cell of the skims, or of every link of a network, from one time of day on.</summary>
internal sealed record TravelPeriod(int Start, float[] Seconds);

/// <summary>
/// Times of their own for each period. A drive that runs into the next period covers what is left of it at that period's pace.
/// A period's model is prepared when it is first needed. Thread-safe.
/// </summary>
internal sealed class PeriodTravel : TimedTravel
{
    // For the tick in which a drive starts, and for times that are rounded up to a second.
    private const int SpareTicks = 2;
    private const double Tolerance = 1e-7;

    private readonly Lazy<ITravelModel>[] models;
    private readonly Lazy<ITravelModel> quickest;
    private readonly Lazy<ITravelModel> inTicks;

    /// <param name="typical">Gives the distances.</param>
    /// <param name="periods">From midnight on. A cell that cannot be driven in one cannot in any.</param>
    /// <param name="modelOf">The same skims or network with other seconds.</param>
    public PeriodTravel(ITravelModel typical, IReadOnlyList<TravelPeriod> periods, Func<float[], ITravelModel> modelOf)
    {
        Base = typical;
        var shared = periods.Select(period => period.Seconds).Distinct()
            .ToDictionary(s => s, s => new Lazy<ITravelModel>(() => modelOf(s)));
        models = [.. periods.Select(period => shared[period.Seconds])];

        // The clock follows the region's mean speed. What is left of a pair's own changes is covered by its worst period.
        // See Cordeau, Ghiani and Guerriero (2014).
        double[] totals = [.. periods.Select(period => period.Seconds.Where(IsDrivable).Sum(seconds => (double)seconds))];
        Clock = new DrivingClock(new DayPeriods(periods.Select(period => period.Start)), [.. totals.Select(total => 1 / (1 + total))]);
        quickest = new Lazy<ITravelModel>(() => modelOf(Combine(periods, Math.Min, _ => 1)));
        inTicks = new Lazy<ITravelModel>(() => new PaddedTravel(modelOf(Combine(periods, Math.Max, Clock.RateIn)), 1, SpareTicks));
    }

    public override DrivingClock Clock { get; }

    public override ITravelModel InTicks => inTicks.Value;

    public override ITravelModel Quickest => quickest.Value;

    public override ITravelModel Base { get; }

    public override int Arrival(GeoPoint from, GeoPoint to, int leaves)
    {
        var left = 1.0;
        for (var now = leaves; ;)
        {
            var (period, midnight) = Clock.Periods.Locate(now);
            var seconds = models[period].Value.Seconds(from, to);
            var ends = midnight + Clock.Periods.EndOf(period);
            if (seconds >= ITravelModel.Unreachable || left * seconds <= ends - now + Tolerance)
            {
                return now + (int)Math.Ceiling((left * seconds) - Tolerance);
            }

            left -= (double)(ends - now) / seconds;
            now = ends;
        }
    }

    public override int Departure(GeoPoint from, GeoPoint to, int due)
    {
        var left = 1.0;
        for (var now = due; ;)
        {
            var (period, midnight) = Clock.Periods.Locate(now - 1);
            var seconds = models[period].Value.Seconds(from, to);
            var starts = midnight + Clock.Periods.StartOf(period);
            if (seconds >= ITravelModel.Unreachable || left * seconds <= now - starts)
            {
                var leaves = now - (int)Math.Ceiling((left * seconds) - Tolerance);
                return now == due && seconds > 0 ? leaves : Settled(from, to, leaves, due);
            }

            left -= (double)(now - starts) / seconds;
            now = starts;
        }
    }

    /// <summary>
    /// For each pair of places, ticks of the clock that are enough at any hour. That is less than <see cref="InTicks"/>, where every
    /// link has its own worst hour. It works out one period's table after another.
    /// </summary>
    public int[] TicksTable(IReadOnlyList<GeoPoint> places)
    {
        var ticks = new int[places.Count * places.Count];
        foreach (var (period, model) in models.Index())
        {
            var (rate, seconds) = (Clock.RateIn(period), model.Value.SecondsTable(places));
            for (var cell = 0; cell < ticks.Length; cell++)
            {
                var enough = IsDrivable(seconds[cell]) ? (int)Math.Ceiling(seconds[cell] * rate) + SpareTicks : seconds[cell];
                ticks[cell] = cell % (places.Count + 1) == 0 ? 0 : Math.Max(ticks[cell], enough);
            }
        }

        return ticks;
    }

    private static bool IsDrivable(float seconds) => seconds < ITravelModel.Unreachable;

    private static float[] Combine(IReadOnlyList<TravelPeriod> periods, Func<float, float, float> choose, Func<int, double> scale)
    {
        var combined = new float[periods[0].Seconds.Length];
        foreach (var (index, (_, seconds)) in periods.Index())
        {
            var factor = scale(index);
            for (var cell = 0; cell < combined.Length; cell++)
            {
                var scaled = IsDrivable(seconds[cell]) ? (float)(seconds[cell] * factor) : seconds[cell];
                combined[cell] = index == 0 ? scaled : choose(combined[cell], scaled);
            }
        }

        return combined;
    }

    /// <summary>Across a change of period, the two directions can round a second apart.</summary>
    private int Settled(GeoPoint from, GeoPoint to, int leaves, int due) =>
        Arrival(from, to, leaves) > due ? leaves - 1 : Arrival(from, to, leaves + 1) <= due ? leaves + 1 : leaves;
}
