using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Chains;

/// <summary>
/// The fewest vehicles for jobs at fixed times. Each pair of jobs that follow each other saves a vehicle, so the fleet is the jobs less
/// a maximum matching (Vazifeh, Santi, Resta, Strogatz and Ratti, 2018). Memory grows in step with the jobs. Not thread-safe.
/// </summary>
internal sealed class PathCover
{
    /// <summary>Work that takes a few seconds, even where the travel model is slow to answer.</summary>
    public const long BriefWork = 1_000_000_000;

    // The caller's number for each link. Here they are numbered in order of time.
    private readonly int[] numbers;
    private readonly Func<int, int, bool>? confirms;
    private readonly Succession succession;
    private readonly Matching matching;
    private readonly RunContext run;

    /// <summary>Makes a first cover greedily, whatever the deadline.</summary>
    /// <param name="links">The jobs.</param>
    /// <param name="times">The drives between them.</param>
    /// <param name="start">Feasible chains of some or all of the links, to start from.</param>
    /// <param name="run">The deadline and the cancellation.</param>
    /// <param name="confirms">Whether one link can truly follow another, where the times are only optimistic.</param>
    public PathCover(Link[] links, ITravelTimes times, IReadOnlyList<int[]>? start, RunContext run, Func<int, int, bool>? confirms = null)
    {
        // Links of no length at one moment keep the order that their chains give them.
        var positions = new int[links.Length];
        foreach (var (position, link) in (start ?? []).SelectMany(chain => chain.Index()))
        {
            positions[link] = position;
        }

        numbers = [.. Enumerable.Range(0, links.Length).OrderBy(link => (links[link].Start, links[link].End, positions[link]))];
        this.run = run;
        this.confirms = confirms is null ? null : (first, next) => confirms(numbers[first], numbers[next]);
        var hubs = new HubTimes(times, [.. links.Select(link => link.From), .. links.Select(link => link.To)], run);
        succession = new Succession(Array.ConvertAll(numbers, link => links[link]), hubs, this.confirms);
        matching = new Matching(links.Length);
        Adopt(start ?? []);
        new Augmentation(succession, matching, run).JoinGreedily();
    }

    /// <summary>False among many places without the triangle inequality, where a proof has to ask about pair after pair.</summary>
    public bool IsQuick => succession.Hubs.IsSure;

    /// <summary>The link numbers of each vehicle, in order.</summary>
    public List<int[]> Chains() => [.. matching.Chains().Select(chain => chain.Select(link => numbers[link]).ToArray())];

    /// <summary>
    /// The fewest chains, unless the deadline passes. Among many places without the triangle inequality, it settles for
    /// <see cref="BriefWork"/>.
    /// </summary>
    public static List<int[]> Fewest(Link[] links, ITravelTimes times, IReadOnlyList<int[]>? start, RunContext run)
    {
        var cover = new PathCover(links, times, start, run);
        cover.CutVehicles(cover.IsQuick ? long.MaxValue : BriefWork);
        return cover.Chains();
    }

    /// <summary>Joins chains until none can be saved, or the work or the time runs out. True if they are proven fewest.</summary>
    /// <param name="mostWork">Roughly, how many pairs of links to look at.</param>
    public bool CutVehicles(long mostWork = long.MaxValue)
    {
        succession.Work = 0;
        if (!new Augmentation(succession, matching, run).Maximise(mostWork))
        {
            return false;
        }

        // Estimates may have hidden some pairs, so a proof has to do without them.
        var plain = new Succession(succession.Links, new HubTimes(succession.Hubs.Times), confirms) { Work = succession.Work };
        return (succession.Hubs.IsSure || new Augmentation(plain, matching, run).Maximise(mostWork)) && !OrderHidesPairs();
    }

    /// <summary>Cuts empty driving, and keeps the number of chains. True if it is proven least, which takes few links.</summary>
    /// <param name="rounds">How often to look for better pairs. Two come within a few percent, and each costs about the same.</param>
    public bool CutDriving(int rounds = 2) =>
        new Rematching(succession, matching, run).Improve(rounds) && confirms is null && !OrderHidesPairs();

    private void Adopt(IReadOnlyList<int[]> chains)
    {
        var ranks = new int[numbers.Length];
        foreach (var (rank, link) in numbers.Index())
        {
            ranks[link] = rank;
        }

        foreach (var (first, next) in chains.SelectMany(chain => chain.Zip(chain.Skip(1))))
        {
            if (succession.CanFollow(ranks[first], ranks[next]))
            {
                matching.Join(ranks[first], ranks[next]);
            }
        }
    }

    /// <summary>
    /// Whether unlike links of no length, at one moment, could also follow each other against the order of their numbers.
    /// </summary>
    private bool OrderHidesPairs()
    {
        // Equal links can trade places, unless a further test tells them apart.
        var links = succession.Links;
        (Link, int) KindOf(int link) => (links[link], confirms is null ? 0 : link);
        return Enumerable.Range(0, links.Length)
            .Where(link => links[link].Start == links[link].End)
            .GroupBy(link => links[link].Start, (_, moment) => moment.GroupBy(KindOf).Select(alike => alike.ToList()).ToList())
            .Any(kinds => kinds.Any(a => kinds.Any(b => a != b && a[^1] > b[0] && succession.IsInTime(a[^1], b[0]))));
    }
}
