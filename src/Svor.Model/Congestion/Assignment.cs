using System.Collections.Concurrent;
using Svor.Model.Travel.Roads;
using static System.FormattableString;

namespace Svor.Model.Congestion;

/// <summary>
/// Static user equilibrium, in which no driver has a quicker path (Wardrop, 1952), by gradient projection (Jayakrishnan, Tsai,
/// Prashker and Rajadhyaksha, 1994). An iteration finds every pair's quickest path, which also measures the gap, and then sweeps over
/// the pairs, moving flow among the paths known so far. It costs a search for each origin and a pass over the paths for each sweep.
/// Only the searches run in parallel, on times that stand still, so the threads cannot change the result.
/// </summary>
internal sealed class Assignment
{
    public const int DefaultIterations = 500;

    // Sweeps are cheap beside searches. They go on until the known paths leave this share of the excess time, or this many are done.
    private const double ExcessLeft = 1e-3;
    private const int MostSweeps = 100;

    // A survey's origins have a destination or two each, where a directed search for each beats one that spreads all round.
    private const int FewDestinations = 12;
    private const int MostPairsNamed = 10;

    // A gap below this is lost in the rounding of its sums.
    private const double Rounding = 1e-13;

    private readonly RoadNetwork network;
    private readonly LinkIndex links;
    private readonly LinkIndex reversed;
    private readonly LinkLoads loads;
    private readonly PairPaths[] pairs;
    private readonly PairPaths[][] origins;
    private readonly ConcurrentBag<PathSearch> idle = [];

    private Assignment(RoadNetwork network, IEnumerable<NodeDemand> demand)
    {
        this.network = network;
        loads = new LinkLoads(network);
        links = new LinkIndex(network);
        reversed = new LinkIndex(network, reversed: true);
        pairs =
        [
            .. demand.Where(pair => pair.Vehicles > 0 && pair.Origin != pair.Destination)
                .GroupBy(pair => (pair.Origin, pair.Destination), pair => pair.Vehicles)
                .OrderBy(pair => pair.Key)
                .Select(pair => new PairPaths(new NodeDemand(pair.Key.Origin, pair.Key.Destination, pair.Sum()))),
        ];
        origins = [.. pairs.GroupBy(pair => pair.Demand.Origin).Select(origin => origin.ToArray())];
    }

    /// <summary>Stops at the gap, the count of iterations or the run's deadline, whichever comes first.</summary>
    /// <exception cref="InputException">Some demand has no path, or is so great that times overflow.</exception>
    public static Equilibrium Solve(
        RoadNetwork network, IEnumerable<NodeDemand> demand, double gap, RunContext run, int iterations = DefaultIterations) =>
        new Assignment(network, demand).Solve(gap, iterations, run);

    private Equilibrium Solve(double target, int iterations, RunContext run)
    {
        FindPaths(run);
        RefuseUnreachable();
        var shifter = new FlowShifter(loads);
        var wasMet = false;
        for (var iteration = 0; ; iteration++)
        {
            var total = LoadPaths();
            FindPaths(run);
            var excess = Math.Max(0, total - pairs.Sum(pair => pair.Demand.Vehicles * pair.LeastSeconds!.Value));
            var gap = total > 0 ? excess / total : 0;

            // Flows on quiet links lag behind the gap, and the paths just found mend most of that, so they get one turn.
            if ((gap <= target && (wasMet || gap < Rounding)) || iteration == iterations || run.Deadline?.HasPassed == true)
            {
                return new Equilibrium(loads.Flows, loads.Seconds, gap, iteration);
            }

            wasMet |= gap <= target;
            PairPaths[] choosing = [.. pairs.Where(pair => pair.Paths.Count > 1)];
            for (var sweep = 0; sweep < MostSweeps && choosing.Sum(shifter.Balance) > excess * ExcessLeft; sweep++)
            {
                run.Cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>Adds the links' flows up afresh, so that rounding does not gather over the shifts. Returns the vehicle-seconds.</summary>
    private double LoadPaths()
    {
        var flows = new double[loads.Flows.Length];
        foreach (var path in pairs.SelectMany(pair => pair.Paths))
        {
            foreach (var link in path.Links)
            {
                flows[link] += path.Flow;
            }
        }

        var total = 0.0;
        for (var link = 0; link < flows.Length; link++)
        {
            loads.Set(link, flows[link]);
            total += flows[link] * loads.Seconds[link];
        }

        return double.IsFinite(total)
            ? total
            : throw new InputException("The traffic makes some links' times endless. Check the network's capacities and powers.");
    }

    private void FindPaths(RunContext run)
    {
        var bounds = origins.Any(origin => origin.Length <= FewDestinations)
            ? new TimeBounds(links, reversed, loads.Seconds, pairs[0].Demand.Origin)
            : null;
        run.ForEach(origins.Length, index => FindPaths(origins[index], origins[index].Length <= FewDestinations ? bounds : null));
    }

    private void FindPaths(PairPaths[] origin, TimeBounds? bounds)
    {
        var search = idle.TryTake(out var used) ? used : new PathSearch(links, loads.Seconds);
        foreach (var together in origin.Chunk(bounds is null ? origin.Length : 1))
        {
            search.Run(together[0].Demand.Origin, [.. together.Select(pair => pair.Demand.Destination)], bounds);
            foreach (var pair in together)
            {
                pair.LeastSeconds = search.SecondsTo(pair.Demand.Destination);
                if (pair.LeastSeconds is not null)
                {
                    pair.Offer(search.PathTo(pair.Demand.Destination));
                }
            }
        }

        idle.Add(search);
    }

    private void RefuseUnreachable()
    {
        NodeDemand[] lost = [.. pairs.Where(pair => pair.LeastSeconds is null).Select(pair => pair.Demand)];
        if (lost.Length > 0)
        {
            throw new InputException(
            [
                .. lost.Take(MostPairsNamed).Select(pair =>
                    $"No path leads from node {network.Nodes[pair.Origin].Id} to node {network.Nodes[pair.Destination].Id}, " +
                    Invariant($"which has a demand of {pair.Vehicles:0.######}. Add the missing links, or remove that demand.")),
                .. lost.Length > MostPairsNamed ? [Invariant($"In all, {lost.Length} pairs have no path.")] : Array.Empty<string>(),
            ]);
        }
    }
}
