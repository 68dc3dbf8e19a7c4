using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Chains;

/// <summary>
/// A table that bounds the drives between any number of places from below. Each place belongs to a hub nearby, and by the triangle
/// inequality no drive beats that between the hubs, less the way from the first hub and to the second. Where places are few, each is its
/// own hub, and the table is exact. Immutable.
/// </summary>
internal sealed class HubTimes
{
    /// <summary>Longer drives are entered as this.</summary>
    public const int Longest = ushort.MaxValue;

    // A table must not cost much more than the work that it saves.
    private const long CellsAlwaysWorthIt = 1 << 20;
    private const long ExactCellsPerUse = 500;
    private const int HubCellsPerUse = 16;
    private const int MostExact = 5000;
    private const int MostHubs = 2048;
    private const int MostHubsForEstimates = 512;

    private readonly int[] hubOf;
    private readonly int[] toHub;
    private readonly int[] fromHub;
    private readonly int hubCount = 1;
    private readonly ushort[] inbound = [0];

    /// <param name="times">The true times.</param>
    /// <param name="used">The places that will be asked about, each as often as it is used.</param>
    /// <param name="run">Once its deadline has passed, no more hubs are added.</param>
    public HubTimes(ITravelTimes times, IReadOnlyList<int> used, RunContext run)
        : this(times)
    {
        int[] places = [.. used.Distinct()];
        IsExact = places.Length <= MostExact
            && (long)places.Length * places.Length <= Math.Max(CellsAlwaysWorthIt, ExactCellsPerUse * used.Count);
        IsSure = IsExact || times.ObeysTriangleInequality;
        var count = (int)Math.Min(IsSure ? MostHubs : MostHubsForEstimates, Math.Sqrt(HubCellsPerUse * (double)used.Count));
        var hubs = IsExact ? places : ChooseHubs(places, count, run);
        foreach (var (hub, place) in hubs.Index())
        {
            hubOf[place] = hub;
        }

        hubCount = hubs.Length;
        inbound = Transposed(times.Table(hubs), hubCount);
    }

    /// <summary>Bounds every drive by zero, which is sure whatever the times.</summary>
    public HubTimes(ITravelTimes times)
    {
        Times = times;
        hubOf = new int[times.PlaceCount];
        toHub = new int[times.PlaceCount];
        fromHub = new int[times.PlaceCount];
    }

    public ITravelTimes Times { get; }

    /// <summary>Whether the table holds the true times, up to <see cref="Longest"/>.</summary>
    public bool IsExact { get; }

    /// <summary>False if the bounds are only estimates, for want of the triangle inequality.</summary>
    public bool IsSure { get; } = true;

    public int HubOf(int place) => hubOf[place];

    public int ToHub(int place) => toHub[place];

    public int FromHub(int place) => fromHub[place];

    /// <summary>The time from each hub to this one.</summary>
    public ReadOnlySpan<ushort> Into(int hub) => inbound.AsSpan(hub * hubCount, hubCount);

    /// <summary>The true time.</summary>
    public int Between(int from, int to) =>
        IsExact && inbound[(hubOf[to] * hubCount) + hubOf[from]] is < Longest and var seconds ? seconds : Times.Between(from, to);

    private static ushort[] Transposed(int[] table, int size)
    {
        // A band of rows at a time, so that reads and writes both stay in cache.
        const int Band = 32;
        var transposed = new ushort[table.Length];
        for (var first = 0; first < size; first += Band)
        {
            for (var to = 0; to < size; to++)
            {
                for (var from = first; from < Math.Min(size, first + Band); from++)
                {
                    transposed[(to * size) + from] = (ushort)Math.Min(Longest, table[(from * size) + to]);
                }
            }
        }

        return transposed;
    }

    /// <summary>Keeps splitting the hub whose places lie furthest from it in all. That asks about each place some 15 times.</summary>
    private int[] ChooseHubs(int[] places, int count, RunContext run)
    {
        SeededRandom random = new(0);
        List<int> hubs = [places[0]];
        PriorityQueue<int[], long> widest = new();
        Array.ForEach(places, place => toHub[place] = Times.Between(place, places[0]));
        Enqueue(places);
        while (hubs.Count < count && run.Deadline is not { HasPassed: true } && widest.TryDequeue(out var members, out var spread))
        {
            run.Cancellation.ThrowIfCancellationRequested();

            // A place's chance to become the new hub is in step with its distance from the old one.
            var left = (long)(random.NextDouble() * -spread);
            var hub = members.First(place => (left -= toHub[place]) < 0);
            foreach (var place in members)
            {
                var seconds = Times.Between(place, hub);
                (hubOf[place], toHub[place]) = seconds < toHub[place] ? (hubs.Count, seconds) : (hubOf[place], toHub[place]);
            }

            Enqueue(Array.FindAll(members, place => hubOf[place] == hubs.Count));
            Enqueue(Array.FindAll(members, place => hubOf[place] != hubs.Count));
            hubs.Add(hub);
        }

        Array.ForEach(places, place => fromHub[place] = Times.Between(hubs[hubOf[place]], place));
        return [.. hubs];

        void Enqueue(int[] members)
        {
            if (members.Sum(place => (long)toHub[place]) is > 0 and var spread)
            {
                widest.Enqueue(members, -spread);
            }
        }
    }
}
