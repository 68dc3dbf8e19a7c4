using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Tests.Fleet;

/// <summary>A seeded synthetic cluster with every awkward feature: holds, parties, boarding, ride limits and odd travel times.</summary>
internal sealed record RandomCluster(IReadOnlyList<Party> Parties, ITravelModel Travel, PlanSettings Settings)
{
    public BruteForce Rules => new(Parties, Travel, Settings);

    public PartyProblem Converted => new(Parties, Travel, Settings);

    /// <summary>Makes a cluster whose times are all multiples of <paramref name="step"/> seconds.</summary>
    public static RandomCluster Make(int seed, int size, int step = 60, int places = 6)
    {
        var random = new Random(seed);
        var travel = TableTravel.Random(random, places, step, metric: seed % 2 == 0);
        var settings = new PlanSettings
        {
            Capacity = random.Next(2, 5),
            Ridesharing = random.Next(3) > 0,
            Boarding = random.Next(4) == 0 ? step : 0,
            MaxRideFactor = random.Next(3) == 0 ? random.Next(1, 3) : null,
            Seed = seed,
        };
        var (day, slack) = (size * random.Next(1, 4), random.Next(1, 9));
        var parties = Enumerable.Range(0, size).Select(id =>
        {
            var (from, to) = (TableTravel.Place(random.Next(places)), TableTravel.Place(random.Next(places)));
            var hold = from == to || random.Next(8) == 0 ? step * random.Next(5) : 0;
            var start = step * random.Next(day);
            var end = start + Math.Max(hold, settings.Boarding + travel.Seconds(from, to)) + (step * random.Next(slack));
            return new Party(100 + id, $"h{random.Next(3)}", from, to, new(start, end), random.Next(1, 3), hold, Essential: true);
        });
        return new RandomCluster([.. parties], travel, settings);
    }

    /// <summary>Moves a third of the parties into each of two short peaks, and spreads the rest over the day.</summary>
    public RandomCluster WithPeaks(int seed)
    {
        var random = new Random(seed);
        Party Moved(Party party, int index)
        {
            var start = 60 * (index % 3 == 0 ? 60 + random.Next(600) : (200 * (index % 3)) + random.Next(20));
            return party with { Window = new(start, start + party.Window.Seconds) };
        }

        return this with { Parties = [.. Parties.Select(Moved)] };
    }

    public ClusterFleet Solve(int threads = 1) => FleetSolver.Solve(Parties, Travel, Settings, new RunContext { Threads = threads });
}
