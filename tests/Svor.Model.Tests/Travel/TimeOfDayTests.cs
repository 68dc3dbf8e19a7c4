using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Fleet.Problem;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Tests.Travel;

public sealed class TimeOfDayTests
{
    private const int Hour = 3600;

    private static readonly PlanSettings Settings = new() { Speed = 30, Detour = 1 };

    public static TheoryData<string> Kinds => ["profile", "periods"];

    [Fact]
    public void A_car_changes_speed_in_mid_drive()
    {
        // 20 km: half an hour at 20 km/h, and then the other 10 km at 60.
        var travel = new SpeedProfile([(0, 20), (8 * Hour, 60)]).ModelFor(Settings);
        var (from, to) = (new GeoPoint(0, 0), new GeoPoint(0, 20 / 111.19508));

        Assert.InRange(travel.Arrival(from, to, (7 * Hour) + 1800) - (8 * Hour), 600, 603);
        Assert.InRange(travel.SecondsAt(from, to, 5 * Hour), 3600, 3607);
        Assert.Equal(travel.SecondsAt(from, to, 5 * Hour), travel.SecondsAt(from, to, 29 * Hour));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Drives_agree_with_a_count_of_seconds_and_leaving_later_never_arrives_sooner(string kind)
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var (random, world) = (new Random(seed), new World(kind, seed));
            var (from, to) = (world.Places[0], world.Places[1]);
            for (var i = 0; i < 20; i++)
            {
                var leaves = i % 4 == 0 ? (24 * Hour) - random.Next(900) : (7 * Hour) + random.Next(2 * Hour);
                var arrives = world.Travel.Arrival(from, to, leaves);
                var last = world.Travel.Departure(from, to, arrives);

                Assert.InRange(arrives - world.CountedArrival(0, 1, leaves), -1, kind == "profile" ? 12 : 1);
                Assert.True(world.Travel.Arrival(from, to, leaves + 1) >= arrives);
                Assert.True(last >= leaves && world.Travel.Arrival(from, to, last) <= arrives);
                Assert.True(world.Travel.Arrival(from, to, last + 1) > arrives);
                Assert.True(world.Travel.Seconds(from, to) <= arrives - leaves);
                var clock = world.Travel.Clock;
                Assert.True(arrives <= clock.TimeOf(clock.TickAt(leaves) + world.Travel.InTicks.Seconds(from, to)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_range_of_a_drive_holds_for_every_arrival_in_it(string kind)
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var (travel, places) = (new World(kind, seed).Travel, new World(kind, seed).Places);
            var first = (7 * Hour) + new Random(seed).Next(2 * Hour);
            var (least, most) = travel.DriveRange(places[0], places[1], first, first + 1500);

            var drives = Enumerable.Range(first, 1501).Select(due => due - travel.Departure(places[0], places[1], due)).ToList();

            // On a driving clock a drive is seen whole ticks long, which the range of a plan's ride limit allows for.
            var tick = kind == "profile" ? 4 : 0;
            Assert.InRange(drives.Min(), least - tick, least + 15);
            Assert.InRange(drives.Max(), most - 15, most + tick);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Fleets_can_be_driven_and_their_bounds_hold_against_trying_every_order(string kind)
    {
        var (proven, least) = (0, 0);
        for (var seed = 0; seed < 150; seed++)
        {
            var (random, world) = (new Random(seed), new World(kind, seed));
            var settings = Settings with { Boarding = seed % 3 == 0 ? 45 : 0, Capacity = 2 };
            var parties = PartiesIn(world, random, count: 4, settings.Boarding);

            var fleet = FleetSolver.Solve(parties, world.Travel, settings, new RunContext { Threads = 1 });
            var fewest = Fewest(parties, world.Travel, settings.Boarding);

            Assert.Equal(8, fleet.Itineraries.Sum(car => car.Stops.Count));
            Assert.All(fleet.Itineraries, car => AssertDrivable(car.Stops, parties, world.Travel, settings.Boarding));
            Assert.InRange(fewest, fleet.LowerBound, fleet.Itineraries.Count);
            proven += fleet.LowerBound == fleet.Itineraries.Count ? 1 : 0;
            least += fewest == fleet.Itineraries.Count ? 1 : 0;
        }

        // Speeds here change at random, and threefold, so more proofs fail than on real ones. Under a profile, holds loosen the bound.
        Assert.InRange(proven, kind == "profile" ? 142 : 120, 150);
        Assert.InRange(least, kind == "profile" ? 149 : 120, 150);
    }

    [Fact]
    public void Routes_that_allow_for_each_pairs_worst_period_can_be_driven_as_they_are()
    {
        var (rides, routes) = (0, 0);
        for (var seed = 0; seed < 100; seed++)
        {
            var (world, boarding) = (new World("periods", seed), seed % 3 == 0 ? 45 : 0);
            var parties = PartiesIn(world, new Random(seed), count: 7, boarding);
            Visit At(GeoPoint place) => new(Array.IndexOf(world.Places, place), 0, 0, boarding);
            Request[] requests = [.. parties.Select(one => new Request(At(one.Origin), At(one.Destination), 1, 0, one.HoldSeconds))];
            var safe = new FixedTimes(new FleetProblem(requests, 2, null!), parties, world.Places, world.Travel)
                .InWorstPeriods((PeriodTravel)world.Travel);

            var found = ProblemSolver.Solve(safe, new SolverLimits(1, seed, new RunContext { Threads = 1 })).Routes;

            var truly = new PartyProblem(parties, world.Travel, Settings with { Boarding = boarding, Capacity = 2 });
            Assert.All(found, route => AssertDrivable(Assert.Single(truly.Itineraries(route)).Stops, parties, world.Travel, boarding));
            (rides, routes) = (rides + parties.Length, routes + found.Count);
        }

        Assert.InRange(routes, 100, rides * 0.6);
    }

    private static Party[] PartiesIn(World world, Random random, int count, int boarding) =>
    [
        .. Enumerable.Range(0, count).Select(id =>
        {
            var (from, to) = (world.Places[random.Next(4)], world.Places[random.Next(4)]);
            var hold = from == to || random.Next(5) == 0 ? 60 * random.Next(20) : 0;
            var start = (7 * Hour) + (300 * random.Next(16));
            var end = new RideTime(world.Travel, from, to, boarding, hold).EarliestDropoff(start) + (random.Next(3) * 400);
            return new Party(id, $"h{id}", from, to, new TimeWindow(start, end), 1, hold, Essential: true);
        }),
    ];

    private static void AssertDrivable(IReadOnlyList<Stop> stops, Party[] parties, ITravelModel travel, int boarding)
    {
        Assert.All(stops, stop => Assert.InRange(stop.Time, parties[stop.PartyId].Window.Start, parties[stop.PartyId].Window.End));
        Assert.All(stops.Zip(stops.Skip(1)), leg =>
            Assert.True(travel.Arrival(leg.First.Place, leg.Second.Place, leg.First.Time + boarding) <= leg.Second.Time));
        Assert.All(stops.GroupBy(stop => stop.PartyId), ride =>
            Assert.True(ride.Last().Time - ride.First().Time >= parties[ride.Key].HoldSeconds));
    }

    private static int Fewest(Party[] parties, ITravelModel travel, int boarding) =>
        Enumerable.Range(0, 256).Select(code => parties.GroupBy(party => (code >> (2 * party.Id)) & 3).ToList())
            .OrderBy(cars => cars.Count)
            .First(cars => cars.TrueForAll(car => CanServe([.. car], [], null, 0, travel, boarding))).Count;

    private static bool CanServe(
        Party[] waiting, (Party Party, int Since)[] aboard, GeoPoint? at, int free, ITravelModel travel, int boarding)
    {
        return (waiting.Length == 0 && aboard.Length == 0)
            || (aboard.Length < 2 && waiting.Any(party => Math.Max(party.Window.Start, Reach(party.Origin)) is var time
                && CanServe([.. waiting.Except([party])], [.. aboard, (party, time)], party.Origin, time + boarding, travel, boarding)))
            || aboard.Any(ride => Math.Max(ride.Since + ride.Party.HoldSeconds, Reach(ride.Party.Destination)) is var time
                && time <= ride.Party.Window.End
                && CanServe(waiting, [.. aboard.Except([ride])], ride.Party.Destination, time + boarding, travel, boarding));

        int Reach(GeoPoint place) => at is { } here ? travel.Arrival(here, place, free) : 0;
    }

    /// <summary>Four places, and times that change every twenty minutes of the morning.</summary>
    private sealed class World
    {
        private static readonly int[] Starts = [0, .. Enumerable.Range(0, 8).Select(i => (7 * Hour) + (1200 * i))];

        private readonly Func<int, int, int, double> seconds;

        public World(string kind, int seed)
        {
            var random = new Random(1000 + seed);
            GeoPoint[] points = [.. Enumerable.Range(0, 4).Select(_ => new GeoPoint(random.NextDouble() / 15, random.NextDouble() / 15))];
            if (kind == "profile")
            {
                double[] kmh = [.. Starts.Select(_ => 15 + (random.NextDouble() * 35))];
                Places = points;
                Travel = (TimedTravel)new SpeedProfile([.. Starts.Zip(kmh)]).ModelFor(Settings);
                seconds = (from, to, period) => points[from].MetresTo(points[to]) * 3.6 / kmh[period];
                return;
            }

            TravelPeriod[] periods =
                [.. Starts.Select(
                    start => new TravelPeriod(start, [.. Enumerable.Range(0, 16).Select(_ => (float)random.Next(400, 1200))]))];
            Places = [.. Enumerable.Range(0, 4).Select(zone => GeoPoint.InZone($"{zone}"))];
            var skims = new SkimData(new SkimZones(Places), [.. periods[0].Seconds.Select(time => (int)time)], new float[16]);
            Travel = (TimedTravel)skims.WithPeriods(periods).TimedModelFor(Settings);
            seconds = (from, to, period) => periods[period].Seconds[(4 * from) + to];
        }

        public GeoPoint[] Places { get; }

        public TimedTravel Travel { get; }

        public int CountedArrival(int from, int to, int leaves)
        {
            for (var covered = 0.0; covered < 1 - 1e-9; leaves++)
            {
                covered += 1 / seconds(from, to, Array.FindLastIndex(Starts, start => start <= leaves % (24 * Hour)));
            }

            return leaves;
        }
    }
}
