using Svor.Model.Travel;

namespace Svor.Model.Demand;

/// <summary>Finds who travels together, whether that trip is essential, and how long it holds its seats.</summary>
internal static class JointTrips
{
    /// <summary>Groups the given rows, all of which have places and sound times.</summary>
    public static IEnumerable<JointTrip> Form(
        IReadOnlyList<Trip> trips, IEnumerable<int> rows, bool[] byPurpose, DemandSettings settings, ITravelModel travel)
    {
        foreach (var companions in rows.GroupBy(row => SameTrip.Of(trips[row])))
        {
            var (_, origin, destination, times, given, _) = companions.Key;
            var reachable = travel.Seconds(origin, destination) < ITravelModel.Unreachable;

            // A parent who takes a child to school is on an essential trip too, unless the survey says otherwise.
            var escorted = companions.Any(row => trips[row].Essential is null && byPurpose[row]);
            var parts = companions
                .Select(row => (Row: row, Essential: trips[row].Essential ?? escorted))
                .Select(member => (member.Row, member.Essential, Hold: HoldSeconds(trips[member.Row], member.Essential, travel)))
                .GroupBy(member => (member.Essential, HoldTooLong: given && member.Hold > times.Seconds));
            foreach (var part in parts)
            {
                var hold = part.Max(member => member.Hold);
                var essential = part.Key.Essential || settings.IsAllEssential;
                var ride = new RideTime(travel, origin, reachable ? destination : origin, settings.Boarding, hold);
                yield return new JointTrip([.. part.Select(member => member.Row)], times, given, essential, ride)
                {
                    IsDue = part.Any(member => trips[member.Row].IsDue),
                    IsReachable = reachable,
                };
            }
        }
    }

    private static int HoldSeconds(Trip trip, bool essential, ITravelModel travel) =>
        trip.Origin == trip.Destination ? trip.DurationSeconds ?? SecondsWithinZone(trip, travel)
        : essential ? 0
        : trip.DurationSeconds ?? 0;

    // Beside a given window, reported times still tell apart people who did not travel together.
    private static int SecondsWithinZone(Trip trip, ITravelModel travel) =>
        SurveyClock.Reported(trip) is { Seconds: > 0 } times ? times.Seconds : travel.Skims()?.SecondsWithin(trip.Origin!.Value) ?? 0;

    private readonly record struct SameTrip(
        string HouseholdId, GeoPoint Origin, GeoPoint Destination, TimeWindow Times, bool Given, TimeWindow? Reported)
    {
        public static SameTrip Of(Trip trip) => new(
            trip.HouseholdId,
            trip.Origin!.Value,
            trip.Destination!.Value,
            SurveyClock.Given(trip) ?? SurveyClock.Reported(trip)!.Value,
            SurveyClock.HasGivenWindow(trip),
            SurveyClock.Reported(trip));
    }
}
