using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.Peak;

/// <summary>
/// One worker's packing. It cuts a peak out, covers it with fewer vehicles by <see cref="Diving"/>, and splices those
/// back in. Ruin and recreate then repairs the rest of the day, which has room to spare. Where that fails, another hour is as hard, and
/// is packed next.
/// </summary>
/// <param name="search">The whole problem.</param>
/// <param name="cooling">For the repair.</param>
/// <param name="routes">To start from.</param>
/// <param name="random">For this packing alone.</param>
/// <param name="used">How much of the allowance is gone, given the work done. The packing ends at 1.</param>
internal sealed class PeakPacker(SearchRun search, Cooling cooling, List<int[]> routes, SeededRandom random, Func<long, double> used)
{
    private const int MostFailures = 3;

    // A repair goes on from one spell to the next only while it is getting somewhere, or nearly there.
    private const int RepairSpells = 10;
    private const double MostLeftBySpell = 0.7;
    private const int FewUnserved = 10;

    // Both as shares of a first dive's work.
    private const double RepairWork = 0.5;
    private const double PatienceAtFirst = 2;

    private readonly int[] absences = new int[search.Problem.Requests.Length];
    private readonly List<(PeakSpan Span, int Vehicles)> packed = [];
    private List<int[]> current = routes;
    private Diving? diving;
    private long workBefore;
    private int failures;

    /// <summary>Never more routes than at the start.</summary>
    public List<int[]> Best { get; private set; } = routes;

    public long Work => workBefore + (diving?.Work ?? 0);

    private Request[] Requests => search.Problem.Requests;

    /// <summary>Packs the peak in which requests have most often been left out, and the others that it meets, while it has hope.</summary>
    public void Pack(IReadOnlyList<int> earlierAbsences, int lowerBound)
    {
        var moment = HardestMoment(request => earlierAbsences[request]);
        for (int? next = moment; next is { } now && failures < MostFailures && Best.Count > lowerBound && used(Work) < 1;)
        {
            next = PackAround(now, lowerBound);
        }
    }

    /// <summary>Returns a moment of the peak to pack next, if there is one.</summary>
    private int? PackAround(int moment, int lowerBound)
    {
        if (PeakSpan.Around(moment, Requests, current.Count) is not { } span)
        {
            return null;
        }

        var cut = new PeakCut(search.Problem, current, span);
        workBefore = Work;
        var driving = cut.IsWholeDay ? Diving.DrivingInDay : Diving.DrivingInPeak;
        diving = new Diving(search.Table!.WithDepot(), cut.Middles, driving, random, search.Run with { Threads = 1 });
        packed.RemoveAll(peak => span.Contains(peak.Span.Middle));
        var patience = PatienceAtFirst * diving.ExpectedWork;
        while (diving.Work < patience && used(Work) < 1)
        {
            // Where the peak is the whole day, and diving has beaten ruin and recreate, it goes on to cut driving too.
            var cutsDriving = cut.IsWholeDay && double.IsInfinity(patience);
            if (!cutsDriving && Best.Count <= Math.Max(lowerBound, diving.RoundedValue))
            {
                break;
            }

            // A first dive leaves time for its repair, and for another peak.
            var (from, share) = diving.Best is null ? (used(Work), 0.5) : (0, 1);
            diving.Dive(() => Math.Max((used(Work) - from) / (1 - from) / share, diving.Work / (patience + diving.ExpectedWork)));
            Best = cutsDriving ? diving.Best! : Best;
            if (diving.Best is not { } middles || middles.Count >= Best.Count)
            {
                continue;
            }

            foreach (var (request, count) in diving.Absences)
            {
                absences[request] = count;
            }

            var vehicles = packed.Select(peak => peak.Vehicles).Append(middles.Count).Max();
            var hardest = Repair(cut.Splice(middles, vehicles), (long)(RepairWork * diving.ExpectedWork));
            if (hardest is not null || vehicles > middles.Count)
            {
                failures += hardest is null ? 0 : 1;
                packed.Add((span, middles.Count));
                return hardest ?? packed.MaxBy(peak => peak.Vehicles).Span.Middle;
            }

            // Diving has shown that it beats ruin and recreate here.
            patience = double.PositiveInfinity;
        }

        return null;
    }

    /// <summary>Serves what the routes leave out. If that takes more vehicles, returns the moment at which it was hardest.</summary>
    private int? Repair(List<int[]> spliced, long work)
    {
        var solution = new WorkingSolution(search.Table!, spliced, random);
        var missing = Enumerable.Range(0, Requests.Length).Except(Node.RequestsIn(spliced));
        List<int> unserved = [.. missing.OrderBy(request => Requests[request].Pickup.Late).Where(r => !solution.TryPlace(r, solution.All))];

        // A repair that fails has torn at the peak to no end, so then these routes stand instead.
        var unrepaired = solution.ToRoutes();
        int[] leftOut = [.. unserved];

        int[] counts = [.. absences];
        var worker = new SearchWorker(solution, unserved, counts, cooling);
        for (var spell = 1; spell <= RepairSpells; spell++)
        {
            var (until, before) = (work * spell / RepairSpells, unserved.Count);
            worker.Eliminate(int.MaxValue, () => solution.Work > until || used(Work + solution.Work) >= 1);
            if (unserved.Count > Math.Max(FewUnserved, before * MostLeftBySpell))
            {
                break;
            }
        }

        workBefore += solution.Work;
        if (unserved.Count > 0)
        {
            solution = new WorkingSolution(search.Table!, unrepaired, random);
            Array.ForEach(leftOut, solution.PlaceOrOpen);
            workBefore += solution.Work;
        }

        current = solution.ToRoutes();
        Best = current.Count < Best.Count ? current : Best;
        return unserved.Count == 0 ? null : HardestMoment(request => counts[request] - absences[request]);
    }

    /// <summary>When the most often unserved request is due.</summary>
    private int HardestMoment(Func<int, int> absencesOf) => Requests[Enumerable.Range(0, Requests.Length).MaxBy(absencesOf)].Pickup.Late;
}
