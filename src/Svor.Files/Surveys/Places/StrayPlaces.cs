using Svor.Model.Demand;
using Svor.Model.Travel;
using static System.FormattableString;

namespace Svor.Files.Surveys.Places;

/// <summary>
/// Judges single places. Distance from the middle of a survey proves nothing, since a survey may cover a state or two cities, so each
/// verdict needs a contradiction: a mirror image among the other places, or a trip that nobody could have made.
/// </summary>
internal sealed class StrayPlaces
{
    // A trip up to this long shows that both its ends are places where people move about.
    private const double LocalMetres = 100_000;

    private const double MetresADegree = 112_000;
    private const double FarMetres = 300_000;
    private const double DaysDriveMetres = 1_000_000;

    // Mirror images that are nearer than this can both be real, in a country on the equator or the prime meridian.
    private const double OtherContinentMetres = 2_000_000;
    private const double FastestMetresASecond = 250 / 3.6;
    private const int RoundingSeconds = 900;

    private readonly PlaceGrid all;
    private readonly GeoPoint centre;
    private readonly Lazy<PlaceGrid> local;
    private readonly Dictionary<int, PlaceSlip> mirroredCubes = [];

    public StrayPlaces(PlaceGrid all, IEnumerable<Trip> trips)
    {
        this.all = all;
        centre = all.Centre;
        local = new(() => new PlaceGrid(
            trips.Where(trip => Metres(trip) <= LocalMetres).SelectMany(trip => new[] { trip.Origin, trip.Destination })));
        foreach (var (_, place) in all.Cubes)
        {
            if (Slip(place, meant => meant.MetresTo(place) > OtherContinentMetres) is { } slip)
            {
                mirroredCubes[PlaceGrid.Key(place)] = slip;
            }
        }
    }

    public static double? Metres(Trip trip) => trip is { Origin: { } from, Destination: { } to } ? from.MetresTo(to) : null;

    /// <summary>True for nearly every pair in a survey, and needs no trigonometry. An unknown place is far from nothing.</summary>
    public static bool AreSurelyLocal(GeoPoint? one, GeoPoint? another) =>
        one is not { } a || another is not { } b || (Math.Abs(a.Lat - b.Lat) + Math.Abs(a.Lon - b.Lon)) * MetresADegree < LocalMetres;

    /// <summary>Whether a place is far from where anybody makes a local trip.</summary>
    public bool IsRemote(GeoPoint place) => local.Value.Near(place) == 0;

    /// <summary>What is wrong with one end of a trip, if anything.</summary>
    /// <param name="trip">The trip.</param>
    /// <param name="end">The end to judge.</param>
    /// <param name="other">Its other end.</param>
    /// <param name="home">The household's home.</param>
    /// <param name="diary">Where the person's neighbouring trip has this same stop.</param>
    public Reason? OfEnd(Trip trip, GeoPoint end, GeoPoint? other, GeoPoint? home, GeoPoint? diary)
    {
        if (mirroredCubes.Count == 0 && AreSurelyLocal(end, other) && AreSurelyLocal(end, home))
        {
            return null;
        }

        var metres = other?.MetresTo(end) ?? 0;
        var seconds = SurveyClock.Reported(trip)?.Seconds is > 0 and var reported ? reported : (int?)null;
        var drivable = metres <= (seconds + RoundingSeconds) * FastestMetresASecond;
        if ((Mirrored(end) ?? (drivable && metres > LocalMetres ? null : SlipFrom(end, other) ?? SlipFrom(end, home))) is { } slip)
        {
            return Of(slip);
        }

        // A flight has no mode of its own, and the lonelier end of a trip is the one to doubt.
        if (metres <= LocalMetres || drivable || trip.Mode is Mode.Other or Mode.Train or Mode.Transit
            || all.Near(end) > all.Near(other!.Value))
        {
            return null;
        }

        var why = seconds switch
        {
            not null when metres > FarMetres || IsRemote(end) => $"too far for its {Wording.Count(seconds.Value / 60, "minute")}",
            null when metres > DaysDriveMetres && IsRemote(end) => "more than a day's drive",
            null when diary?.MetresTo(other.Value) <= LocalMetres && diary?.MetresTo(end) > LocalMetres && IsRemote(end) =>
                "and the person's other trips stay near that",
            _ => null,
        };
        return why is null ? null : Outlier(metres, $"the trip's other end, {why}");
    }

    /// <summary>What is wrong with a home, given the nearest end of the household's sound trips.</summary>
    public Reason? OfHome(GeoPoint home, GeoPoint? nearest)
    {
        if (mirroredCubes.Count == 0 && nearest is not null && AreSurelyLocal(home, nearest))
        {
            return null;
        }

        if ((Mirrored(home) ?? SlipFrom(home, nearest)) is { } slip)
        {
            return Of(slip);
        }

        // Without trips of its own, a home can be judged only in a survey that is almost all in one region.
        var metres = home.MetresTo(nearest ?? centre);
        var far = nearest is null ? metres > DaysDriveMetres && all.Near(centre) >= 0.75 * all.Count : metres > FarMetres;
        return far && IsRemote(home) ? Outlier(metres, nearest is null ? "most of the survey" : "all of the household's trips") : null;
    }

    private static Reason Of(PlaceSlip slip) => new(slip.Code, $"{slip.Mistake}, to judge by the survey's other places. {slip.Cure}");

    private static Reason Outlier(double metres, string from) =>
        new("far_outlier", Invariant($"the place is a far outlier, {metres / 1000:N0} km from {from}. Correct it."));

    private PlaceSlip? Mirrored(GeoPoint place) => mirroredCubes.Count == 0 ? null : mirroredCubes.GetValueOrDefault(PlaceGrid.Key(place));

    private PlaceSlip? SlipFrom(GeoPoint place, GeoPoint? related) =>
        related is { } known && known.MetresTo(place) > FarMetres ? Slip(place, meant => meant.MetresTo(known) < LocalMetres / 2) : null;

    private PlaceSlip? Slip(GeoPoint place, Func<GeoPoint, bool> fits) =>
        PlaceSlip.All.FirstOrDefault(slip => slip.Undo(place) is { } meant && fits(meant) && all.Near(meant) > all.Near(place));
}
