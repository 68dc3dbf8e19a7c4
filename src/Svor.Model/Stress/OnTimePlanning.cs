using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Reliability;
using Svor.Model.Travel;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Stress;

/// <summary>The clusters' vehicles, and the share of essential trips on time with them, on the planner's own draws.</summary>
internal sealed record ReliabilityPoint(int Vehicles, double OnTime);

/// <summary>
/// Makes the fewest vehicles reliable enough. It first rearranges their rides, and then adds vehicles where each saves the most late
/// trips, until replays show the share that is wanted or no vehicle would help.
/// </summary>
internal sealed class OnTimePlanning
{
    // Ruins at an effort of one: at first for each request, and later for each vehicle added.
    private const int StepsPerRequest = 60;
    private const int StepsPerRequestLater = 12;

    // The replays cover about so many trips, which puts the share within a tenth of a point. That much is also kept in hand.
    private const int TripsReplayed = 100_000;
    private const double Margin = 0.001;

    // A vehicle that saves less than one late trip in so many days is of no use.
    private const double LeastGain = 1 / 200.0;
    private const int MostRounds = 60;

    // These draws are the planner's alone, so that a stress test is a fair one.
    private const ulong OwnDraws = 0x5EED_0F_71_3E;

    private readonly TravelDemand demand;
    private readonly IReadOnlyList<ClusterFleet> least;
    private readonly PartyProblem[] problems;
    private readonly List<RouteGroup>[] groupsOf;
    private readonly Replay replay;
    private readonly int parties;
    private readonly double grace;

    private OnTimePlanning(TravelDemand demand, IReadOnlyList<Cluster> clusters, IReadOnlyList<ClusterFleet> fleets)
    {
        this.demand = demand;
        least = fleets;
        problems = [.. clusters.Select(cluster => new PartyProblem(cluster.Parties, demand.Travel, demand.Settings))];
        var random = new SeededRandom((ulong)demand.Settings.Seed);
        groupsOf = [.. problems.Zip(fleets, (problem, fleet) => RouteGroup.Of(problem.Problem, problem.RoutesOf(fleet), random.Fork()))];
        replay = new Replay(demand.Parties, Replay.TripsOf(demand), demand.Travel, demand.Settings.Boarding);
        parties = clusters.Sum(cluster => cluster.Parties.Count);

        // Under a profile the search counts ticks, of which the slowest hour has the fewest.
        grace = Delays.GraceSeconds * (demand.Travel is ProfileTravel profile ? profile.Clock.Rates(0, SurveyClock.Day).Least : 1);
    }

    /// <summary>The fleets that reach the share, or come nearest to it, and the points passed on the way.</summary>
    public static (IReadOnlyList<ClusterFleet> Fleets, IReadOnlyList<ReliabilityPoint> Curve) Reach(
        double share, TravelDemand demand, IReadOnlyList<Cluster> clusters, IReadOnlyList<ClusterFleet> fleets, RunContext run) =>
        clusters.Count == 0 ? (fleets, []) : new OnTimePlanning(demand, clusters, fleets).Reach(share + Margin, run);

    private (IReadOnlyList<ClusterFleet>, IReadOnlyList<ReliabilityPoint>) Reach(double share, RunContext run)
    {
        var fleets = least;
        var now = Measure(fleets, run);
        List<ReliabilityPoint> curve = [PointOf(fleets, now)];
        RouteGroup[] groups = [.. groupsOf.SelectMany(own => own)];
        var added = new int[groups.Length];
        for (var round = 0; round < MostRounds && now.Share() < share && run.Deadline?.HasPassed != true; round++)
        {
            if (round > 0 && !Choose(groups, added, curve, share))
            {
                break;
            }

            var perRequest = demand.Settings.Effort * (round == 0 ? StepsPerRequest : StepsPerRequestLater);
            var part = run.Share(0.4);
            run.ForEach(groups.Length, i =>
            {
                if (round == 0 || added[i] > 0)
                {
                    groups[i].Improve(
                        added[i], (long)Math.Ceiling(perRequest * groups[i].Requests), demand.Settings.Variability, grace, part);
                }
            });
            fleets = Fleets();
            now = Measure(fleets, run);
            curve.Add(PointOf(fleets, now));
        }

        return (fleets, [.. curve.GroupBy(point => point.Vehicles, (_, same) => same.Last())]);
    }

    private static ReliabilityPoint PointOf(IReadOnlyList<ClusterFleet> fleets, Punctuality replayed) =>
        new(fleets.Sum(fleet => fleet.Itineraries.Count), Math.Round(replayed.Share(), 4));

    /// <summary>Hands out vehicles for half of what is missing, at the last round's rate. False if none would help.</summary>
    private static bool Choose(RouteGroup[] groups, int[] added, List<ReliabilityPoint> curve, double share)
    {
        var (before, now) = (curve[^2], curve[^1]);
        var rate = now.Vehicles > before.Vehicles ? (now.OnTime - before.OnTime) / (now.Vehicles - before.Vehicles) : 0;
        var count = Math.Clamp(rate > 0 ? (share - now.OnTime) / rate / 2 : now.Vehicles / 100.0, 1, Math.Max(1, now.Vehicles / 10.0));

        // A group's second vehicle gains less than its first, the more so the fewer it has.
        Array.Clear(added);
        var queue = new PriorityQueue<int, (double, int)>(groups.Select((group, i) => (i, (-group.Gain, i))));
        for (var given = 0; given < (int)count && queue.TryDequeue(out var i, out var rank) && -rank.Item1 >= LeastGain; given++)
        {
            added[i]++;
            queue.Enqueue(i, (rank.Item1 * groups[i].Routes.Count / (groups[i].Routes.Count + 10), i));
        }

        return added.Any(vehicles => vehicles > 0);
    }

    private ClusterFleet[] Fleets() =>
    [
        .. problems.Select((problem, i) => problem.ToFleet(
            new FleetSolution([.. groupsOf[i].SelectMany(group => group.Routes)], least[i].LowerBound, Optimal: false),
            asEarlyAsPossible: true))
            .Select((fleet, i) => fleet with
            {
                Optimal = least[i].Optimal
                    && (fleet.Itineraries.Count, fleet.DriveSeconds) == (least[i].Itineraries.Count, least[i].DriveSeconds),
            }),
    ];

    private Punctuality Measure(IReadOnlyList<ClusterFleet> fleets, RunContext run)
    {
        var days = new Punctuality[Math.Clamp(TripsReplayed / parties, 1, 5000)];
        var delays = new Delays(demand.Settings.Variability);
        run.ForEach(days.Length, day => days[day] = replay.Day(
            fleets.SelectMany(fleet => fleet.Itineraries), delays, new SeededRandom(SeededRandom.Scramble(OwnDraws + (ulong)day))));
        return days.Aggregate((sum, day) => sum + day);
    }
}
