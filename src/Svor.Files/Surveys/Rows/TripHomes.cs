using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using Svor.Model.Travel;

namespace Svor.Files.Surveys.Rows;

/// <summary>Gives homes to households that have no column for them: where their trips most often start or end at home.</summary>
internal static class TripHomes
{
    /// <exception cref="InputException">No trip starts or ends at home.</exception>
    public static IReadOnlyList<Household> Apply(
        IReadOnlyList<Household> households, IReadOnlyList<Trip> trips, string file, SurveyNotes notes)
    {
        const string Cure = """Add home_lat and home_lon, or home_zone, or name your columns in mapping.json: """ +
            """{"households": {"columns": {"home_lat": "...", "home_lon": "..."}}}.""";
        if (!trips.SelectMany(EndsAtHome).Any())
        {
            throw new InputException($"{file}: column home_lat is missing, and no trip starts or ends at home to show it. {Cure}");
        }

        var rows = new HouseholdRows(trips);
        var homed = households.Changed((household, _) =>
            rows.Of(household.Id).SelectMany(row => EndsAtHome(trips[row])).ToList() is { Count: > 0 } ends
                ? household with { Home = ends.CountBy(place => place).MaxBy(place => place.Value).Key }
                : household);
        var found = homed.Count(household => household.Home is not null);
        notes.Add(NoteKind.Guessed, $"{file} gives no homes, so for {Wording.Count(found, "household")} the home is the place " +
            $"where its trips most often start or end at home. If the survey has homes: {Cure}");
        notes.AddCount(
            NoteKind.Warning, file, homed.Count - found, "household", "with no trip from or to home, kept but not clustered by residence.");
        return homed;
    }

    private static IEnumerable<GeoPoint> EndsAtHome(Trip trip)
    {
        if (trip is { OriginPurpose: Purpose.Home, Origin: { } origin })
        {
            yield return origin;
        }

        if (trip is { Purpose: Purpose.Home, Destination: { } destination })
        {
            yield return destination;
        }
    }
}
