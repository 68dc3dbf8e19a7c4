using Svor.Model.Areas;
using Svor.Model.Populations;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.TakeUp;

/// <summary>
/// The households that take part at one level, cut into areas by where they live. If they are too many to plan, only some evenly spread
/// areas are, each with all of its members. Thread-safe.
/// </summary>
internal sealed class TakeUpLevel
{
    public const int LargestArea = 50_000;

    // Clusters of neighbours lose little at the edges of a small area, and many small areas give a narrower interval than a few large.
    private const int SmallArea = 12_500;
    private const int TripsPlanned = 100_000;
    private const int FewestAreas = 3;

    private readonly Population population;
    private readonly int[] counts;
    private readonly Lazy<(int[] FirstPart, int[] AreaOfPart)> layout;

    public TakeUpLevel(Population population, Members[] ofSources, double share)
    {
        this.population = population;
        Share = share;
        counts = population.Counts(share);
        Surveyed = Members.Sum(counts.Zip(ofSources, (count, one) => count * one));
        var settings = population.Demand.Settings;
        var size = settings.Clustering is ClusteringMethod.Residence or ClusteringMethod.Household ? SmallArea : LargestArea;
        var afforded = Math.Max(FewestAreas, (int)Math.Round(TripsPlanned * Math.Sqrt(settings.Effort) / size));
        var isSampled = Surveyed.Trips > (double)afforded * size;
        Areas = (int)Math.Ceiling(Surveyed.Trips / (isSampled ? size : LargestArea));
        var planned = isSampled ? afforded : Areas;
        Planned = [.. Enumerable.Range(0, planned).Select(one => (int)((one + 0.5) * Areas / planned))];
        layout = new Lazy<(int[], int[])>(Cut);
    }

    /// <summary>Of the region's households, above zero and up to one.</summary>
    public double Share { get; }

    /// <summary>All who take part, with or without a trip to plan.</summary>
    public int Households => counts.Sum();

    /// <summary>What the level's households would bring if each were just like its surveyed source.</summary>
    public Members Surveyed { get; }

    /// <summary>None if nobody has a trip to plan.</summary>
    public int Areas { get; }

    /// <summary>The numbers of the areas to plan.</summary>
    public IReadOnlyList<int> Planned { get; }

    /// <summary>The households of an area that have a trip to plan, in the population's order.</summary>
    public List<Copy> In(int area)
    {
        var (firstPart, areaOfPart) = layout.Value;
        return [.. population.InTurn(Copies().Where(copy => areaOfPart[PartOf(copy)] == area), counts)];

        int PartOf(Copy copy)
        {
            var neighbour = population.Neighbour(copy);
            var mixed = SeededRandom.Scramble(((ulong)copy.Source << 32) + (ulong)copy.Number);
            return firstPart[neighbour] + (int)(mixed % (ulong)(firstPart[neighbour + 1] - firstPart[neighbour]));
        }
    }

    private IEnumerable<Copy> Copies() =>
        from source in Enumerable.Range(0, counts.Length)
        where population.Sources[source].Served > 0
        from number in Enumerable.Range(0, counts[source])
        select new Copy(source, number);

    /// <summary>
    /// Copies go to an area by the surveyed home that they live beside, and not by their source, whose copies are spread too widely.
    /// A home with more than an area's worth beside it is in several parts.
    /// </summary>
    private (int[] FirstPart, int[] AreaOfPart) Cut()
    {
        var sources = population.Sources;
        var trips = new double[sources.Count];
        foreach (var copy in Copies())
        {
            trips[population.Neighbour(copy)] += sources[copy.Source].Served;
        }

        var firstPart = new int[sources.Count + 1];
        List<int> homes = [];
        for (var home = 0; home < sources.Count; home++)
        {
            homes.AddRange(Enumerable.Repeat(home, (int)Math.Ceiling(trips[home] * Areas / Surveyed.Trips)));
            firstPart[home + 1] = homes.Count;
        }

        // A household without a home goes by the first place of its day.
        return (firstPart, HomeAreas.Split(
            [.. homes.Select(home => (GeoPoint?)population.Terrain.SiteOf(sources[home].Places.Visits[0].Spot))],
            homes.ConvertAll(home => trips[home] / (firstPart[home + 1] - firstPart[home])),
            Areas,
            population.Demand.Travel));
    }
}
