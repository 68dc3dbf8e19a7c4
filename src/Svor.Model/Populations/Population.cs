using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Populations;

/// <summary>One synthetic household: the position of its surveyed source, and its number among that source's copies.</summary>
internal readonly record struct Copy(int Source, int Number);

/// <summary>
/// The households that a weighted survey stands for, drawn one at a time. Each has the people, purposes, modes and trip lengths of a
/// surveyed household, with a home, places and times from that household's neighbours. Plain copies would share rides perfectly; these
/// are about as unlike each other as real neighbours. A draw depends on the survey, the seed and its own <see cref="Copy"/> alone.
/// Thread-safe.
/// </summary>
internal sealed class Population
{
    // Steps of this size spread any number of a source's copies evenly over the homes of its cell.
    private const double GoldenRatio = 0.6180339887498949;

    // Fewer make cells of under ten neighbours.
    private const int FewHouseholds = 100;

    private readonly Source[] sources;
    private readonly ulong seed;

    /// <summary>In a survey without weights, each household stands for itself.</summary>
    /// <exception cref="InputException">It holds ride requests or several days, or no trip to plan has any weight.</exception>
    public Population(TravelDemand demand)
    {
        Demand = demand;
        var survey = demand.Survey;
        if (survey.IsRequests)
        {
            throw new InputException("Ride requests have no households, so no population can be drawn from them.");
        }

        if (survey.Days > 1)
        {
            throw new InputException("A population has one day, and this survey was read as several. Choose one with --day, or with " +
                "\"day\" in mapping.json.");
        }

        var rows = survey.Trips.Zip(demand.Trips, (trip, outcome) => (Trip: trip, IsServed: outcome.Status == TripStatus.Served))
            .Where(row => row.Trip.Flaw is null).ToList();
        var rowsOf = rows.ToLookup(row => row.Trip.HouseholdId, StringComparer.Ordinal);
        Terrain = new Terrain(survey with { Trips = rows.ConvertAll(row => row.Trip) }, demand.Travel.Skims());
        seed = SeededRandom.Scramble((ulong)demand.Settings.Seed);
        var isWeighted = survey.IsWeighted();
        sources =
        [
            .. from household in survey.Households
               let weight = isWeighted ? household.Weight ?? 0 : 1
               where weight > 0
               let own = rowsOf[household.Id].ToArray()
               select new Source(
                   household,
                   weight,
                   Array.ConvertAll(own, row => row.Trip),
                   own.Count(row => row.IsServed),
                   new DayPlaces(household, own, Terrain),
                   new DayTimes(own, demand.Travel),
                   household.Id.Aggregate(seed, (hash, letter) => SeededRandom.Scramble(hash + letter))),
        ];
        if (sources.All(source => source.Served == 0))
        {
            throw new InputException("No household with a weight has a trip that can be planned. Check the weights.");
        }

        IsWhole = sources.All(source => source.Weight <= 1);
        Pool();
    }

    /// <summary>The survey's own.</summary>
    public TravelDemand Demand { get; }

    public Terrain Terrain { get; }

    /// <summary>The surveyed households that stand for any.</summary>
    public IReadOnlyList<Source> Sources => sources;

    /// <summary>Whether the survey is the whole population already. Its households are then drawn as they are.</summary>
    public bool IsWhole { get; }

    /// <summary>What makes the population stand for its region less well than a reader would assume.</summary>
    public IEnumerable<string> Warnings()
    {
        if (sources.Count(source => source.Served > 0) is < FewHouseholds and var count && !IsWhole)
        {
            yield return $"Of the surveyed households, only {count} with a trip to plan stand behind the population. Its days are too " +
                "alike, so they will share too well.";
        }

        var elsewhen = Demand.Survey.Trips.Where(trip => trip.Flaw?.Code == "day_left_out").Select(trip => trip.HouseholdId).ToHashSet();
        if (sources.Where(source => source.Trips.Length == 0 && elsewhen.Contains(source.Household.Id))
            .Sum(one => one.Weight) is > 0 and var idle)
        {
            yield return FormattableString.Invariant($"{100 * idle / sources.Sum(source => source.Weight):0.#}% of the population ") +
                "makes no trip, because its diaries are of other days. With --day first, every household has a day.";
        }
    }

    /// <summary>
    /// How many copies each source has in a share of the region. Rounding is systematic, in the order of the homes, so that the total
    /// is right to one household, and every district's nearly so.
    /// </summary>
    /// <exception cref="InputException">They are more than any region has.</exception>
    public int[] Counts(double share)
    {
        if (share * sources.Sum(source => source.Weight) is > Model.Demand.Household.MostWeight and var all)
        {
            throw new InputException(FormattableString.Invariant(
                $"The weights ask for {all:N0} households, and Svor draws at most 100 million. Check the weights' decimal marks."));
        }

        var counts = new int[sources.Length];
        var sum = new SeededRandom(seed).NextDouble();
        var cells = sources.Index().GroupBy(one => (one.Item.Served > 0, one.Item.HomeCell)).OrderBy(cell => cell.Key.Item1);
        foreach (var (number, source) in cells.SelectMany(cell => cell.OrderBy(one => one.Item.Seed)))
        {
            sum += share * source.Weight;
            counts[number] = (int)sum;
            sum -= counts[number];
        }

        return counts;
    }

    /// <summary>
    /// All copies, with those of each source spread evenly among the rest: clusters at one point form in the survey's order.
    /// </summary>
    public IEnumerable<Copy> InTurn(int[] counts)
    {
        var queue = new PriorityQueue<Copy, (double, int)>();
        Enumerable.Range(0, counts.Length).ToList().ForEach(source => Enqueue(new Copy(source, 0)));
        while (queue.TryDequeue(out var copy, out _))
        {
            yield return copy;
            Enqueue(copy with { Number = copy.Number + 1 });
        }

        void Enqueue(Copy copy)
        {
            if (copy.Number < counts[copy.Source])
            {
                queue.Enqueue(copy, Turn(copy, counts));
            }
        }
    }

    /// <summary>Some copies, in the same order.</summary>
    public IEnumerable<Copy> InTurn(IEnumerable<Copy> copies, int[] counts) => copies.OrderBy(copy => Turn(copy, counts));

    /// <summary>The source at or beside whose home a copy lives. Its own, if it has no home.</summary>
    public int Neighbour(Copy copy) => IsWhole ? copy.Source : HomeDonor(copy)?.Source ?? copy.Source;

    /// <summary>The household alone, which is much quicker to draw than its trips.</summary>
    public Household Household(Copy copy) => Home(copy, RandomOf(copy)).Household;

    public (Household Household, Trip[] Trips) Draw(Copy copy)
    {
        var source = sources[copy.Source];
        var random = RandomOf(copy);
        var (household, home) = Home(copy, random);
        var trips = Array.ConvertAll(source.Trips, trip => trip with { Id = Id(trip.Id, copy), HouseholdId = household.Id });
        if (IsWhole)
        {
            return (household, trips);
        }

        var spots = source.Places.Draw(home, random);
        GeoPoint[] places = [.. spots.Select((spot, visit) => visit == 0 && household.Home is { } own ? own : Terrain.Place(spot, random))];
        var shifts = source.Times.Draw(random);
        for (var row = 0; row < trips.Length; row++)
        {
            var (from, to) = source.Places.Ends[row];
            var moved =
                trips[row] with { Origin = from is null ? null : places[from.Value], Destination = to is null ? null : places[to.Value] };
            trips[row] = source.Times.OutsetOf[row] is { } outset
                ? DayTimes.Shifted(moved, source.Trips[row], shifts[outset], Demand.Travel)
                : moved;
        }

        return (household, trips);
    }

    private static string Id(string surveyed, Copy copy) => FormattableString.Invariant($"{surveyed}_{copy.Number + 1}");

    private (double, int) Turn(Copy copy, int[] counts) =>
        ((copy.Number + new SeededRandom(~sources[copy.Source].Seed).NextDouble()) / counts[copy.Source], copy.Source);

    private SeededRandom RandomOf(Copy copy) => new(SeededRandom.Scramble(sources[copy.Source].Seed + (ulong)copy.Number + 1));

    private Donor? HomeDonor(Copy copy) =>
        sources[copy.Source].HomeCell?.At((new SeededRandom(sources[copy.Source].Seed).NextDouble() + (copy.Number * GoldenRatio)) % 1);

    private (Household Household, Spot? Home) Home(Copy copy, SeededRandom random)
    {
        var surveyed = sources[copy.Source].Household;
        var spot = !IsWhole && HomeDonor(copy) is { } donor ? Terrain.Around(donor.Spot, donor.Reach, isHome: true, random) : (Spot?)null;
        return (new Household(Id(surveyed.Id, copy), spot is { } at ? Terrain.Place(at, random) : surveyed.Home, surveyed.Vehicles), spot);
    }

    /// <summary>Car travel has places and times of its own, so what the plan serves is pooled apart from the rest.</summary>
    private void Pool()
    {
        var visits = sources.Index().SelectMany(one => one.Item.Places.Visits, (one, visit) => (Source: one.Index, Visit: visit));
        foreach (var kind in visits.GroupBy(one => (one.Visit.IsServed, one.Visit.Purpose)))
        {
            Donor[] places = [.. kind.Select(one => new Donor(one.Source, one.Visit.Spot, sources[one.Source].Weight, Reach: 0))];
            var cells = PlacePool.CellsOf(places, isHome: kind.Key.Purpose is null, Terrain);
            kind.Zip(cells).ToList().ForEach(pair => pair.First.Visit.Cell = pair.Second);
        }

        var outsets = sources.SelectMany(source => source.Times.Outsets, (source, outset) => (Source: source, Outset: outset));
        foreach (var kind in outsets.GroupBy(one => one.Outset.IsServed))
        {
            DayTimes.Band([.. kind.Select(one => (one.Outset, one.Source.Weight))], kind.DistinctBy(one => one.Source.Seed).Count());
        }
    }
}
