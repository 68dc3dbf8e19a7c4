using Svor.Model.Settings;
using Svor.Model.Travel;
using static System.FormattableString;

namespace Svor.Model.Demand;

/// <summary>Turns a survey as reported into the parties that have to be carried.</summary>
internal static class DemandRules
{
    private static readonly Reason Unreachable = new(
        "unreachable", "No time or distance is known from its origin to its destination. Add that pair of zones to the skims.");

    /// <exception cref="InputException">No trip at all can be planned.</exception>
    public static TravelDemand Apply(Survey survey, PlanSettings settings)
    {
        if (survey.IsRequests && settings.Clustering != ClusteringMethod.Single)
        {
            throw new InputException("Ride requests have no households to group, so one operator serves them. Leave clustering out; " +
                "for a study, vary a setting, as in --vary ridesharing=true,false.");
        }

        survey = survey with { Travel = TravelDataOf(survey, settings, TravelModels.DataFor(settings, survey.Travel)) };
        var (speed, speedSource) = SpeedFit.Choose(survey, settings);
        var used = settings.AsUsed(speed, survey.Travel?.Kind ?? TravelKind.StraightLine);
        var travel = survey.TravelModel ?? TravelModels.For(used, survey.Travel);

        if (used.Depot is { } depot && (travel.Skims() is { } skims ? skims.Zones.Locate(depot) is null : !depot.HasCoordinates))
        {
            throw new InputException(travel.Skims() is not null
                ? "The depot is in no zone of the skims. Name one of their zones, as in zone:12."
                : "Only skims have zones. Give the depot as a latitude and a longitude.");
        }

        var persons = Persons.Number(survey.Trips);
        var skipped = TripScreen.ReasonsToSkip(survey, persons, used);
        var byPurpose = EssentialPurposes.Mark(survey.Trips, persons, used.Essential);
        var rows = Enumerable.Range(0, skipped.Length).Where(row => skipped[row] is null);
        JointTrip[] joint = [.. JointTrips.Form(survey.Trips, rows, byPurpose, used, travel)];
        var windows = PersonWindows.Derive(joint, persons, (int)Math.Round(used.Slack * 60));

        var trips = new TripOutcome[skipped.Length];
        List<Party> parties = [];
        foreach (var (trip, window) in joint.Zip(windows))
        {
            var outcomes = trip.CanBeServed ? Seat(trip, window, survey, used.Capacity, parties) : Refuse(trip, window);
            foreach (var (row, outcome) in trip.Rows.Zip(outcomes))
            {
                trips[row] = outcome;
            }
        }

        for (var row = 0; row < trips.Length; row++)
        {
            trips[row] ??= new TripOutcome(TripStatus.Skipped, survey.Trips[row].Essential ?? byPurpose[row], null, 0, [], skipped[row]);
        }

        return parties.Count > 0
            ? new TravelDemand(survey, used with { Days = survey.Days ?? DaysOf(parties) }, speedSource, travel, trips, parties)
            : throw NothingToPlan(survey, trips);
    }

    /// <summary>A curve is fitted if it is asked for, or if nothing else gives times. Too few trips for one leave straight lines.</summary>
    private static TravelData? TravelDataOf(Survey survey, DemandSettings settings, TravelData? read)
    {
        if (settings.Travel != TravelKind.Fitted
            && (settings.Travel, settings.Speed, read, survey.TravelModel) is not (null, null, null, null))
        {
            return read;
        }

        return survey.KeptFit switch
        {
            { Curve: { } curve } => curve,
            { Travel: TravelKind.StraightLine } when settings.Travel is null => null,
            _ => CurveFit.Of(SpeedFit.CarDrives(survey, settings.Detour)),
        };
    }

    /// <summary>
    /// One day's trips can start over 30 hours, with given windows in the small hours and reported trips in the night after.
    /// </summary>
    public static int DaysOf(int secondsOfStarts) => 1 + Math.Max(0, (secondsOfStarts - (SurveyClock.Day / 2)) / SurveyClock.Day);

    private static int DaysOf(List<Party> parties) =>
        DaysOf(parties.Max(party => party.Window.Start) - parties.Min(party => party.Window.Start));

    /// <summary>Adds the trip's parties to the list, and says what becomes of each of its rows.</summary>
    private static IEnumerable<TripOutcome> Seat(JointTrip trip, TimeWindow window, Survey survey, int capacity, List<Party> parties)
    {
        var first = survey.Trips[trip.Rows[0]];
        var (origin, destination) = (first.Origin!.Value, first.Destination!.Value);
        var (cars, seats) = Seating.Arrange([.. trip.Rows.Select(row => survey.Trips[row].People)], capacity, parties.Count);
        foreach (var people in cars)
        {
            parties.Add(new(parties.Count, first.HouseholdId, origin, destination, window, people, trip.HoldSeconds, trip.Essential));
        }

        return seats.Select(taken => new TripOutcome(TripStatus.Served, trip.Essential, window, trip.HoldSeconds, taken, null));
    }

    private static IEnumerable<TripOutcome> Refuse(JointTrip trip, TimeWindow window)
    {
        var reason = !trip.IsReachable ? Unreachable : new Reason(
            "window_too_short",
            Invariant($"Its window of {window.Seconds} s is shorter than its ride of {trip.RideSeconds} s. ")
            + $"Widen the window or {(trip.HoldSeconds == trip.RideSeconds ? "shorten the duration" : "raise the speed")}.");
        return trip.Rows.Select(_ => new TripOutcome(TripStatus.Unserved, trip.Essential, window, trip.HoldSeconds, [], reason));
    }

    private static InputException NothingToPlan(Survey survey, TripOutcome[] trips)
    {
        if (trips.Length == 0)
        {
            return new InputException("The survey has no trips. Add at least one row below the header of its trips file.");
        }

        var reasons = trips.Zip(survey.Trips, (outcome, trip) => (Reason: outcome.Reason!, trip.Id))
            .GroupBy(trip => trip.Reason.Code)
            .OrderByDescending(same => same.Count())
            .Select(same => Invariant($"{same.Key}: {same.Count()}, such as trip {same.First().Id}. {same.First().Reason.Text}"));
        return new InputException([Invariant($"No trip can be planned, out of {trips.Length} in the survey."), .. reasons]);
    }
}
