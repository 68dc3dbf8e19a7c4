using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Fleet.Exact;
using Svor.Model.Rentals;
using Svor.Model.Travel;

namespace Svor.Model.Stress;

/// <summary>What a stress test needs of a plan, whether it has just been made or was read back.</summary>
/// <param name="Parties">By their ids.</param>
/// <param name="Trips">How many of the survey's rows each party counts for.</param>
/// <param name="Itineraries">Every vehicle's, with rentals.</param>
/// <param name="Clusters">Each one's essential parties and its vehicles.</param>
/// <param name="Travel">The times without delay.</param>
/// <param name="Settings">For solving the clusters again.</param>
internal sealed record StressedPlan(
    IReadOnlyList<Party> Parties,
    IReadOnlyList<int> Trips,
    IReadOnlyList<Itinerary> Itineraries,
    IReadOnlyList<(IReadOnlyList<Party> Parties, int Vehicles)> Clusters,
    ITravelModel Travel,
    FleetSettings Settings);

/// <summary>What one day gave. Its delays are met on the survey's day, and its shifts without delays.</summary>
/// <param name="Replayed">Under delays.</param>
/// <param name="Vehicles">What the same clusters need on the shifted day.</param>
/// <param name="ToIdleCars">Trips that their own cluster's planned vehicles cannot take, but another's can.</param>
/// <param name="ToProvider">Trips that no cluster's planned vehicle can take.</param>
internal sealed record StressDay(Punctuality Replayed, int Vehicles, int ToIdleCars, int ToProvider)
{
    /// <summary>The same day in two areas.</summary>
    public static StressDay operator +(StressDay a, StressDay b) =>
        new(a.Replayed + b.Replayed, a.Vehicles + b.Vehicles, a.ToIdleCars + b.ToIdleCars, a.ToProvider + b.ToProvider);
}

/// <summary>Tries a plan on days that it was not made for. Each day depends on the options and its number alone. Thread-safe.</summary>
internal sealed class StressTest(StressedPlan plan, StressOptions options)
{
    // Of the plan's own effort. A large cluster is judged by the difference from its survey day at the same effort.
    private const double Effort = 0.1;

    private readonly Replay replay = new(plan.Parties, plan.Trips, plan.Travel, plan.Settings.Boarding);
    private readonly FleetSettings settings =
        plan.Settings with { Method = default, Effort = plan.Settings.Effort * Effort * options.Effort };
    private readonly int?[] onSurveyDay = new int?[plan.Clusters.Count];

    public StressResult Run(RunContext run) => StressResult.Of(options, plan.Clusters.Sum(cluster => cluster.Vehicles), Days(run));

    public StressDay[] Days(RunContext run) => [.. Enumerable.Range(0, options.Days).Select(day => Day(day, run))];

    public StressDay Day(int day, RunContext run)
    {
        var (vehicles, kept, spilled) = Shifted(day, run);
        var times = new RentalTimes(plan.Travel, settings.Boarding, padding: 0);
        FreeWindow[] windows = [.. kept.SelectMany(car => FreeWindow.In(car, settings.Boarding), (_, gap) => times.Window(gap.Window))];
        var toIdleCars = EarliestFinish.Allocate(windows, [.. spilled.Select(times.Request)], times.Travel, run.Cancellation)
            .Sum(rental => Math.Max(1, plan.Trips[spilled[rental.Request].Id]));
        return new StressDay(Replayed(day), vehicles, toIdleCars, spilled.Sum(party => Math.Max(1, plan.Trips[party.Id])) - toIdleCars);
    }

    public Punctuality Replayed(int day) =>
        replay.Day(plan.Itineraries, new Delays(options.Variability, options.CommonShare), new SeededRandom(SeedOf(day)));

    /// <summary>
    /// The vehicles that the clusters need, the busiest of them up to the planned number, and the parties that those leave.
    /// </summary>
    public (int Vehicles, List<Itinerary> Kept, List<Party> Spilled) Shifted(int day, RunContext run)
    {
        if (options is { Shift: 0, Drop: 0, Add: 0 })
        {
            return (plan.Clusters.Sum(cluster => cluster.Vehicles), [], []);
        }

        var shifted = new ShiftedDay(SeedOf(day), options.Shift, options.Drop, options.Add);
        var clusters = new (int Vehicles, IEnumerable<Itinerary> Kept, IEnumerable<Party> Spilled)[plan.Clusters.Count];
        var each = run with { Threads = plan.Clusters.Count > 1 ? 1 : run.Threads, Progress = null, Deadline = null };
        run.ForEach(clusters.Length, i =>
        {
            var (own, planned) = plan.Clusters[i];
            var parties = shifted.Of(own, plan.Travel, settings.Boarding);
            var fleet = new QuickFleet(parties, plan.Travel, settings, each);
            var handicap = own.Count <= FragmentEnumeration.MostRequests ? 0
                : Math.Max(0, (onSurveyDay[i] ??= new QuickFleet(own, plan.Travel, settings, each).Vehicles) - planned);
            var (kept, spilled) = fleet.CutTo(planned + handicap);
            clusters[i] = (Math.Max(0, fleet.Vehicles - handicap), kept, spilled);
        });
        return (clusters.Sum(one => one.Vehicles), [.. clusters.SelectMany(one => one.Kept)], [.. clusters.SelectMany(one => one.Spilled)]);
    }

    private ulong SeedOf(int day) => SeededRandom.Scramble(((ulong)options.Seed << 32) + (ulong)day + 1);
}
