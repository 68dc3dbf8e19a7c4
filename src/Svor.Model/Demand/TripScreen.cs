using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Demand;

/// <summary>Decides which of a survey's rows are not planned, and why.</summary>
internal static class TripScreen
{
    private static readonly Reason UnknownHousehold = new(
        "unknown_household", "Its household is not among the survey's households. Add the household or correct household_id.");

    private static readonly Reason MissingPlace = new(
        "missing_place", "Its origin or destination has no place. Give both ends coordinates or a zone.");

    private static readonly Reason MissingTime = new(
        "missing_time", "It has no time. Give depart, or both earliest_departure and latest_arrival.");

    private static readonly Reason TimesOutOfOrder = new(
        "times_out_of_order", "It ends before it starts, and would last over 12 hours if it crossed midnight. Correct its times.");

    private static readonly Reason Duplicate = new(
        "duplicate", "An earlier row has the same person, places, times and purpose. Remove it or correct person_id.");

    private static readonly Dictionary<Mode, Reason> ModeLeftOut = Enum.GetValues<Mode>().ToDictionary(mode => mode, mode => new Reason(
        "mode_left_out", $"Its mode ({Spelling.Of(mode)}) is not planned. Add it to the modes to plan it."));

    /// <summary>For each trip the reason to skip it, or null.</summary>
    /// <exception cref="InputException">Two households have one id.</exception>
    public static Reason?[] ReasonsToSkip(Survey survey, int?[] persons, DemandSettings settings)
    {
        var households = new HashSet<string>(survey.Households.Count, StringComparer.Ordinal);
        if (survey.Households.FirstOrDefault(household => !households.Add(household.Id)) is { } repeated)
        {
            throw new InputException($"Two households have the id {Spelling.Quote(repeated.Id)}. Give each an id of its own.");
        }

        var modes = settings.Modes.ToHashSet();
        var seen = new HashSet<PersonTrip>(survey.Trips.Count);
        return [.. survey.Trips.Select(ReasonToSkip)];

        Reason? ReasonToSkip(Trip trip, int row)
        {
            var times = SurveyClock.HasGivenWindow(trip) ? SurveyClock.Given(trip) : SurveyClock.Reported(trip);
            return trip switch
            {
                { Flaw: { } flaw } => flaw,
                _ when !modes.Contains(trip.Mode) => ModeLeftOut[trip.Mode],
                _ when !households.Contains(trip.HouseholdId) => UnknownHousehold,
                { Origin: null } or { Destination: null } => MissingPlace,
                _ when times is null => SurveyClock.Start(trip) is null ? MissingTime : TimesOutOfOrder,
                { Origin: { } origin, Destination: { } destination } when persons[row] is { } person
                    && !seen.Add(new(person, origin, destination, times.Value, SurveyClock.Reported(trip), trip.Purpose, trip.Essential))
                    => Duplicate,
                _ => null,
            };
        }
    }

    private readonly record struct PersonTrip(
        int Person, GeoPoint Origin, GeoPoint Destination, TimeWindow Times, TimeWindow? Reported, Purpose? Purpose, bool? Essential);
}
