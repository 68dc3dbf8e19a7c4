using Svor.Files.Mappings;
using Svor.Model;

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
        var count = rows.Tally.InUnknownZones;
        if (count <= Many * rows.Count)
        {
            return;
        }

        var first = rows.Trips.First(TripTally.IsInUnknownZone).Flaw!;
        var text = $"{file}: {Wording.Count(count, "trip")} of {rows.Count} with an unknown zone. The first: {first.Text} " +
            CrosswalkSource.Cure;
        notes.Add(NoteKind.Warning,
            count > NearlyAll * rows.Count && rows.Count >= EnoughTrips ? throw new InputException(text) : text);
    }
}
