using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Files.Verification;

/// <summary>Drives one vehicle's day stop by stop, minding the clock and who is aboard.</summary>
internal static class VehicleRules
{
    public static void Check(Audit audit, VehicleDay day)
    {
        var aboard = new List<PartyStop>();
        PartyStop? previous = null;
        foreach (var stop in day.Stops)
        {
            if (previous is not null)
            {
                var allowed = stop.Time - previous.Time;
                var needed = audit.Settings.Boarding + audit.DriveAfter(previous, stop.Place);
                if (allowed < needed)
                {
                    audit.Fail(
                        "drive_time", $"Vehicle {day.Id} has {allowed} s to reach its stop for trip {stop.Trip.Id}, and needs {needed}.");
                }
            }

            previous = stop;
            if (stop.Action == StopAction.Pickup)
            {
                CheckBoarding(audit, day, stop, aboard);
                aboard.Add(stop);
            }
            else if (aboard.FindIndex(pickup => pickup.PartyId == stop.PartyId) is >= 0 and var seat)
            {
                CheckRide(audit, aboard[seat], stop);
                aboard.RemoveAt(seat);
            }
            else
            {
                audit.Fail("served_once", $"Vehicle {day.Id} drops off trip {stop.Trip.Id}, which is not aboard.");
            }
        }

        aboard.ForEach(pickup => audit.Fail("served_once", $"Vehicle {day.Id} ends its day with trip {pickup.Trip.Id} aboard."));
        if (audit.HasComparisons && aboard.Count == 0)
        {
            CheckRepeat(audit, day);
        }
    }

    /// <summary>
    /// A vehicle gets back to its first pick-up in time for the next day: directly, or by way of where it stands at night. Nothing
    /// could mend a day of one unbroken run, nor one with no road back.
    /// </summary>
    private static void CheckRepeat(Audit audit, VehicleDay day)
    {
        var (first, last) = (day.Stops[0], day.Stops[^1]);
        var parks = day.Stops.Find(stop => stop.Trip.Essential)?.Place ?? audit.Settings.Depot ?? first.Place;
        var parked = last.Time + audit.Settings.Boarding + audit.DriveAfter(last, parks);
        var back = Math.Min(
            last.Time + audit.Settings.Boarding + audit.DriveAfter(last, first.Place), parked + audit.Drive(parks, first.Place, parked));
        var late = back - first.Time - (audit.Settings.Days * 86_400L);
        var aboard = 0;
        var runs = day.Stops.Count(stop => (aboard += stop.Action == StopAction.Pickup ? 1 : -1) == 0);
        if (late > 0 && runs > 1 && back - last.Time < ITravelModel.Unreachable)
        {
            audit.Fail("repeat", $"Vehicle {day.Id} would reach its first pick-up of the next day {late} s late.");
        }
    }

    private static void CheckBoarding(Audit audit, VehicleDay day, PartyStop pickup, List<PartyStop> aboard)
    {
        var (trip, people) = (pickup.Trip, pickup.People + aboard.Sum(party => party.People));
        if (people > audit.Settings.Capacity)
        {
            audit.Fail("capacity", $"Vehicle {day.Id} has {people} people in {audit.Settings.Capacity} seats once trip {trip.Id} boards.");
        }

        if (aboard.Find(other => !other.Trip.Essential || !trip.Essential) is { } company)
        {
            audit.Fail("rental_alone", $"Vehicle {day.Id} carries trips {company.Trip.Id} and {trip.Id} together, and one is a rental.");
        }
        else if (!audit.Settings.Ridesharing && aboard.Find(other => other.Trip.HouseholdId != trip.HouseholdId) is { } stranger)
        {
            audit.Fail("ridesharing", $"Vehicle {day.Id} carries trips {stranger.Trip.Id} and {trip.Id} of two households together.");
        }
    }

    private static void CheckRide(Audit audit, PartyStop pickup, PartyStop dropoff)
    {
        var (trip, ride) = (pickup.Trip, dropoff.Time - pickup.Time);
        if (!Riders(pickup).SequenceEqual(Riders(dropoff)))
        {
            audit.Fail("party", $"The party of trip {trip.Id} is not the same at its drop-off as at its pick-up.");
        }

        if (ride < trip.HoldSeconds)
        {
            audit.Fail("duration", $"Trip {trip.Id} has its vehicle for {ride} s, less than its duration of {trip.HoldSeconds} s.");
        }

        if (trip.Essential && audit.Settings.MaxRideFactor is { } factor)
        {
            var window = trip.Window ?? default;
            var direct = Math.Max(audit.Travel.SlowestDrive(pickup.Place, dropoff.Place, window.Start, window.End), trip.HoldSeconds);
            var longest = audit.Settings.Boarding + Math.Floor(factor * direct);
            if (ride > longest)
            {
                audit.Fail("max_ride", $"Trip {trip.Id} is aboard for {ride} s, and may be for {longest} s.");
            }
        }
    }

    private static IEnumerable<(string, int)> Riders(PartyStop stop) =>
        stop.Rows.OrderBy(row => row.TripId, StringComparer.Ordinal).Select(row => (row.TripId, row.People));
}
