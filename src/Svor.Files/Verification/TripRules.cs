using Svor.Files.Plans;
using Svor.Files.Tables.Times;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Files.Verification;

/// <summary>Each trip is carried once, whole, between its own places and within its window, or has a true reason why not.</summary>
internal static class TripRules
{
    public static void Check(Audit audit, List<VehicleDay> days)
    {
        var ends = audit.Plan.Stops.ToLookup(row => row.TripId);
        foreach (var trip in audit.Plan.Trips)
        {
            if (trip.Status == TripStatus.Served)
            {
                CheckServed(audit, trip, [.. ends[trip.Id]]);
            }
            else
            {
                CheckNotServed(audit, trip, ends.Contains(trip.Id));
            }
        }

        var stops = days.SelectMany(day => day.Stops).ToList();
        stops.ForEach(stop => CheckParty(audit, stop));
        foreach (var party in stops.GroupBy(stop => stop.PartyId).Where(party => party.Count() > 2))
        {
            audit.Fail("party", $"The party of trip {party.First().Trip.Id} has {party.Count()} stops, not one pick-up and one drop-off.");
        }
    }

    private static void CheckServed(Audit audit, StoredTrip trip, List<StoredStop> ends)
    {
        if (trip is not { Origin: { } origin, Destination: { } destination, Window: { } window, Reason: null })
        {
            audit.Fail("status", $"Trip {trip.Id} is served, so it needs two places, a window and no reason.");
            return;
        }

        var pickups = ends.FindAll(end => end.Action == StopAction.Pickup);
        long pickedUp = pickups.Sum(end => (long)end.People), droppedOff = ends.Sum(end => (long)end.People) - pickedUp;
        if (pickedUp != trip.People || droppedOff != trip.People)
        {
            audit.Fail(
                "served_once", $"Trip {trip.Id} has a party of {trip.People}; {pickedUp} are picked up and {droppedOff} dropped off.");
        }
        else if (pickups.Count > 1 && trip.People <= audit.Settings.Capacity)
        {
            audit.Fail("served_once", $"Trip {trip.Id} fits one vehicle, but is picked up {pickups.Count} times.");
        }

        if (ends.Count > 0 && !ends.Select(end => end.VehicleId).ToHashSet().SetEquals(trip.VehicleIds))
        {
            audit.Fail("served_once", $"Trip {trip.Id} names other vehicles in trips.csv than carry it in itineraries.csv.");
        }

        foreach (var end in ends)
        {
            if (end.Place != (end.Action == StopAction.Pickup ? origin : destination))
            {
                audit.Fail("place", $"Vehicle {end.VehicleId} stops for trip {trip.Id} away from its origin or destination.");
            }

            if (end.Time < window.Start || end.Time > window.End)
            {
                var time = ClockTime.Format(end.Time);
                var allowed = $"{ClockTime.Format(window.Start)} to {ClockTime.Format(window.End)}";
                audit.Fail("window", $"Vehicle {end.VehicleId} stops for trip {trip.Id} at {time}, outside its window of {allowed}.");
            }

            if (trip.Essential && (end.ClusterId is null || end.ClusterId != audit.Households[trip.HouseholdId].ClusterId))
            {
                audit.Fail("own_cluster", $"Essential trip {trip.Id} is on vehicle {end.VehicleId}, which is not its own cluster's.");
            }
        }
    }

    private static void CheckNotServed(Audit audit, StoredTrip trip, bool carried)
    {
        if (carried || trip.VehicleIds.Count > 0)
        {
            audit.Fail("status", $"Trip {trip.Id} is not served, but has a vehicle.");
        }

        if (trip.Reason is not { Code.Length: > 0, Text.Length: > 0 })
        {
            audit.Fail("reason", $"Trip {trip.Id} is not served, and its reason lacks a code or a text.");
        }

        if (trip.Status == TripStatus.Skipped)
        {
            if (trip.Window is not null)
            {
                audit.Fail("status", $"Trip {trip.Id} is skipped, but has a window.");
            }
        }
        else if (trip is not { Origin: { } origin, Destination: { } destination, Window: { } window })
        {
            audit.Fail("status", $"Trip {trip.Id} is unserved rather than skipped, so it needs two places and a window.");
        }
        else if (window.Seconds >= trip.HoldSeconds
            && window.Seconds >= audit.Settings.Boarding + audit.Drive(origin, destination, (long)window.Start + audit.Settings.Boarding))
        {
            audit.Fail("unserved", $"Trip {trip.Id} is unserved, although its window is long enough for a vehicle of its own.");
        }
    }

    /// <summary>Rows that share a party share one boarding time and escape the rule against sharing, so they must truly be one.</summary>
    private static void CheckParty(Audit audit, PartyStop stop)
    {
        foreach (var row in stop.Rows.Skip(1))
        {
            if (row.Time != stop.Time || Journey(audit.Trips[row.TripId]) != Journey(stop.Trip))
            {
                audit.Fail(
                    "party", $"Trips {stop.Trip.Id} and {row.TripId} are one party, but differ in household, places, times or kind.");
            }
        }
    }

    private static (string, GeoPoint?, GeoPoint?, TimeWindow?, int, bool) Journey(StoredTrip trip) =>
        (trip.HouseholdId, trip.Origin, trip.Destination, trip.Window, trip.HoldSeconds, trip.Essential);
}
