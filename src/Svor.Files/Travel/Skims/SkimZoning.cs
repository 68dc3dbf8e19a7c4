using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;

namespace Svor.Files.Travel.Skims;

/// <summary>Puts the places that name no zone into that of the nearest centroid.</summary>
internal static class SkimZoning
{
    private const int MostRemembered = 200_000;

    /// <exception cref="InputException">There are such places, but no centroids.</exception>
    public static Survey Apply(Survey survey, SkimZones zones, SurveyNotes notes)
    {
        var zoneless = survey.Places().Where(place => place.Zone is null).DistinctBy(place => (place.Lat, place.Lon)).Count();
        if (zoneless == 0)
        {
            return survey;
        }

        if (!zones.HaveCentroids)
        {
            throw new InputException($"Skims need zones, but the survey gives none for {Wording.Count(zoneless, "place")}. " +
                "Fill in home_zone, origin_zone and dest_zone, or add a zones.csv with the centroids of the skims' zones.");
        }

        notes.Add(NoteKind.Guessed, $"{Wording.Count(zoneless, "place")} without a zone took that of the nearest centroid.");
        Dictionary<GeoPoint, GeoPoint?> located = [];
        return survey with
        {
            Households = survey.Households.Changed((household, _) => household with { Home = Zoned(household.Home) }),
            Trips = survey.Trips.Changed((trip, _) => trip with { Origin = Zoned(trip.Origin), Destination = Zoned(trip.Destination) }),
        };

        GeoPoint? Zoned(GeoPoint? place)
        {
            if (located.Count == MostRemembered)
            {
                located.Clear();
            }

            return place is not { Zone: null } point ? place
                : located.TryGetValue(point, out var known) ? known
                : located[point] = zones.Locate(point);
        }
    }
}
