using Svor.Files.Plans;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Plans;

namespace Svor.Files.Verification;

/// <summary>The summary's totals for the region, and their intervals, are what the tables give under the households' weights.</summary>
internal sealed class RegionRules
{
    // The summary rounds to a tenth, and vehicles.csv to a metre, which a weight multiplies.
    private const double Tolerance = 0.06;
    private const double VehicleToleranceKm = 0.002;

    private readonly Audit audit;
    private readonly List<Household> households;
    private readonly ILookup<string, StoredTrip> tripsOf;
    private readonly Dictionary<string, (double Cars, double Km, double HiredKm)> rides = [];

    private RegionRules(Audit audit, List<Household> households)
    {
        this.audit = audit;
        this.households = households;
        tripsOf = audit.Plan.Trips.ToLookup(trip => trip.HouseholdId);
    }

    /// <summary>For a plan whose other rules hold.</summary>
    public static void Check(Audit audit, List<VehicleDay> days)
    {
        List<Household> weighted = [.. audit.Plan.Households.Where(household => household.Weight > 0)];
        var region = audit.Plan.Summary.Region;
        if (region is null != (weighted.Count == 0))
        {
            audit.Fail("region", $"summary.json must have a region exactly when households.csv has weights.");
        }
        else if (region is not null && audit.Plan.Vehicles is { } vehicles)
        {
            var rules = new RegionRules(audit, weighted);
            var driven = vehicles.ToDictionary(car => car.Id, car => car.Km.Loaded + car.Km.Empty + car.Km.Overnight);
            days.ForEach(day => rules.Share(day, driven[day.Id]));
            rules.Compare(region, new ComparisonRules(audit, days));
        }
    }

    private static bool IsByChoice(StoredTrip trip) => trip.Reason?.Code.EndsWith("_left_out", StringComparison.Ordinal) == true;

    private double Direct(StoredTrip trip) => audit.Travel.Km(trip.Origin!.Value, trip.Destination!.Value);

    private void Share(VehicleDay day, double driven)
    {
        var pickups = day.Stops.FindAll(stop => stop.Action == StopAction.Pickup);
        var direct = pickups.Sum(stop => Direct(stop.Trip));
        foreach (var stop in pickups)
        {
            var part = direct == 0 ? 1.0 / pickups.Count : Direct(stop.Trip) / direct;
            var isHired = stop.Rows.Exists(row => audit.Trips[row.TripId].Mode is Mode.Taxi or Mode.Unknown);
            var (cars, km, hiredKm) = rides.GetValueOrDefault(stop.Trip.HouseholdId);
            rides[stop.Trip.HouseholdId] = (cars + part, km + (part * driven), hiredKm + (isHired ? Direct(stop.Trip) : 0));
        }
    }

    private void Compare(RegionTotals region, ComparisonRules today)
    {
        var all = households.Sum(one => one.Weight!.Value);
        Compare("households", region.Households, all, Tolerance);
        Compare("surveyed", region.Surveyed, households.Count, 0);
        Compare("effectiveSample", region.EffectiveSample, all * all / households.Sum(one => Math.Pow(one.Weight!.Value, 2)), Tolerance);

        var hasCars = households.Exists(one => one.Vehicles is not null && Served(one).Any());
        var hasModes = audit.Settings.Days == 1 && households.SelectMany(Served).Any(trip => trip.Mode != Mode.Unknown);
        Compare("carsOwned", region.CarsOwned, hasCars ? one => one.Vehicles ?? 0 : null);
        Compare("today.households", region.Today.Households, one => Served(one).Any() ? 1 : 0);
        Compare("today.trips", region.Today.Trips, one => Served(one).Count());
        Compare("today.cars", region.Today.Cars, hasCars ? Cars : null);
        Compare(
            "today.carsDriven",
            region.Today.CarsDriven,
            hasCars && hasModes ? one => Math.Min(Cars(one), today.Drivers([.. Drives(one)])) : null);
        Compare("today.km", region.Today.Km, one => Drives(one).Sum(Direct) + rides.GetValueOrDefault(one.Id).HiredKm);
        Compare("plan.cars", region.Plan.Cars, PlanCars);
        var rounding = VehicleToleranceKm * households.Sum(one => one.Weight!.Value * PlanCars(one));
        Compare("plan.km", region.Plan.Km, one => rides.GetValueOrDefault(one.Id).Km, rounding);
        Compare("plan.carsSaved", region.Plan.CarsSaved, hasCars ? one => Math.Round(Cars(one) - PlanCars(one), 9) : null);
        Compare("noCarTrip", region.NoCarTrip, one => Served(one).Any() || Lost(one) > 0 || IsLeftOut(one) ? 0 : 1);
        Compare("unplanned", region.Unplanned, one => !Served(one).Any() && Lost(one) > 0 ? 1 : 0);
        Compare("leftOut", region.LeftOut, one => IsLeftOut(one) ? 1 : 0);
        Compare("unplannedTrips", region.UnplannedTrips, one => Lost(one));

        double Cars(Household one) => Served(one).Any() ? one.Vehicles ?? 0 : 0;

        double PlanCars(Household one) => rides.GetValueOrDefault(one.Id).Cars;
    }

    private IEnumerable<StoredTrip> Served(Household one) => tripsOf[one.Id].Where(trip => trip.Status == TripStatus.Served);

    private IEnumerable<StoredTrip> Drives(Household one) => Served(one).Where(trip => trip.Mode == Mode.CarDriver);

    private int Lost(Household one) => tripsOf[one.Id].Count(trip => trip.Status != TripStatus.Served && !IsByChoice(trip)
        && trip.Reason?.Code != "duplicate" && audit.Settings.Modes.Contains(trip.Mode));

    private bool IsLeftOut(Household one) =>
        tripsOf.Contains(one.Id) && tripsOf[one.Id].All(trip => IsByChoice(trip) && trip.Reason!.Code != "mode_left_out");

    /// <summary>The variance is summed about the mean here, where the planner works it out from moments.</summary>
    private void Compare(string key, Estimate? stated, Func<Household, double>? measure, double rounding = 0)
    {
        if (stated is null || measure is null)
        {
            if (stated is not null || measure is not null)
            {
                audit.Fail("region", $"summary.json must give {$"region.{key}"} exactly when the tables have what it counts.");
            }

            return;
        }

        var values = households.ConvertAll(one => (Weight: one.Weight!.Value, Value: measure(one)));
        var total = values.Sum(one => one.Weight * one.Value);
        var mean = total / values.Sum(one => one.Weight);
        var margin = 1.96 * Math.Sqrt(values.Sum(one => Math.Max(0, one.Weight - 1) * one.Weight * Math.Pow(one.Value - mean, 2)));
        var tolerance = Tolerance + (1e-7 * Math.Abs(total));
        Compare($"{key}.total", stated.Total, total, tolerance + rounding);
        var low = key == "plan.carsSaved" ? total - margin : Math.Max(0, total - margin);
        Compare($"{key}.low", stated.Low, low, tolerance + (3 * rounding));
        Compare($"{key}.high", stated.High, total + margin, tolerance + (3 * rounding));
        Compare($"{key}.sample", stated.Sample, values.Count(one => one.Value != 0), 0);
    }

    private void Compare(string key, double stated, double found, double tolerance)
    {
        if (Math.Abs(stated - found) > tolerance)
        {
            audit.Fail("region", $"summary.json gives {stated} for {$"region.{key}"}; the tables give {found:0.#}.");
        }
    }
}
