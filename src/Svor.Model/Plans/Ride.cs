using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Model.Plans;

/// <summary>What the plan gives one served trip, beside what it reported.</summary>
/// <param name="Trip">The trip.</param>
/// <param name="Pickup">When it is picked up.</param>
/// <param name="Dropoff">When it is dropped off.</param>
/// <param name="DirectSeconds">The least time between the two: boarding and the direct drive, or its hold.</param>
/// <param name="Shared">Whether it spends any time aboard with another household.</param>
internal readonly record struct Ride(ServedTrip Trip, int Pickup, int Dropoff, int DirectSeconds, bool Shared)
{
    /// <summary>Seconds after the reported departure, or below zero before it.</summary>
    public int? DepartureShift => Shift(Pickup - Trip.Depart);

    /// <summary>Seconds after the reported arrival, or below zero before it.</summary>
    public int? ArrivalShift => Shift(Dropoff - Trip.Arrive);

    public int ExtraSeconds => Dropoff - Pickup - DirectSeconds;

    /// <summary>Time aboard over direct. Null for a ride that takes no time.</summary>
    public double? Factor => DirectSeconds > 0 ? (double)(Dropoff - Pickup) / DirectSeconds : null;

    /// <summary>One for each served trip, in the survey's order.</summary>
    public static Ride[] All(TravelDemand demand, IReadOnlyList<Vehicle> vehicles, IReadOnlyList<VehicleDay> days)
    {
        var pickups = new int[demand.Parties.Count];
        var dropoffs = new int[demand.Parties.Count];
        var shared = new bool[demand.Parties.Count];
        var boardedAt = new int[demand.Parties.Count];
        foreach (var (vehicle, day) in vehicles.Zip(days))
        {
            var sharedAfter = day.Legs.Where(leg => leg.IsShared && leg.Seconds > 0).Select(leg => leg.AfterStop).ToHashSet();
            var lastShared = -1;
            foreach (var (index, stop) in vehicle.Itinerary.Stops.Index())
            {
                if (stop.Action == StopAction.Pickup)
                {
                    pickups[stop.PartyId] = stop.Time;
                    boardedAt[stop.PartyId] = index;
                }
                else
                {
                    dropoffs[stop.PartyId] = stop.Time;
                    shared[stop.PartyId] = lastShared >= boardedAt[stop.PartyId];
                }

                lastShared = sharedAfter.Contains(index) ? index : lastShared;
            }
        }

        return
        [
            .. from trip in ServedTrip.All(demand)
               let party = trip.Party
               let pickup = pickups[party.Id]
               let direct = new RideTime(demand.Travel, party.Origin, party.Destination, demand.Settings.Boarding, party.HoldSeconds)
               select new Ride(trip, pickup, dropoffs[party.Id], direct.EarliestDropoff(pickup) - pickup, shared[party.Id]),
        ];
    }

    /// <summary>A given window is not turned at 03:00 as reported times are, so the two can lie a whole day apart.</summary>
    private static int? Shift(int? seconds) => seconds <= -SurveyClock.Day / 2 ? seconds + SurveyClock.Day : seconds;
}
