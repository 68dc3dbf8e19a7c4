using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Svor.Model.Demand;
using Svor.Model.Travel;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Rentals.Live;

/// <summary>What stands for a place in a renter's answer, and the seconds to allow for getting from the one to the other.</summary>
internal readonly record struct StandIn(GeoPoint Place, int Margin);

/// <summary>
/// Keeps owners' places out of renters' answers. An exact answer would give the distance to a parked car, and a few of them a home.
/// So each owner's place is replaced by the middle of its cell in a fixed grid, with a margin that depends on the cell alone, and each
/// owner's time is rounded to five minutes. Thread-safe.
/// </summary>
internal sealed class CoarsePlaces
{
    public const int TimeStep = 300;

    private const double CellDegrees = 0.01;
    private const int SamplesAcross = 5;

    private static readonly ConditionalWeakTable<LiveFleet, CoarsePlaces> Known = [];

    private readonly LiveFleet fleet;
    private readonly ILookup<(int, int), GeoPoint>? centroids;
    private readonly ConcurrentDictionary<(int Row, int Column), StandIn> cells = new();

    private CoarsePlaces(LiveFleet fleet)
    {
        this.fleet = fleet;
        centroids = fleet.Zones?.All.Where(zone => zone.HasCoordinates).ToLookup(CellOf);
    }

    public static CoarsePlaces Of(LiveFleet fleet) => Known.GetValue(fleet, one => new CoarsePlaces(one));

    public StandIn For(Waypoint at)
    {
        if (!IsHidden(at))
        {
            return new StandIn(at.Place, 0);
        }

        // Skims know a place only by its zone.
        var place = at.Place.Zone is { } zone ? fleet.Zones?.Find(zone) ?? at.Place : at.Place;
        return place.HasCoordinates && fleet.Zones?.HaveCentroids != false
            ? cells.GetOrAdd(CellOf(place), Measure)
            : new StandIn(place, fleet.Travel.Skims()?.SecondsWithin(place) ?? 0);
    }

    /// <summary>The window with owners' times rounded inwards and their places replaced. The margins are the caller's to add.</summary>
    public DatedWindow Coarse(DatedWindow window)
    {
        if (!IsHidden(window.Free) && !IsHidden(window.Due))
        {
            return window;
        }

        var (from, to) = (For(window.Free), For(window.Due));
        var free = new Waypoint(from.Place, IsHidden(window.Free) ? RoundedDown(window.Free.Time + TimeStep - 1) : window.Free.Time);
        var due = new Waypoint(to.Place, IsHidden(window.Due) ? RoundedDown(window.Due.Time) : window.Due.Time);
        var leaves = fleet.Departure(from.Place, to.Place, due.Time - to.Margin) - from.Margin;
        return window with { Free = free, Due = due, LeavesAt = Math.Min(leaves, window.LeavesAt) };
    }

    /// <summary>Whether a vehicle is surely in time from a renter's place to what is due next, as far as a renter may be told.</summary>
    public bool Reaches(Waypoint from, Waypoint due) =>
        fleet.Reaches(from, due)
        && (!IsHidden(due)
            || (For(due) is var (place, margin) && fleet.Reaches(from, new Waypoint(place, RoundedDown(due.Time) - margin))));

    private static long RoundedDown(long instant) => instant / TimeStep * TimeStep;

    private static (int Row, int Column) CellOf(GeoPoint place)
    {
        var row = (int)Math.Floor(place.Lat / CellDegrees);
        return (row, (int)Math.Floor(place.Lon / WidthOf(row)));
    }

    /// <summary>Degrees of longitude that make a row's cells as wide as they are tall, 1.1 km.</summary>
    private static double WidthOf(int row) => CellDegrees / Math.Max(0.01, Math.Round(double.CosPi((row + 0.5) * CellDegrees / 180), 2));

    private bool IsHidden(Waypoint at) => at.IsPrivate && fleet.HidesOwners;

    /// <summary>The margin is the slowest drive of the day between the middle and a grid of points, or any zone, in the cell.</summary>
    private StandIn Measure((int Row, int Column) cell)
    {
        var middle = PointAt(0.5, 0.5);
        var steps = Enumerable.Range(0, SamplesAcross).Select(step => step / (SamplesAcross - 1.0));
        var samples = centroids?[cell] ?? steps.SelectMany(_ => steps, PointAt);
        var drives = samples.SelectMany(point => new[] { (From: point, To: middle), (From: middle, To: point) });
        if (fleet.Travel is ProfileTravel)
        {
            // One profile slows all drives alike, so the longest is the slowest at any hour.
            drives = drives.OrderByDescending(drive => Quickest(drive.From, drive.To)).Take(1);
        }

        var margin = drives.Select(drive => fleet.Travel.SlowestDrive(drive.From, drive.To, 0, 2 * SurveyClock.Day))
            .Where(seconds => seconds < ITravelModel.Unreachable)
            .Append(fleet.Travel.Skims()?.SecondsWithin(middle) ?? 0)
            .Max();
        return new StandIn(middle, margin + 1);

        int Quickest(GeoPoint from, GeoPoint to) => fleet.Travel.Seconds(from, to) is < ITravelModel.Unreachable and var time ? time : 0;

        GeoPoint PointAt(double north, double east)
        {
            var point = new GeoPoint(
                Math.Clamp((cell.Row + north) * CellDegrees, -90, 90), Math.Clamp((cell.Column + east) * WidthOf(cell.Row), -180, 180));
            return fleet.Zones is { } zones ? zones.All[zones.RowOf(point)] : point;
        }
    }
}
