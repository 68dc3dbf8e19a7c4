using Svor.Model.Fleet.Peak;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.City;

/// <summary>
/// A round that covers a peak with fewer vehicles by <see cref="Diving"/>. Each halving of the peak costs some 3% more vehicles, so its
/// parts are as large as their tables allow. Rounds with other parts win much of that back. The last splices the peak into the day.
/// </summary>
internal sealed class PeakRound : CityRound
{
    // In a part. They keep its matrix of conflicts within 32 MB, and its work within a function's time-out.
    private const int MostRequests = 16_000;
    private const double MostStepsInPart = 8e9;

    // Shares of the allowance: what a round takes at leisure, and that by which packing must end to leave time for the repair.
    private const double Share = 0.25;
    private const double LastPacking = 0.72;

    // Another round follows one that saved this share of the vehicles. Rounds that save less than that in all are not worth a splice.
    private const double LeastGain = 0.005;
    private const double LeastGainInAll = 0.02;

    private readonly FleetProblem problem;
    private readonly PeakSpan span;
    private readonly int[][][] groups;
    private readonly bool isHasty;
    private readonly double shareOfRest;

    /// <param name="problem">On its table's places, if it has one.</param>
    /// <param name="state">What the round starts from. It has middles.</param>
    /// <param name="limits">The seed.</param>
    /// <param name="mostRequests">In a part.</param>
    public PeakRound(FleetProblem problem, CityState state, SolverLimits limits, int mostRequests = MostRequests)
        : base(state, limits)
    {
        this.problem = problem;
        span = state.Peaks[^1].Span;
        var count = PartsFor(problem, state.Middles, mostRequests);
        groups = [.. new Partition(problem, Random).OfRoutes([.. state.Middles], count, span.Middle)];

        // A lesser peak need only come under the first, which haste is often enough for.
        isHasty = state.Peaks is [_, .., { Vehicles: 0 }];
        var share = isHasty ? 0 : count == 1 ? Share : Share / 2;
        var steps = Math.Max(LeastSteps(problem, state.Middles), state.Allowance * Math.Min(share, LastPacking - state.Progress));
        steps = Math.Min(steps, count * MostStepsInPart);
        shareOfRest = steps / state.Allowance / (1 - state.Progress);
        Parts = [.. groups.Select(_ => steps / count)];
    }

    public override IReadOnlyList<double> Parts { get; }

    /// <summary>Whether the search has time left for a round on these middles.</summary>
    public static bool IsAffordable(FleetProblem problem, IReadOnlyList<int[]> middles, CityState state) =>
        state.Progress + (LeastSteps(problem, middles) / state.Allowance) < LastPacking;

    public override CityState Join(CityState counted, IReadOnlyList<PartResult> results, RunContext run)
    {
        List<int[]> middles = [.. results.SelectMany(result => result.Pieces).Select(piece => piece.Nodes)];
        middles = groups.Length > 1 ? CityRoutes.Chained(problem, CityRoutes.Timed(problem, middles, run), run) : middles;
        int[] floors = [.. counted.Floors];
        foreach (var pair in results.SelectMany(result => result.Absences.Chunk(2)))
        {
            floors[pair[0]] = pair[1];
        }

        var others = counted.Peaks.SkipLast(1).ToList();
        var needed = others.Select(peak => peak.Vehicles).DefaultIfEmpty().Max();
        var next = counted with { Floors = floors, Peaks = [.. others, new PackedPeak(span, middles.Count)] };
        if ((isHasty || groups.Length > 1) && middles.Count > needed && middles.Count < (1 - LeastGain) * counted.Middles.Count
            && IsAffordable(problem, middles, counted))
        {
            return next with { Middles = middles };
        }

        if (middles.Count > (1 - LeastGainInAll) * counted.Best.Count)
        {
            return counted with { Middles = [], Peaks = [.. others, new PackedPeak(span, Vehicles: 0)] };
        }

        var routes = new PeakCut(problem, counted.Routes, span).Splice(middles, Math.Max(needed, middles.Count));
        int[] unserved = [.. Enumerable.Range(0, problem.Requests.Length).Except(Node.RequestsIn(routes))];
        return next with { Middles = [], Routes = routes, Unserved = unserved, Absences = floors };
    }

    protected override PartResult Search(int part, SeededRandom random, RunContext run)
    {
        IReadOnlyList<int[]> middles = groups[part];
        if (run.Deadline?.HasPassed == true)
        {
            return new PartResult([.. middles.Select(Piece.Whole)], [], [], 0);
        }

        var pace = run.Deadline?.Share(shareOfRest * Math.Min(1, (double)run.Threads / groups.Length));
        var diving = new Diving(problem, middles, Diving.DrivingInPeak, random, run);
        do
        {
            diving.Dive(Used);
        }
        while (Used() < 1 && diving.Best!.Count > diving.RoundedValue);

        middles = diving.Best!.Count <= middles.Count ? diving.Best : middles;
        int[] absences = [.. diving.Absences.SelectMany(one => new[] { one.Request, one.Count })];
        return new PartResult([.. middles.Select(Piece.Whole)], [], absences, diving.Work);

        double Used()
        {
            run.Cancellation.ThrowIfCancellationRequested();
            return pace?.FractionUsed ?? diving.Work / Parts[part];
        }
    }

    private static int PartsFor(FleetProblem problem, IReadOnlyList<int[]> middles, int mostRequests)
    {
        var requests = middles.Sum(nodes => nodes.Length) / 2;
        var places = middles.SelectMany(nodes => nodes).DistinctBy(problem.PlaceOf).Count();
        var forTables = places <= DenseProblem.MaxPlacesInCity ? 1 : 1 + (2 * requests / DenseProblem.MaxPlacesInCity);
        return Math.Max(1 + (requests / mostRequests), forTables);
    }

    private static double LeastSteps(FleetProblem problem, IReadOnlyList<int[]> middles)
    {
        var count = PartsFor(problem, middles, MostRequests);
        return count * Diving.LeastWorkFor(middles.Sum(nodes => nodes.Length) / 2.0 / count);
    }
}
