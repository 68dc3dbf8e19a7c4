using Svor.Model.Plans;
using static System.FormattableString;

namespace Svor.Files.Verification;

/// <summary>The summary's totals for the region, and their intervals, are what <see cref="RegionRules"/> has gathered.</summary>
internal static class RegionFigures
{
    // The summary rounds to a tenth, and vehicles.csv to a metre, which a weight multiplies.
    private const double Tolerance = 0.06;
    private const double VehicleToleranceKm = 0.002;

    public static List<Violation> Check(Evidence found, RegionTotals? region)
    {
        List<Violation> violations = [];
        var all = found["region.households.total"];
        if (region is null || all == 0)
        {
            return region is null && all == 0 ? [] : [Missing("region")];
        }

        var hasCars = found["region.withCars"] > 0;
        Compare("households", region.Households, all, Tolerance);
        Compare("surveyed", region.Surveyed, found["region.households.sample"], 0);
        Compare("effectiveSample", region.EffectiveSample, all * all / found["region.squaredWeights"], Tolerance);
        Estimated("carsOwned", region.CarsOwned, hasCars);
        Estimated("today.households", region.Today.Households);
        Estimated("today.trips", region.Today.Trips);
        Estimated("today.cars", region.Today.Cars, hasCars);
        Estimated("today.carsDriven", region.Today.CarsDriven, hasCars && found["region.withModes"] > 0);
        Estimated("today.km", region.Today.Km);
        Estimated("plan.cars", region.Plan.Cars);
        Estimated("plan.km", region.Plan.Km, rounding: VehicleToleranceKm * found["region.plan.cars.total"]);
        Estimated("plan.carsSaved", region.Plan.CarsSaved, hasCars);
        Estimated("noCarTrip", region.NoCarTrip);
        Estimated("unplanned", region.Unplanned);
        Estimated("leftOut", region.LeftOut);
        Estimated("unplannedTrips", region.UnplannedTrips);
        return violations;

        void Estimated(string key, Estimate? stated, bool isKnown = true, double rounding = 0)
        {
            if (stated is null || !isKnown)
            {
                violations.AddRange(stated is null == isKnown ? [Missing($"region.{key}")] : []);
                return;
            }

            var total = found[$"region.{key}.total"];
            var mean = total / all;
            var variance = found[$"region.{key}.second"]
                + (mean * ((mean * found["region.households.first"]) - (2 * found[$"region.{key}.first"])));
            var margin = 1.96 * Math.Sqrt(Math.Max(0, variance));
            var tolerance = Tolerance + (1e-7 * Math.Abs(total));
            var low = key == "plan.carsSaved" ? total - margin : Math.Max(0, total - margin);
            Compare($"{key}.total", stated.Total, total, tolerance + rounding);
            Compare($"{key}.low", stated.Low, low, tolerance + (3 * rounding));
            Compare($"{key}.high", stated.High, total + margin, tolerance + (3 * rounding));
            Compare($"{key}.sample", stated.Sample, found[$"region.{key}.sample"], 0);
        }

        void Compare(string key, double stated, double value, double tolerance)
        {
            if (Math.Abs(stated - value) > tolerance)
            {
                violations.Add(new("region", Invariant($"summary.json gives {stated} for 'region.{key}'; the tables give {value:0.#}.")));
            }
        }
    }

    private static Violation Missing(string key) =>
        new("region", $"summary.json must give '{key}' exactly when the tables have what it counts.");
}
