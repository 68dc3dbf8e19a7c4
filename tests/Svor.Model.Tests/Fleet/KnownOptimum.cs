using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Model.Tests.Fleet;

/// <summary>A seeded synthetic cluster, and its optimum as found without the solver.</summary>
internal sealed record KnownOptimum(RandomCluster Cluster, int Vehicles, long Driving)
{
    private const int Places = 7;
    private const int Step = 60;
    private const int BetweenDistricts = 100_000;

    /// <summary>
    /// Busy districts too far apart for a vehicle to serve two, so that their optima add up. <see cref="RoutePartitioning"/> finds
    /// each; a district that is too large for it is drawn again.
    /// </summary>
    public static KnownOptimum Districts(int seed, int districts, int size, int mostSlack)
    {
        var random = new Random(seed);
        var settings = SettingsOf(seed, random);
        var streets = TableTravel.Random(random, Places, Step, metric: seed % 2 == 0);
        var travel = new TableTravel(
            (a, b) => a / Places == b / Places
                ? streets.Seconds(TableTravel.Place(a % Places), TableTravel.Place(b % Places)) + (a == b ? 0 : Step)
                : BetweenDistricts,
            streets.ObeysTriangleInequality);
        List<Party> parties = [];
        var (vehicles, driving) = (0, 0L);
        while (parties.Count < districts * size)
        {
            var (places, day, slack) = (random.Next(4, Places + 1), random.Next(4, 20), random.Next(2, mostSlack + 1));
            Party[] district = [.. Enumerable.Range(parties.Count, size).Select(id => Draw(id, places, day, slack))];
            if (RoutePartitioning.Optimum(district, travel, settings) is { } optimum)
            {
                parties.AddRange(district);
                vehicles += optimum.Vehicles;
                driving += optimum.Driving;
            }
        }

        return new KnownOptimum(new RandomCluster([.. parties.OrderBy(_ => random.Next())], travel, settings), vehicles, driving);

        Party Draw(int id, int places, int day, int slack)
        {
            var first = id / size * Places;
            var (from, to) = (TableTravel.Place(first + random.Next(places)), TableTravel.Place(first + random.Next(places)));
            var hold = random.Next(from == to ? 2 : 10) == 0 ? Step * random.Next(1, 7) : 0;
            var start = Step * random.Next(day);
            var end = start + Math.Max(hold, settings.Boarding + travel.Seconds(from, to)) + (Step * random.Next(slack));
            return new Party(id, $"h{random.Next(2)}", from, to, new(start, end), random.Next(4) == 0 ? 2 : 1, hold, Essential: true);
        }
    }

    /// <summary>
    /// A day planted on one road, on which each vehicle is full on every drive. No plan drives less, since all those seats must be
    /// moved that far. None has fewer vehicles, since every first ride is under way at one moment, whatever its slack.
    /// </summary>
    public static KnownOptimum Planted(int seed, int vehicles, int size)
    {
        const int Road = 40;
        const int Shortest = 10;
        var random = new Random(seed);
        var settings = SettingsOf(seed, random) with { MaxRideFactor = random.Next(2) == 0 ? 1.5 : null };
        var ends = Enumerable.Range(0, vehicles).Select(_ => (Place: random.Next(Road), Time: 10 * Step)).ToArray();
        List<Party> parties = [];
        var driving = 0L;
        for (var ride = 0; parties.Count < size; ride++)
        {
            var (from, time) = ends[ride % vehicles];
            var to = (from + random.Next(Shortest, Road - Shortest)) % Road;
            var drive = Step * Math.Abs(from - to);
            var first = parties.Count + 1 == size ? settings.Capacity : random.Next(1, settings.Capacity + 1);
            int[] groups = first == settings.Capacity ? [first] : [first, settings.Capacity - first];
            var over = time + drive + (2 * groups.Length * settings.Boarding);
            foreach (var people in groups)
            {
                TimeWindow window = new(time - (Step * random.Next(3)), over - settings.Boarding + (Step * random.Next(3)));
                var hold = random.Next(4) == 0 ? drive : 0;
                parties.Add(new(parties.Count, $"h{ride}", TableTravel.Place(from), TableTravel.Place(to), window, people, hold, true));
            }

            ends[ride % vehicles] = (to, over + (Step * random.Next(4)));
            driving += drive;
        }

        var cluster = new RandomCluster([.. parties.OrderBy(_ => random.Next())], TableTravel.Road, settings);
        return new KnownOptimum(cluster, vehicles, driving);
    }

    /// <summary>With the kind of travel, which the seed's parity gives, any 24 seeds in a row have every mix of the rules.</summary>
    private static PlanSettings SettingsOf(int seed, Random random) => new()
    {
        Capacity = random.Next(2, 5),
        Ridesharing = seed / 2 % 2 == 0,
        Boarding = seed / 4 % 2 == 0 ? 0 : Step / 2,
        MaxRideFactor = seed % 3 == 0 ? 1 + (random.Next(3) / 2.0) : null,
        Seed = seed,
    };
}
