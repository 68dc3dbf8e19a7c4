using Svor.Model.Demand;
using Svor.Model.Fleet;

namespace Svor.Model.Plans;

/// <summary>Works out each household's part of today's totals and the plan's, and sums them by weight. Linear in the trips.</summary>
internal static class RegionWeighting
{
    /// <summary>Null for a survey without weights.</summary>
    public static RegionSums? Of(TravelDemand demand, IReadOnlyList<Vehicle> vehicles, IReadOnlyList<VehicleDistances> distances)
    {
        if (!demand.Survey.Households.Any(household => household.Weight > 0))
        {
            return null;
        }

        var rowsOf = demand.Survey.Trips.Zip(demand.Trips).ToLookup(row => row.First.HouseholdId, StringComparer.Ordinal);
        var servedOf = ServedTrip.All(demand).ToLookup(row => row.Trip.HouseholdId, StringComparer.Ordinal);
        var shares = Shares(demand, vehicles, distances);
        var sums = new WeightedSums[Enum.GetValues<RegionMeasure>().Length];
        var (squares, hasCars, hasModes) = (0.0, false, false);
        foreach (var household in demand.Survey.Households.Where(household => household.Weight > 0))
        {
            var weight = household.Weight!.Value;
            var rows = rowsOf[household.Id];
            ServedTrip[] served = [.. servedOf[household.Id]];
            var lost = rows.Count(row => IsLost(row.First, row.Second, demand));
            var owned = household.Vehicles ?? 0;
            var isLeftOut = rows.Any() && rows.All(row => row.Second.Reason?.Code is { } code and not "mode_left_out"
                && Coverage.IsByChoice(code));
            var kind = served.Length > 0 ? RegionMeasure.Served
                : lost > 0 ? RegionMeasure.Unplanned
                : isLeftOut ? RegionMeasure.LeftOut
                : RegionMeasure.NoCarTrip;
            squares += weight * weight;
            Add(RegionMeasure.Households, 1);
            Add(kind, 1);
            Add(RegionMeasure.CarsOwned, owned);
            Add(RegionMeasure.UnplannedTrips, lost);
            if (served.Length > 0)
            {
                var (cars, km) = shares.GetValueOrDefault(household.Id);
                var drivers = Baseline.Drivers(served.Where(row => row.Trip.Mode == Mode.CarDriver), demand);
                hasCars |= household.Vehicles is not null;
                hasModes |= demand.Settings.Days == 1 && served.Any(row => row.Trip.Mode != Mode.Unknown);
                Add(RegionMeasure.Trips, served.Length);
                Add(RegionMeasure.Cars, owned);
                Add(RegionMeasure.CarsDriven, Math.Min(owned, drivers));
                Add(RegionMeasure.Km, Baseline.Km(served, demand));
                Add(RegionMeasure.PlanCars, cars);
                Add(RegionMeasure.PlanKm, km);

                // Shares that add up to a whole number must cancel it exactly.
                Add(RegionMeasure.CarsSaved, Math.Round(owned - cars, 9));
            }

            void Add(RegionMeasure measure, double value) => sums[(int)measure] += WeightedSums.Of(weight, value);
        }

        return new RegionSums(sums, squares, hasCars, hasModes);
    }

    /// <summary>Whether a trip is of a planned mode, and left out neither by choice nor for being reported twice.</summary>
    private static bool IsLost(Trip trip, TripOutcome outcome, TravelDemand demand) =>
        outcome.Reason?.Code is { } code and not "duplicate" && !Coverage.IsByChoice(code)
        && demand.Settings.Modes.Contains(trip.Mode);

    /// <summary>A vehicle and its driving go to the rides that it carries, by their direct distance, or equally if none has any.</summary>
    private static Dictionary<string, (double Cars, double Km)> Shares(
        TravelDemand demand, IReadOnlyList<Vehicle> vehicles, IReadOnlyList<VehicleDistances> distances)
    {
        Dictionary<string, (double Cars, double Km)> shares = new(StringComparer.Ordinal);
        foreach (var (vehicle, driven) in vehicles.Zip(distances))
        {
            var rides = vehicle.Itinerary.Stops.Where(stop => stop.Action == StopAction.Pickup)
                .Select(stop => demand.Parties[stop.PartyId])
                .Select(party => (party.HouseholdId, Km: demand.Travel.Km(party.Origin, party.Destination)))
                .ToList();
            var all = rides.Sum(ride => ride.Km);
            foreach (var (household, direct) in rides)
            {
                var share = all > 0 ? direct / all : 1.0 / rides.Count;
                var (cars, km) = shares.GetValueOrDefault(household);
                shares[household] = (cars + share, km + (share * (driven.Loaded + driven.Empty + driven.Overnight)));
            }
        }

        return shares;
    }
}
