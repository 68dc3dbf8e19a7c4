using Svor.Files.Mappings;
using Svor.Model;
using Svor.Model.Demand;

namespace Svor.Files.Surveys.Rows;

/// <summary>Many unknown zones show that the survey uses another system of zones, so that even those that match are other places.</summary>
internal static class UnknownZones
{
    private const double Many = 0.2;
    private const double NearlyAll = 0.9;
    private const int EnoughTrips = 20;

    /// <exception cref="InputException">Nearly every trip has an unknown zone.</exception>
    public static void Check(TripRows rows, string file, SurveyNotes notes)
    {
        List<Reason> flaws = rows.Trips.Flaws.Any(IsOfZone)
            ? [.. rows.Trips.Select(trip => trip.Flaw).OfType<Reason>().Where(IsOfZone)]
            : [];
        if (flaws.Count <= Many * rows.Count)
        {
            return;
        }

        var text = $"{file}: {Wording.Count(flaws.Count, "trip")} of {rows.Count} with an unknown zone. The first: {flaws[0].Text} " +
            CrosswalkSource.Cure;
        notes.Add(NoteKind.Warning,
            flaws.Count > NearlyAll * rows.Count && rows.Count >= EnoughTrips ? throw new InputException(text) : text);
    }

    private static bool IsOfZone(Reason flaw) => flaw.Code == "unknown_zone";
}
