using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Svor.Model.Travel;

namespace Svor.Model.Rentals.Live;

/// <summary>
/// Lower bounds on driving times from the triangle inequality and eight places on the rim of an area's ground, as in Goldberg and
/// Harrelson's ALT (2005). Once a place's times to and from those are known, a bound costs one vector subtraction.
/// </summary>
internal sealed class Landmarks
{
    private const int Count = 8;

    private static readonly ConditionalWeakTable<LiveArea, Landmarks> Known = [];

    private readonly ITravelModel travel;
    private readonly GeoPoint[] rim;

    /// <summary>Where travel breaks the triangle inequality there are no landmarks, and every bound is zero.</summary>
    private Landmarks(LiveArea area, ITravelModel travel)
    {
        this.travel = travel;
        GeoPoint[] places = [.. area.Vehicles.SelectMany(vehicle => vehicle.OwnerStops, (_, stop) => stop.Place).Distinct()];

        // Zones without coordinates have no rim, but any places give valid bounds.
        rim = places.Length == 0 || !travel.ObeysTriangleInequality ? [] :
        [
            .. Enumerable.Range(0, Count)
                .Select(i => double.SinCosPi(2.0 * i / Count))
                .Select(bearing => places.MaxBy(place => place.Along(bearing.CosPi, bearing.SinPi))),
        ];
    }

    /// <summary>One for all of an area's dates.</summary>
    public static Landmarks Of(LiveArea area, ITravelModel travel) => Known.GetValue(area, one => new Landmarks(one, travel));

    /// <summary>Times from or to a place, with some seconds more for each.</summary>
    public static Vector128<short> Plus(Vector128<short> times, int seconds) =>
        Vector128.AddSaturate(times, Vector128.Create(short.CreateSaturating(seconds)));

    /// <summary>The greatest amount by which one set of times exceeds the other, or zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Excess(Vector128<short> times, Vector128<short> others)
    {
        var most = Vector128.Max(times - others, Vector128<short>.Zero);
        most = Vector128.Max(most, Vector128.Shuffle(most.AsInt32(), Vector128.Create(2, 3, 0, 1)).AsInt16());
        most = Vector128.Max(most, Vector128.Shuffle(most.AsInt32(), Vector128.Create(1, 0, 3, 2)).AsInt16());
        return Vector128.Max(most, (most.AsInt32() >>> 16).AsInt16()).ToScalar();
    }

    /// <summary>The drive from a to b takes at least the excess of a's times over b's.</summary>
    public Vector128<short> TimesFrom(GeoPoint place) => Times(landmark => travel.Seconds(place, landmark));

    /// <summary>The drive from a to b takes at least the excess of b's times over a's.</summary>
    public Vector128<short> TimesTo(GeoPoint place) => Times(landmark => travel.Seconds(landmark, place));

    /// <summary>Capping times at nine hours only weakens a bound.</summary>
    private Vector128<short> Times(Func<GeoPoint, int> seconds) => rim.Length == 0
        ? Vector128<short>.Zero
        : Vector128.Create(Array.ConvertAll(rim, landmark => short.CreateSaturating(seconds(landmark))));
}
