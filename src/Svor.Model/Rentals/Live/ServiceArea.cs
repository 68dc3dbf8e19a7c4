using Svor.Model.Travel;

namespace Svor.Model.Rentals.Live;

/// <summary>
/// Where rentals may start and end: the box around a plan's stops, grown to whole quarter degrees and then by one more. So coarse
/// an edge gives away nobody's home.
/// </summary>
internal sealed record ServiceArea(double South, double North, double West, double East)
{
    private const double Step = 0.25;

    public static ServiceArea Around(IReadOnlyCollection<GeoPoint> places) =>
        places.Count == 0 || places.Any(place => !place.HasCoordinates)
        ? new(-90, 90, -180, 180)
        : new(Down(places.Min(p => p.Lat)), Up(places.Max(p => p.Lat)), Down(places.Min(p => p.Lon)), Up(places.Max(p => p.Lon)));

    /// <summary>True of a zone without coordinates: the skims decide whether it can be reached.</summary>
    public bool Contains(GeoPoint place) =>
        !place.HasCoordinates || (place.Lat >= South && place.Lat <= North && place.Lon >= West && place.Lon <= East);

    private static double Down(double degrees) => (Math.Floor(degrees / Step) - 1) * Step;

    private static double Up(double degrees) => (Math.Ceiling(degrees / Step) + 1) * Step;
}
