using Svor.Files.Plans;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using Svor.Model.Travel;

namespace Svor.Files.Verification;

/// <summary>Every distance in summary.json and vehicles.csv is what the itineraries add up to.</summary>
internal sealed class DistanceRules(Audit audit)
{
    // The summary rounds to a tenth of a kilometre.
    private const double ToleranceKm = 0.06;

    // vehicles.csv rounds to a metre.
    private const double VehicleToleranceKm = 0.0006;

    private readonly ITravelModel travel = audit.Travel;

    public static void Check(Audit audit, List<VehicleDay> days)
    {
        if (audit.Settings.Depot is null && days.Exists(day => day.ClusterId is null))
        {
            audit.Fail("distance", $"The provider has vehicles, but summary.json names no depot.");
            return;
        }

        var rules = new DistanceRules(audit);
        var all = new List<Driving>();
        var rowsOf = (audit.Plan.Vehicles ?? []).ToLookup(vehicle => vehicle.Id);
        foreach (var fleet in days.GroupBy(day => day.ClusterId))
        {
            HashSet<GeoPoint> parking = fleet.Key is null
                ? [audit.Settings.Depot!.Value]
                : [.. audit.Members[fleet.Key].Select(member => member.Home).OfType<GeoPoint>()];
            foreach (var day in fleet)
            {
                var driving = rules.Drive(day, parking);
                all.Add(driving);
                rowsOf[day.Id].ToList().ForEach(row => rules.CompareVehicle(row, driving));
            }
        }

        rules.CompareTotals(all);
    }

    private Driving Drive(VehicleDay day, HashSet<GeoPoint> parking)
    {
        var km = new Driving();
        var aboard = 0;
        foreach (var (from, to) in day.Stops.Zip(day.Stops.Skip(1)))
        {
            var leg = travel.Km(from.Place, to.Place);
            aboard += from.Action == StopAction.Pickup ? 1 : -1;
            if (aboard == 0)
            {
                var (least, most) = Idling(from, to, leg, parking);
                km.Empty += leg;
                km.LeastIdle += least;
                km.MostIdle += most;
            }
            else
            {
                km.Loaded += leg;
            }

            if (from is { Action: StopAction.Pickup, Trip.Destination: { } destination })
            {
                km.Before += travel.Km(from.Place, destination);
            }
        }

        var (first, last) = (day.Stops[0].Place, day.Stops[^1].Place);
        if (day.ClusterId is null && audit.Settings.Depot is { } depot)
        {
            km.Empty += travel.Km(depot, first) + travel.Km(last, depot);
        }
        else
        {
            km.Overnight = travel.Km(last, first);
        }

        return km;
    }

    /// <summary>
    /// What a pause adds without public parking: the vehicle goes by way of the handiest home if there is time, and otherwise circles.
    /// </summary>
    private (double Least, double Most) Idling(PartyStop from, PartyStop to, double direct, HashSet<GeoPoint> parking)
    {
        var seconds = to.Time - from.Time - audit.Settings.Boarding;
        if (seconds <= audit.Drive(from.Place, to.Place, to.Time - seconds + 1) || parking.Contains(from.Place)
            || parking.Contains(to.Place))
        {
            return (0, 0);
        }

        // Among more homes than this, trying each is too slow and the planner may miss the handiest, so a pause is only bounded.
        var extra = Math.Max(0, (audit.Settings.Speed!.Value * seconds / 3600) - direct);
        if (parking.Count > ParkingPlaces.MostTriedInTurn)
        {
            return (0, extra);
        }

        if (parking.Count > 0 && parking.MinBy(Via) is var home
            && audit.DriveAfter(from, home) is var there && there + audit.Drive(home, to.Place, to.Time - seconds + there) <= seconds)
        {
            extra = Math.Max(0, Via(home) - direct);
        }

        return (extra, extra);

        double Via(GeoPoint place) => travel.Km(from.Place, place) + travel.Km(place, to.Place);
    }

    private void CompareVehicle(StoredVehicle row, Driving km)
    {
        (string Column, double Stated, double Found)[] columns =
        [
            ("loaded_km", row.Km.Loaded, km.Loaded),
            ("empty_km", row.Km.Empty, km.Empty),
            ("idle_km", row.Km.Idle, Math.Clamp(row.Km.Idle, km.LeastIdle, km.MostIdle)),
            ("overnight_km", row.Km.Overnight, km.Overnight),
        ];
        foreach (var (column, stated, found) in columns.Where(one => Math.Abs(one.Stated - one.Found) > VehicleToleranceKm))
        {
            audit.Fail("vehicle_figures", $"vehicles.csv gives {stated} for {column} of {row.Id}; its itinerary gives {found:0.000}.");
        }
    }

    private void CompareTotals(List<Driving> all)
    {
        var km = audit.Plan.Summary.Km;
        var (loaded, empty) = (all.Sum(one => one.Loaded), all.Sum(one => one.Empty));
        var (least, most) = (loaded + empty + all.Sum(one => one.LeastIdle), loaded + empty + all.Sum(one => one.MostIdle));
        (string Key, double Stated, double Found)[] totals =
        [
            ("km.before", km.Before, all.Sum(one => one.Before)),
            ("km.withParking", km.WithParking, loaded + empty),
            ("km.withoutParking", km.WithoutParking, Math.Clamp(km.WithoutParking, least, most)),
            ("km.loaded", km.Loaded ?? loaded, loaded),
            ("km.empty", km.Empty, empty),
            ("km.overnight", km.Overnight, all.Sum(one => one.Overnight)),
        ];
        foreach (var (key, stated, found) in totals.Where(total => Math.Abs(total.Stated - total.Found) > ToleranceKm))
        {
            audit.Fail("distance", $"summary.json gives {stated} for {key}; the itineraries give {found:0.0}.");
        }
    }

    /// <summary>One vehicle's kilometres.</summary>
    private record struct Driving(double Before, double Loaded, double Empty, double Overnight, double LeastIdle, double MostIdle);
}
