using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Populations;

/// <summary>A place of a surveyed household's day.</summary>
/// <param name="Spot">Where it was.</param>
/// <param name="Purpose">What was first done there. Null for the home itself.</param>
internal sealed record Visit(Spot Spot, Purpose? Purpose)
{
    /// <summary>Whether a trip that the plan serves starts or ends there. For the home, whether the household has any.</summary>
    public bool IsServed { get; set; }

    /// <summary>The earlier visits whose distance from it is to be kept, the nearest first.</summary>
    public List<(int Visit, double Metres)> Ties { get; } = [];

    /// <summary>The places that may stand in for it. Set once every day has been read.</summary>
    public Lottery<Donor> Cell { get; set; } = null!;
}

/// <summary>
/// The places of one surveyed household, and how to draw others like them. Each is replaced by a neighbour of its own kind that keeps
/// the lengths of its trips, or failing that by a place at the right distance in such a neighbour's direction.
/// </summary>
internal sealed class DayPlaces
{
    private const int NeighboursTried = 12;
    private const int DirectionsTried = 8;

    // The search ends at a place that keeps the lengths within this share of their mean.
    private const double CloseEnough = 0.1;

    // Two places belong together, with or without a trip between them, if they are this much nearer than the trips are long.
    private const double TimesNearer = 4;

    private readonly Terrain terrain;
    private readonly List<Visit> visits = [];

    public DayPlaces(Household household, IReadOnlyList<(Trip Trip, bool IsServed)> trips, Terrain terrain)
    {
        this.terrain = terrain;
        Dictionary<(GeoPoint, bool IsHome), int> numbers = [];
        Dictionary<string, (GeoPoint? Place, int? Visit)> whereabouts = new(StringComparer.Ordinal);
        HasHome = household.Home is not null;
        VisitAt(household.Home, Purpose.Home, trips.Any(trip => trip.IsServed));
        Ends = new (int?, int?)[trips.Count];
        foreach (var (row, (trip, isServed)) in trips.Index().OrderBy(row => SurveyClock.Start(row.Item.Trip) ?? int.MaxValue))
        {
            var (lastPlace, lastVisit) = whereabouts.GetValueOrDefault(trip.PersonId ?? "");
            var origin = trip.OriginPurpose is null && lastPlace == trip.Origin
                ? lastVisit
                : VisitAt(trip.Origin, trip.OriginPurpose, isServed);
            var destination = VisitAt(trip.Destination, trip.Purpose, isServed);
            Ends[row] = (origin, destination);
            whereabouts[trip.PersonId ?? ""] = (trip.Destination, destination);
            if (origin is { } from && destination is { } to && from != to)
            {
                Tie(Math.Max(from, to), Math.Min(from, to));
            }
        }

        for (var visit = 1; visit < visits.Count; visit++)
        {
            var nearest = Enumerable.Range(0, visit).MinBy(other => Metres(visit, other));
            if (visits[visit].Ties.TrueForAll(tie => TimesNearer * Metres(visit, nearest) < tie.Metres))
            {
                Tie(visit, nearest);
            }

            visits[visit].Ties.Sort((one, other) => (one.Metres, one.Visit).CompareTo((other.Metres, other.Visit)));
        }

        // An errand in the home's own zone is a visit apart, which a polygon can give a point of its own.
        int? VisitAt(GeoPoint? place, Purpose? purpose, bool isServed)
        {
            if (place is not { } known)
            {
                return null;
            }

            var isHome = known == household.Home && purpose is null or Purpose.Home;
            if (numbers.TryAdd((known, isHome), visits.Count))
            {
                visits.Add(new Visit(terrain.SpotOf(known), isHome ? null : purpose ?? Purpose.Other));
            }

            var number = numbers[(known, isHome)];
            visits[number].IsServed |= isServed;
            return number;
        }
    }

    /// <summary>If so, it is the first visit.</summary>
    public bool HasHome { get; }

    public IReadOnlyList<Visit> Visits => visits;

    /// <summary>For each trip, the visits at its ends. Null for an end without a place.</summary>
    public (int? Origin, int? Destination)[] Ends { get; }

    /// <summary>A spot for each visit, given the home's if there is one.</summary>
    public Spot[] Draw(Spot? home, SeededRandom random)
    {
        var spots = new Spot[visits.Count];
        for (var visit = 0; visit < spots.Length; visit++)
        {
            spots[visit] = visit == 0 && home is { } given ? given : Draw(visits[visit], spots, random);
        }

        return spots;
    }

    private double Metres(int visit, int other) => terrain.Metres(visits[visit].Spot, visits[other].Spot);

    private void Tie(int visit, int earlier)
    {
        if (Metres(visit, earlier) is var metres && double.IsFinite(metres) && !visits[visit].Ties.Contains((earlier, metres)))
        {
            visits[visit].Ties.Add((earlier, metres));
        }
    }

    private Spot Draw(Visit visit, Spot[] spots, SeededRandom random)
    {
        var ties = visit.Ties;
        if (ties is [var (twin, _), ..] && visits[twin].Spot == visit.Spot)
        {
            return spots[twin];
        }

        var enough = ties.Count == 0 ? 0 : CloseEnough * ties.Average(tie => tie.Metres);
        var (best, least) = (visit.Spot, double.PositiveInfinity);
        for (var tries = 0; tries < NeighboursTried + DirectionsTried && least > enough; tries++)
        {
            var donor = visit.Cell.At(random.NextDouble());
            var spot = tries < NeighboursTried
                ? terrain.Around(donor.Spot, donor.Reach, isHome: false, random)
                : terrain.Near(Target(visit, spots, tries == NeighboursTried, donor.Spot.At, random), random);
            var error = 0.0;
            foreach (var (other, metres) in ties)
            {
                error += Math.Abs(terrain.Metres(spot, spots[other]) - metres);
            }

            (best, least) = error < least ? (spot, error) : (best, least);
        }

        return best;
    }

    /// <summary>A point as far from the nearest tie as the visit was. A second tie gives the first try its direction.</summary>
    private PlanePoint Target(Visit visit, Spot[] spots, bool isFirst, PlanePoint towards, SeededRandom random)
    {
        var anchor = visit.Ties[0].Visit;
        var (was, now) = (visits[anchor].Spot.At, spots[anchor].At);
        var step = visit.Spot.At - was;
        if (isFirst && visit.Ties is [_, var (second, _), ..])
        {
            return now + step.Turned(visits[second].Spot.At - was, spots[second].At - now);
        }

        return now + step.Turned(step, towards == now ? PlanePoint.InDisc(random) : towards - now);
    }
}
