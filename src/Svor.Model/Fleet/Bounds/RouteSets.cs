using System.Runtime.InteropServices;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Bounds;

/// <summary>
/// Lists the sets of requests that one vehicle could serve, among requests that are admitted one at a time. At any moment, every such
/// set lies within one on the list. A set is tried only if those with one member fewer fit, as in mining frequent item sets.
/// </summary>
internal sealed class RouteSets(DenseProblem problem, OptimisticTimes times)
{
    private readonly RouteTest test = new(problem, times);
    private readonly Compatibility compatibility = new(problem, times);
    private readonly List<int> admitted = [];

    // For each request, those admitted after it that could use its vehicle.
    private readonly ulong[]?[] partners = new ulong[problem.Requests.Length][];

    // The set being extended, and for each of its sizes the requests that could join it.
    private readonly int[] set = new int[RouteTest.MostRequests];
    private readonly List<int>[] joiners = [.. Enumerable.Range(0, RouteTest.MostRequests + 1).Select(_ => new List<int>())];
    private long pairs;

    public SetList Sets { get; } = new();

    /// <summary>The partial routes and the pairs tried so far.</summary>
    public long Work => test.Work + pairs;

    /// <summary>Lists the sets that a request forms with those before it. If that takes too much work, the request is left out.</summary>
    public void Admit(int request, long mostWork)
    {
        var listed = Sets.Count;
        test.MostWork = test.Work + mostWork;
        pairs += admitted.Count;
        set[0] = request;
        joiners[1].Clear();
        joiners[1].AddRange(admitted.Where(other => !compatibility.Conflict(request, other)));
        if (!TryExtend(1))
        {
            Sets.CutTo(listed);
            return;
        }

        admitted.Add(request);
        partners[request] = BitMatrix.EmptySet(partners.Length);
        foreach (var other in joiners[1])
        {
            BitMatrix.Add(partners[other], request);
        }
    }

    private bool TryExtend(int size)
    {
        var candidates = CollectionsMarshal.AsSpan(joiners[size]);
        if (candidates.IsEmpty)
        {
            Sets.Add(set.AsSpan(0, size));
            return true;
        }

        if (size + 2 > set.Length)
        {
            return false;
        }

        for (var i = 0; i < candidates.Length; i++)
        {
            set[size] = candidates[i];
            var laterPartners = partners[candidates[i]];
            joiners[size + 1].Clear();
            foreach (var other in candidates[(i + 1)..])
            {
                set[size + 1] = other;
                if (BitMatrix.Contains(laterPartners, other) && test.Fit(set.AsSpan(0, size + 2)))
                {
                    joiners[size + 1].Add(other);
                }
            }

            if (test.Work > test.MostWork || !TryExtend(size + 1))
            {
                return false;
            }
        }

        return true;
    }
}
