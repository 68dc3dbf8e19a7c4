using Svor.Model.Travel;

namespace Svor.Model.Rentals.Live;

/// <summary>
/// Where rentals may start and end: the box around a plan's stops, grown to whole quarter degrees and then by one more. So coarse
/// an edge gives away nobody's home.
/// </summary>
internal sealed record ServiceArea(double South, double North, double West, double East)
{
    private const double Step = 0.25;

    public static ServiceArea Everywhere { get; } = new(-90, 90, -180, 180);

    public static ServiceArea Around(IEnumerable<GeoPoint> places, GeoPoint? depot = null)
    {
        var (south, north, west, east) = (90.0, -90.0, 180.0, -180.0);
        foreach (var place in depot is null ? places : places.Append(depot.Value))
        {
            if (!place.HasCoordinates)
            {
                return Everywhere;
            }

            (south, north) = (Math.Min(south, place.Lat), Math.Max(north, place.Lat));
            (west, east) = (Math.Min(west, place.Lon), Math.Max(east, place.Lon));
        }

        return south > north ? Everywhere : new(Down(south), Up(north), Down(west), Up(east));
    }

    /// <summary>True of a zone without coordinates: the skims decide whether it can be reached.</summary>
    public bool Contains(GeoPoint place) =>
        !place.HasCoordinates || (place.Lat >= South && place.Lat <= North && place.Lon >= West && place.Lon <= East);

    private static double Down(double degrees) => (Math.Floor(degrees / Step) - 1) * Step;

    private static double Up(double degrees) => (Math.Ceiling(degrees / Step) + 1) * Step;
}
