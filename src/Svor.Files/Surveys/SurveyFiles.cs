using System.Globalization;
using Svor.Files.Storage;
using Svor.Files.Tables.Csv;
using Svor.Model.Demand;

namespace Svor.Files.Surveys;

/// <summary>Writes a survey in Svor's own layout, leaving out the optional columns that it has no use for.</summary>
internal static class SurveyFiles
{
    public static IReadOnlyList<PlanFile> Of(Survey survey) => Of(survey, survey.Households, survey.Trips);

    /// <summary>For rows that are made as they are written, with the columns that a small example needs.</summary>
    public static IReadOnlyList<PlanFile> Of(Survey example, IEnumerable<Household> households, IEnumerable<Trip> trips) =>
    [
        PlanFile.Csv("households.csv", HouseholdLayout(example), households),
        PlanFile.Csv("trips.csv", TripLayout(example.Trips), trips),
    ];

    /// <summary>
    /// Adds the column that marks a synthetic survey, if it is one, and then any weights. The mark is in the table so that it goes
    /// wherever the table goes.
    /// </summary>
    public static CsvLayout<Household> Marked(CsvLayout<Household> layout, Survey survey)
    {
        var marked = survey.Origin.IsSynthetic ? layout.Truth("synthetic", _ => true) : layout;
        return survey.IsWeighted() ? marked.Text("weight", household => household.Weight?.ToString(CultureInfo.InvariantCulture)) : marked;
    }

    public static CsvLayout<Household> HouseholdLayout(Survey survey)
    {
        var layout = new CsvLayout<Household>()
            .Text("household_id", household => household.Id)
            .Place("home_", household => household.Home)
            .Whole("vehicles", household => household.Vehicles);
        if (survey.Households.Any(household => household.ClusterId is not null))
        {
            layout.Text("cluster_id", household => household.ClusterId);
        }

        return Marked(layout, survey);
    }

    public static CsvLayout<Trip> TripLayout(IReadOnlyList<Trip> trips)
    {
        var layout = new CsvLayout<Trip>()
            .Text("trip_id", trip => trip.Id)
            .Text("household_id", trip => trip.HouseholdId)
            .Text("person_id", trip => trip.PersonId)
            .Place("origin_", trip => trip.Origin)
            .Place("dest_", trip => trip.Destination)
            .Time("depart", trip => trip.Depart)
            .Time("arrive", trip => trip.Arrive)
            .Word("origin_purpose", trip => trip.OriginPurpose)
            .Word("purpose", trip => trip.Purpose)
            .Word<Mode>("mode", trip => trip.Mode);
        if (trips.Any(trip => trip.EarliestDeparture is not null || trip.LatestArrival is not null))
        {
            layout.Time("earliest_departure", trip => trip.EarliestDeparture).Time("latest_arrival", trip => trip.LatestArrival);
        }

        if (trips.Any(trip => trip.Essential is not null))
        {
            layout.Truth("essential", trip => trip.Essential);
        }

        if (trips.Any(trip => trip.People != 1))
        {
            layout.Whole("party", trip => trip.People);
        }

        return trips.Any(trip => trip.DurationSeconds is not null)
            ? layout.Minutes("duration_minutes", trip => trip.DurationSeconds)
            : layout;
    }
}
