using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.Peak;

/// <summary>
/// A fleet of more than a few is set by a peak or two, in which each vehicle serves only a few requests. Every worker packs those on its
/// own, and the best result stands. A city's are packed by <see cref="City.PeakRound"/>.
/// </summary>
internal sealed class PeakSearch(SearchRun search, Cooling cooling)
{
    private const int LeastVehicles = 10;

    /// <summary>Whether a fleet of this size can gain, and a share of what is left of the search has time for it.</summary>
    public bool Suits(int vehicles, double share) => search.Table is not null && vehicles >= LeastVehicles
        && search.Workers * 2 * Diving.LeastWorkFor(Math.Min(PeakSpan.LeastRequests * vehicles, search.Problem.Requests.Length))
            < share * search.StepsLeft;

    /// <summary>The fewest routes found by the time the search's progress reaches <paramref name="until"/>, or it gives up.</summary>
    public List<int[]> CutVehicles(List<int[]> routes, IReadOnlyList<int> absences, int lowerBound, double until)
    {
        var packers = new PeakPacker[search.Workers];
        var from = search.Progress();
        double Used(long work) => from < until ? (search.Progress(work * packers.Length) - from) / (until - from) : double.MaxValue;
        search.Round(packers.Length, (i, random) =>
        {
            packers[i] = new PeakPacker(search, cooling, routes, random, Used);
            packers[i].Pack(absences, lowerBound);
            return packers[i].Work;
        });
        return packers.Select(packer => packer.Best).MinBy(search.Problem.Cost)!;
    }
}
