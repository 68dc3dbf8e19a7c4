using Svor.Files.Tables;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using Svor.Model.Settings;

namespace Svor.Files.Surveys.Rows;

/// <summary>Names the trips whose household the survey lacks, and the likeliest cause: one id, written two ways.</summary>
internal static class UnknownHouseholds
{
    /// <exception cref="InputException">No trip belongs to a known household.</exception>
    public static void Check(Survey survey, Func<string, bool> isKnown, string tripsFile, string householdsFile, SurveyNotes notes)
    {
        if (survey.Trips.HouseholdIds().All(isKnown))
        {
            return;
        }

        // A flawed trip is skipped for its own reason.
        var strangers = survey.Trips
            .Where(trip => trip.Flaw is null && !isKnown(trip.HouseholdId))
            .CountBy(trip => trip.HouseholdId)
            .ToList();
        if (strangers.Count == 0)
        {
            return;
        }

        List<string> ids = [.. strangers.Select(stranger => stranger.Key)];
        var count = strangers.Sum(stranger => stranger.Value);
        var cure = $"Add them, or correct household_id. {new NearestIds(survey.Households.Select(household => household.Id)).Explain(ids)}";
        var text = $"{tripsFile}: {Wording.Count(count, "trip")} of unknown households cannot be planned. {householdsFile} " +
            $"lacks {Wording.List([.. ids.Select(id => Spelling.Quote(id))])}. {cure}";
        if (count == survey.Trips.Count(trip => trip.Flaw is null))
        {
            throw new InputException(text);
        }

        notes.Add(NoteKind.Warning, text);
    }
}
