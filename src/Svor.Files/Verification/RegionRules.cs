using Svor.Files.Plans;
using Svor.Model.Demand;
using Svor.Model.Fleet;

namespace Svor.Files.Verification;

/// <summary>The summary's totals for the region, and their intervals, are what the tables give under the households' weights.</summary>
internal sealed class RegionRules
{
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
            rules.Gather(new ComparisonRules(audit, days));
            audit.Violations.AddRange(RegionFigures.Check(audit.Evidence, region));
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

    private void Gather(ComparisonRules today)
    {
        audit.Evidence.Add(
            ("region.squaredWeights", households.Sum(one => Math.Pow(one.Weight!.Value, 2))),
            ("region.withCars", households.Count(one => one.Vehicles is not null && Served(one).Any())),
            ("region.withModes", audit.Settings.Days == 1 ? households.SelectMany(Served).Count(trip => trip.Mode != Mode.Unknown) : 0));
        Gather("households", _ => 1);
        Gather("carsOwned", one => one.Vehicles ?? 0);
        Gather("today.households", one => Served(one).Any() ? 1 : 0);
        Gather("today.trips", one => Served(one).Count());
        Gather("today.cars", Cars);
        Gather("today.carsDriven", one => Math.Min(Cars(one), today.Drivers([.. Drives(one)])));
        Gather("today.km", one => Drives(one).Sum(Direct) + rides.GetValueOrDefault(one.Id).HiredKm);
        Gather("plan.cars", PlanCars);
        Gather("plan.km", one => rides.GetValueOrDefault(one.Id).Km);
        Gather("plan.carsSaved", one => Math.Round(Cars(one) - PlanCars(one), 9));
        Gather("noCarTrip", one => Served(one).Any() || Lost(one) > 0 || IsLeftOut(one) ? 0 : 1);
        Gather("unplanned", one => !Served(one).Any() && Lost(one) > 0 ? 1 : 0);
        Gather("leftOut", one => IsLeftOut(one) ? 1 : 0);
        Gather("unplannedTrips", one => Lost(one));

        double Cars(Household one) => Served(one).Any() ? one.Vehicles ?? 0 : 0;

        double PlanCars(Household one) => rides.GetValueOrDefault(one.Id).Cars;
    }

    private IEnumerable<StoredTrip> Served(Household one) => tripsOf[one.Id].Where(trip => trip.Status == TripStatus.Served);

    private IEnumerable<StoredTrip> Drives(Household one) => Served(one).Where(trip => trip.Mode == Mode.CarDriver);

    private int Lost(Household one) => tripsOf[one.Id].Count(trip => trip.Status != TripStatus.Served && !IsByChoice(trip)
        && trip.Reason?.Code != "duplicate" && audit.Settings.Modes.Contains(trip.Mode));

    private bool IsLeftOut(Household one) =>
        tripsOf.Contains(one.Id) && tripsOf[one.Id].All(trip => IsByChoice(trip) && trip.Reason!.Code != "mode_left_out");

    /// <summary>
    /// Adds the weighted total of a measure, and its first two moments under the factor that the variance gives a weight.
    /// </summary>
    private void Gather(string key, Func<Household, double> measure)
    {
        var values = households.ConvertAll(one =>
            (Weight: one.Weight!.Value, Factor: Math.Max(0, one.Weight!.Value - 1) * one.Weight.Value, Value: measure(one)));
        audit.Evidence.Add(
            ($"region.{key}.total", values.Sum(one => one.Weight * one.Value)),
            ($"region.{key}.first", values.Sum(one => one.Factor * one.Value)),
            ($"region.{key}.second", values.Sum(one => one.Factor * one.Value * one.Value)),
            ($"region.{key}.sample", values.Count(one => one.Value != 0)));
    }
}
