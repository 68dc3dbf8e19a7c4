namespace Svor.Model.Demand.Packing;

/// <summary>Work on a survey's lists that leaves a packed one packed.</summary>
internal static class SurveyLists
{
    /// <summary>Up to so many trips or households are held as objects, which are quicker to use.</summary>
    public const int MostPlain = 200_000;

    /// <summary>The same survey, packed if it has more than so many trips or households, and otherwise as plain lists.</summary>
    public static Survey Fitted(Survey survey, int mostPlain) => Math.Max(survey.Trips.Count, survey.Households.Count) > mostPlain
        ? survey with
        {
            Households = survey.Households as PackedHouseholds ?? PackedHouseholds.Of(survey.Households),
            Trips = survey.Trips as PackedTrips ?? PackedTrips.Of(survey.Trips),
        }
        : survey with { Households = survey.Households.ToList(), Trips = survey.Trips.ToList() };

    /// <summary>A copy in which each trip is what the change makes of it and its index.</summary>
    public static IReadOnlyList<Trip> Changed(this IReadOnlyList<Trip> trips, Func<Trip, int, Trip> change) =>
        trips is PackedTrips ? PackedTrips.Of(trips.Select(change)) : trips.Select(change).ToList();

    /// <summary>A copy in which each household is what the change makes of it and its index.</summary>
    public static IReadOnlyList<Household> Changed(this IReadOnlyList<Household> households, Func<Household, int, Household> change) =>
        households is PackedHouseholds ? PackedHouseholds.Of(households.Select(change)) : households.Select(change).ToList();

    public static IEnumerable<string> HouseholdIds(this IReadOnlyList<Trip> trips) =>
        (trips as PackedTrips)?.HouseholdIds() ?? trips.Select(trip => trip.HouseholdId);

    /// <summary>All trips, or of a huge survey enough for a mean or a median, from all over its list.</summary>
    public static IReadOnlyList<Trip> EvenSample(this IReadOnlyList<Trip> trips) => trips.Count <= MostPlain
        ? trips
        : PackedTrips.Of(Enumerable.Range(0, MostPlain).Select(index => trips[(int)((long)index * trips.Count / MostPlain)]));
}
