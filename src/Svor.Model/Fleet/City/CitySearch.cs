using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.City;

/// <summary>
/// The search for a city's fleet. It pools rides into fragments, stretch by stretch, and chains those by a path cover. It then closes
/// routes and works their requests into the others by <see cref="WindowRound"/>s, and packs the peaks at which that fails by
/// <see cref="PeakRound"/>s. The last rounds cut driving.
/// A round takes time and memory in step with the requests, and its parts can be searched by different processes. Thread-safe.
/// </summary>
internal sealed class CitySearch
{
    private const int LeastRequests = 5000;

    // Short rounds mix the parts more often, but each costs a host its round trips.
    private const double RoundStepsPerRequest = 1600;
    private const int LeastRounds = 50;
    private const int MostRounds = 200;

    // The share of the allowance at which routes are last closed.
    private const double LastClosing = 0.8;

    // At first, so many of the vehicles are closed ahead of what the search has shown it can spare.
    private const double MostOwed = 0.04;

    private const int RoundsBetweenChainings = 3;
    private const int RoundsBetweenLooksForPeaks = 3;

    // What cutting the day up and joining it again costs. So even a round in which nothing could be tried counts, and the search ends.
    private const int CutStepsPerRequest = 40;

    private readonly FleetProblem problem;
    private readonly DenseProblem? table;
    private readonly double allowance;

    public CitySearch(FleetProblem problem, DenseProblem? table, double effort)
    {
        var mostPlaces = Math.Min(DenseProblem.MaxPlacesInCity, problem.Requests.Length);
        table ??= problem.Times.PlaceCount <= mostPlaces ? new DenseProblem(problem) : null;
        this.problem = table?.AsProblem() ?? problem;
        this.table = table;
        allowance = SearchSize.Steps(problem.Requests.Length, effort);
    }

    public static bool Suits(FleetProblem problem) =>
        problem.Depot is null && (problem.Requests.Length > LeastRequests || problem.Times.PlaceCount > DenseProblem.MaxPlaces);

    public static bool IsOver(CityState state) => state.Progress >= 1;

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
        if (state.Middles.Count > 0)
        {
            return new PeakRound(problem, state, limits);
        }

        var steps = state.Progress > 0 ? state.Allowance : allowance;
        var cooled = (state.Progress - state.CutsDrivingFrom) / (1 - state.CutsDrivingFrom);
        double? temperature = cooled < 0 ? null : new Cooling(state.MeanLeg).At(cooled, 0.3, 0.02);
        var usual = Math.Clamp(RoundStepsPerRequest * problem.Requests.Length, steps / MostRounds, steps / LeastRounds);
        return new WindowRound(problem, table, state, Math.Min(usual, steps * (1.001 - state.Progress)), temperature, limits);
    }

    /// <summary>The state that follows from the results of all of a round's parts.</summary>
    public CityState After(CityState state, CityRound round, IReadOnlyList<PartResult> results, SolverLimits limits)
    {
        var steps = state.Steps + results.Sum(result => result.Steps) + ((long)CutStepsPerRequest * problem.Requests.Length);
        var left = limits.Run.Deadline?.Remaining.TotalSeconds ?? 0;
        var progress = state.Seconds is { } seconds ? 1 - (left / Math.Max(seconds, 1e-3)) : steps / allowance;
        var next = round.Join(state with { Round = state.Round + 1, Steps = steps, Progress = progress }, results, limits.Run);
        if (next.Middles.Count > 0)
        {
            return next;
        }

        List<int> unserved = [.. next.Unserved];
        var timed = CityRoutes.Mended(problem, CityRoutes.Timed(problem, next.Routes, limits.Run), unserved);
        if (state.Round % RoundsBetweenChainings == 0)
        {
            timed = CityRoutes.Timed(problem, CityRoutes.Chained(problem, timed, limits.Run), limits.Run);
        }

        unserved = IdleGaps.Fill(problem, timed, unserved);
        var spare = Construction.Routes(new SearchRun(problem, table, 1, 1, limits), [.. unserved]);
        List<int[]> complete = [.. timed.Select(route => route.Nodes), .. spare];
        var driving = timed.Sum(route => route.Driving) + problem.Driving(spare);
        if (state.Round == 0 || (complete.Count, driving).CompareTo((state.Best.Count, state.Driving)) < 0)
        {
            next = next with { Best = complete, Driving = driving };
        }

        next = next with { MeanLeg = state.Round == 0 ? Cooling.For(problem, complete).MeanLeg : state.MeanLeg };
        if (state.Progress >= state.CutsDrivingFrom)
        {
            return next with { Routes = complete, Unserved = [] };
        }

        // No search for one car at a time improves on a packing, whose routes leave much driving to cut.
        if (progress >= state.CutsDrivingFrom || next.Best.Count <= next.PackedVehicles)
        {
            return next with { Routes = next.Best, Unserved = [], CutsDrivingFrom = Math.Min(progress, state.CutsDrivingFrom) };
        }

        next = next with { Routes = complete[..timed.Length], Unserved = [.. unserved] };
        var looks = round is PeakRound ? spare.Count > MostOwed * timed.Length : next.Round % RoundsBetweenLooksForPeaks == 0;
        var shareToOpen = round is PeakRound ? 0 : 0.5 * (progress - state.Progress) / (state.CutsDrivingFrom - state.Progress);
        return (looks ? PeakChoice.Packing(problem, next, complete) : null) ?? Resized(next, timed, spare, shareToOpen);
    }

    /// <summary>
    /// Closes routes if the unserved would fill fewer than are owed. If they would fill more, as after a packing, it opens a share of
    /// those, which grows as the time to cut driving comes near.
    /// </summary>
    private CityState Resized(CityState state, TimedRoute[] routes, List<int[]> spare, double shareToOpen)
    {
        var usual = Math.Max(1, (int)(MostOwed * routes.Length * (1 - (state.Progress / LastClosing))));
        var owed = Math.Clamp(routes.Length + spare.Count - state.PackedVehicles, 0, usual);
        if (spare.Count >= owed)
        {
            List<int[]> opened = [.. spare.OrderByDescending(nodes => nodes.Length).Take((int)(shareToOpen * (spare.Count - owed)))];
            return state with { Routes = [.. state.Routes, .. opened], Unserved = [.. state.Unserved.Except(Node.RequestsIn(opened))] };
        }

        var closed = Math.Min(owed - spare.Count, routes.Length - 1);
        routes = [.. routes.OrderByDescending(route => route.Nodes.Length)];
        var (kept, freed) = (routes[..^closed], Node.RequestsIn(routes[^closed..].Select(route => route.Nodes)));
        int[] unserved = [.. state.Unserved, .. IdleGaps.Fill(problem, kept, freed)];
        return state with { Routes = [.. kept.Select(route => route.Nodes)], Unserved = unserved };
    }
}
