using Svor.Model.Fleet.Chains;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.City;

/// <summary>
/// The search for a city's fleet. It pools rides into fragments, stretch by stretch, and chains those by a path cover. It then closes
/// routes and works their requests into the others, in rounds that cut the day into windows and each window into neighbourhoods. Only
/// windows with unserved requests are searched, so the work goes to the hours that set the fleet. The last rounds cut driving.
/// A round takes time and memory in step with the requests, and its parts can be searched by different processes. Thread-safe.
/// </summary>
internal sealed class CitySearch
{
    private const int LeastRequests = 5000;

    // One table for all parts is worth more memory than usual (144 MB, or twice that) where many requests share its places.
    private const int MostPlacesInTable = 6000;

    // Short rounds mix the parts more often, but each costs a host its round trips.
    private const double RoundStepsPerRequest = 1600;
    private const int LeastRounds = 50;
    private const int MostRounds = 200;

    // Shares of the allowance: those at which routes are last closed and at which cutting driving starts.
    private const double LastClosing = 0.8;
    private const double VehiclesCut = 0.85;

    // At first, so many of the vehicles are closed ahead of what the search has shown it can spare.
    private const double MostOwed = 0.04;

    private const int RoundsBetweenChainings = 5;

    // What cutting the day up and joining it again costs. So even a round in which nothing could be tried counts, and the search ends.
    private const int CutStepsPerRequest = 40;

    private readonly FleetProblem problem;
    private readonly DenseProblem? table;
    private readonly double allowance;

    public CitySearch(FleetProblem problem, DenseProblem? table, double effort)
    {
        table ??= problem.Times.PlaceCount <= Math.Min(MostPlacesInTable, problem.Requests.Length) ? new DenseProblem(problem) : null;
        this.problem = table?.AsProblem() ?? problem;
        this.table = table;
        allowance = SearchSize.Steps(problem.Requests.Length, effort);
    }

    public static bool Suits(FleetProblem problem) => problem.Depot is null && problem.Requests.Length > LeastRequests;

    public static bool IsOver(CityState state) => state.Progress >= 1;

    public static TimedRoute[] Timed(FleetProblem problem, IReadOnlyList<int[]> routes, RunContext run)
    {
        var timed = new TimedRoute[routes.Count];
        Parallel.For(0, timed.Length, run.ParallelOptions, i => timed[i] = new TimedRoute(problem, routes[i]));
        return timed;
    }

    /// <summary>Searches on from a state to the end, in this process.</summary>
    public List<int[]> Solve(CityState state, SolverLimits limits)
    {
        while (!IsOver(state))
        {
            state = Timely(state, limits.Run);
            var round = RoundOf(state, limits);
            var results = new PartResult[round.Parts.Count];
            limits.Run.ForEach(results.Length, i => results[i] = round.Search(i, limits.Run));
            state = After(state, round, results, limits);
        }

        return [.. state.Best];
    }

    /// <summary>The state with the time that is allowed noted in it, if there is a deadline and the search has yet to start.</summary>
    public static CityState Timely(CityState state, RunContext run) =>
        state.Round == 0 ? state with { Seconds = run.Deadline?.Remaining.TotalSeconds } : state;

    public CityRound RoundOf(CityState state, SolverLimits limits)
    {
        // Under a deadline, the rounds so far show how much work it allows.
        var steps = state.Seconds is not null && state.Progress > 0 ? state.Steps / state.Progress : allowance;
        var cooled = (state.Progress - VehiclesCut) / (1 - VehiclesCut);
        double? temperature = cooled < 0 ? null : new Cooling(state.MeanLeg).At(cooled, 0.3, 0.02);
        var usual = Math.Clamp(RoundStepsPerRequest * problem.Requests.Length, steps / MostRounds, steps / LeastRounds);
        return new CityRound(problem, table, state, Math.Min(usual, steps * (1.001 - state.Progress)), temperature, limits);
    }

    /// <summary>The state that follows from the results of all of a round's parts.</summary>
    public CityState After(CityState state, CityRound round, IReadOnlyList<PartResult> results, SolverLimits limits)
    {
        var (routes, unserved) = round.Join(results);
        var timed = Mended(Timed(problem, routes, limits.Run), unserved);
        timed = state.Round % RoundsBetweenChainings == 0 ? Timed(problem, Chained(timed, limits.Run), limits.Run) : timed;
        unserved = IdleGaps.Fill(problem, timed, unserved);
        var spare = Construction.Routes(new SearchRun(problem, table, 1, 1, limits), [.. unserved]);
        List<int[]> complete = [.. timed.Select(route => route.Nodes), .. spare];
        var driving = timed.Sum(route => route.Driving) + problem.Driving(spare);
        var isBest = state.Round == 0 || (complete.Count, driving).CompareTo((state.Best.Count, state.Driving)) < 0;
        var best = isBest ? complete : state.Best;
        var steps = state.Steps + results.Sum(result => result.Steps) + ((long)CutStepsPerRequest * problem.Requests.Length);
        var left = limits.Run.Deadline?.Remaining.TotalSeconds ?? 0;
        var progress = state.Seconds is { } seconds ? 1 - (left / Math.Max(seconds, 1e-3)) : steps / allowance;
        var next = state with
        {
            Round = state.Round + 1,
            Absences = Absences(state, results),
            Best = best,
            Driving = isBest ? driving : state.Driving,
            Steps = steps,
            Progress = progress,
            MeanLeg = state.Round == 0 ? Cooling.For(problem, complete).MeanLeg : state.MeanLeg,
        };
        if (progress >= VehiclesCut && state.Progress < VehiclesCut)
        {
            return next with { Routes = best, Unserved = [] };
        }

        var owed = progress >= VehiclesCut ? 0 : Math.Max(1, (int)(MostOwed * timed.Length * (1 - (progress / LastClosing))));
        var closed = Math.Clamp(owed - spare.Count, 0, timed.Length - 1);
        timed = [.. timed.OrderByDescending(route => route.Nodes.Length)];
        var (kept, freed) = (timed[..^closed], Node.RequestsIn(timed[^closed..].Select(route => route.Nodes)));
        unserved.AddRange(IdleGaps.Fill(problem, kept, freed));
        return next with { Routes = [.. kept.Select(route => route.Nodes)], Unserved = [.. unserved] };
    }

    /// <summary>Early on the counts halve after each search, so that old failures fade.</summary>
    private int[] Absences(CityState state, IReadOnlyList<PartResult> results)
    {
        int[] absences = state.Round == 0 ? new int[problem.Requests.Length] : [.. state.Absences];
        foreach (var pair in results.SelectMany(result => result.Absences.Chunk(2)))
        {
            absences[pair[0]] = state.IsEarly(problem) ? pair[1] / 2 : pair[1];
        }

        return absences;
    }

    /// <summary>The routes' fragments in as few chains as their present times allow.</summary>
    private List<int[]> Chained(TimedRoute[] routes, RunContext run)
    {
        var (fragments, links, chains) = (new List<int[]>(), new List<Link>(), new List<int[]>());
        foreach (var (nodes, cuts) in routes.Select(route => (route.Nodes, route.Cuts)))
        {
            var times = new Schedule(problem.Requests, nodes, problem.Legs(nodes)).Comfortable();
            chains.Add([.. Enumerable.Range(links.Count, cuts.Count - 1)]);
            foreach (var (start, end) in cuts.Zip(cuts.Skip(1)))
            {
                var last = Node.VisitOf(problem.Requests, nodes[end - 1]);
                fragments.Add(nodes[start..end]);
                links.Add(new Link(problem.PlaceOf(nodes[start]), times[start], last.Place, times[end - 1] + last.Service));
            }
        }

        return PathCover.Fewest([.. links], problem.Times, chains, run)
            .ConvertAll(chain => chain.SelectMany(link => fragments[link]).ToArray());
    }

    /// <summary>Where times break the triangle inequality, pieces may not fit together. The fragments that run late are unserved.</summary>
    private TimedRoute[] Mended(TimedRoute[] routes, List<int> unserved) => Array.ConvertAll(routes, route =>
    {
        if (route.IsFeasible)
        {
            return route;
        }

        List<int> kept = [];
        var (place, free) = (0, 0);
        foreach (var nodes in route.Cuts.Zip(route.Cuts.Skip(1), (start, end) => route.Nodes[start..end]))
        {
            var times = new int[nodes.Length];
            var ready = kept.Count == 0 ? 0 : free + problem.Times.Between(place, problem.PlaceOf(nodes[0]));
            if (new Schedule(problem.Requests, nodes, problem.Legs(nodes)).TryEarliest(ready, times))
            {
                var last = Node.VisitOf(problem.Requests, nodes[^1]);
                kept.AddRange(nodes);
                (place, free) = (last.Place, times[^1] + last.Service);
            }
            else
            {
                unserved.AddRange(Node.RequestsIn([nodes]));
            }
        }

        return new TimedRoute(problem, [.. kept]);
    });
}
