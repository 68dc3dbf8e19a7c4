using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Model.Plans;

/// <summary>One vehicle's kilometres in the day (Masoud and Jayakrishnan, 2017, §5.3).</summary>
/// <param name="Loaded">With someone aboard.</param>
/// <param name="Empty">With nobody aboard, straight from each ride to the next, and to and from the depot.</param>
/// <param name="Idle">What comes on top without public parking: driving to a parking place, or circling.</param>
/// <param name="Overnight">From a cluster vehicle's last drop-off back to its first pick-up.</param>
internal readonly record struct VehicleDistances(double Loaded, double Empty, double Idle, double Overnight)
{
    /// <summary>The distances of each of a plan's vehicles, in the same order. The settings must name the depot.</summary>
    public static VehicleDistances[] Measure(
        TravelDemand demand, IReadOnlyList<Cluster> clusters, IReadOnlyList<Vehicle> vehicles, VehicleDay[] days, RunContext run)
    {
        var depot = demand.Settings.Depot ?? throw new ArgumentException("Settings as used have a depot.", nameof(demand));
        var homes = demand.Survey.Households.ToDictionary(household => household.Id, household => household.Home, StringComparer.Ordinal);
        var atDepot = new ParkingPlaces([depot], demand.Travel);
        var atHome = clusters.ToDictionary(
            cluster => cluster.Id,
            cluster => new ParkingPlaces(cluster.HouseholdIds.Select(id => homes[id]).OfType<GeoPoint>(), demand.Travel),
            StringComparer.Ordinal);

        var distances = new VehicleDistances[vehicles.Count];
        Parallel.For(0, vehicles.Count, run.ParallelOptions, i =>
        {
            var day = days[i];
            var parking = vehicles[i].ClusterId is { } cluster ? atHome[cluster] : atDepot;
            distances[i] = new VehicleDistances(
                day.Legs.Where(leg => leg.People > 0).Sum(leg => leg.Km),
                day.Km(LegKind.Empty),
                day.Pauses().Sum(pause => Math.Max(0, KmWithoutParking(pause.Stay, pause.Drive, parking, demand) - pause.Drive.Km)),
                day.Km(LegKind.Overnight));
        });
        return distances;
    }

    /// <summary>By way of a parking place if there is time for that, and otherwise circling.</summary>
    private static double KmWithoutParking(Leg stay, Leg drive, ParkingPlaces parking, TravelDemand demand)
    {
        var travel = demand.Travel;
        return parking.OnTheWay(drive.From, drive.To) is { } spot
            && travel.Arrival(spot, drive.To, travel.Arrival(drive.From, spot, stay.Start)) <= drive.End
                ? travel.Km(drive.From, spot) + travel.Km(spot, drive.To)
                : demand.Settings.Speed!.Value * (drive.End - stay.Start) / SurveyClock.Hour;
    }
}
