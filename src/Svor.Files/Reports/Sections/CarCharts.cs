using Svor.Files.Reports.Charts;
using Svor.Files.Reports.Digests;
using Svor.Model.Plans;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Reports.Phrases;
using static Svor.Files.Wording;

namespace Svor.Files.Reports.Sections;

/// <summary>Cars before and after, cluster sizes and the provider's curve (Masoud and Jayakrishnan, 2017, Figure 6).</summary>
internal static class CarCharts
{
    /// <param name="plan">What to chart.</param>
    /// <param name="published">Whether to keep to <see cref="Disclosure"/>. A step of the provider's curve may be one renter's.</param>
    public static Section? Of(PlanDigest plan, bool published)
    {
        var several = plan.Summary.Clusters > 1;
        return plan.Summary.Vehicles.Total == 0 ? null : new Section("fleet", "Cars before and after", Row(
            Totals(plan.Summary.Vehicles, plan.Summary.Today!),
            published ? null : Provider(plan),
            several ? PerCluster(plan, published) : null,
            several ? Sizes(plan, published) : null));
    }

    private static Html Totals(VehicleCounts cars, TodayTotals today)
    {
        Series[] parts =
        [
            new("Today", Colours.Grey, [today.Cars ?? 0, today.CarsDriven ?? 0, 0, 0]),
            new("Clusters' cars", Colours.Accent, [0, 0, cars.Cluster, 0]),
            new("Provider's cars", Colours.Amber, [0, 0, cars.Provider, 0]),
            new("Lower bound", Colours.Tint, [0, 0, 0, cars.LowerBound]),
        ];
        var owned = today.Cars > 0 ? $", {Change(cars.Total, today.Cars.Value, "fewer")} the served households own" : null;
        var driven = today.CarsDriven > 0 ? $" and {Change(cars.Total, today.CarsDriven.Value, "fewer")} the most they drove" : null;
        var unknown = today is { Cars: not null, UnknownCars: > 0 } ? " Some give no car count, so today's cars are understated." : null;
        return Figure(
            $"The plan needs {Count(cars.Total, "car")}{owned}{driven}",
            $"For the {Count(today.Households, "household")} with a served trip.{unknown}",
            Bars.Of(
                [
                    ($"Owned today", Known(today.Cars)),
                    ($"Of those, the most that can have been driven", Known(today.CarsDriven)),
                    ($"In the plan{(cars.Provider > 0 ? Html.Of($", {cars.Provider} of them the provider's") : null)}", $"{cars.Total}"),
                    ($"The proven lower bound on the clusters' cars", $"{cars.LowerBound}"),
                ],
                parts));

        static Html Known(int? count) => count is { } known ? Html.Of($"{known}") : $"not in the survey";
    }

    private static Html? PerCluster(PlanDigest plan, bool published)
    {
        // Only clusters whose members all gave a car count are compared, and they stand on both sides.
        var (_, all, known, before, _) = plan.Tally.Clusters;
        var compares = known.Total() >= (published ? Disclosure.Least : 1);
        var after = compares ? known : all;
        if (!compares)
        {
            return Clusters(
                published,
                $"The average cluster needs {after.Mean():0.0} cars",
                $"Clusters, by the cars that they need.",
                "Cars in the cluster",
                ("In the plan", Colours.Accent, after));
        }

        var missing = known.Total() < all.Total() ? " Those in which a member gives no car count are left out of both." : null;
        return Clusters(
            published,
            $"The average cluster goes from {before.Mean():0.0} cars to {after.Mean():0.0}",
            $"Clusters, by the cars that their members own today and would need for essential trips.{missing}",
            "Cars in the cluster",
            ("Today", Colours.Grey, before),
            ("In the plan", Colours.Accent, after));
    }

    private static Html? Sizes(PlanDigest plan, bool published)
    {
        var sizes = plan.Tally.Clusters.Sizes;
        var sharing = sizes.Sum() - sizes.TimesOf(1);
        return Clusters(
            published,
            $"{Capital(Percent(sharing, sizes.Sum()))} of member households own cars with others",
            $"Clusters, by size. Households with no essential trip join none.",
            "Households in the cluster",
            ("Clusters", Colours.Accent, sizes));
    }

    private static Html? Clusters(
        bool published, Html finding, Html note, string across, params (string Name, string Colour, Counts Counts)[] all)
    {
        var chart = published ? Histogram.Published(across, "Clusters", all) : Histogram.Of(across, "Clusters", all);
        return chart is null ? null : Figure(finding, note, chart);
    }

    private static Html? Provider(PlanDigest plan)
    {
        var (cars, rentals) = (plan.Summary.Vehicles.Provider, plan.Summary.Rentals);
        if (cars == 0)
        {
            return rentals.ByClusterVehicles == 0 ? null : Figure(
                $"No provider's fleet is needed",
                $"The clusters' cars have the idle time for all {Count(rentals.ByClusterVehicles, "rental")} that can be served.",
                $"");
        }

        List<double> covered = [0];
        foreach (var added in plan.Areas.Count > 0 ? [.. plan.Tally.ProviderCurve.OrderDescending()] : plan.Tally.ProviderCurve)
        {
            covered.Add(covered[^1] + added);
        }

        var half = (cars + 1) / 2;
        var finding = cars == 1
            ? Html.Of($"One provider's car serves all that is left")
            : $"The provider serves {Percent(covered[half], covered[cars])} of its rentals with {half} of its {cars} cars";
        return Figure(
            finding,
            $"The requests that no cluster's car can take, as cars are added one by one.",
            Plot.Lines(
                Axis.Counting("Provider's cars", cars), [.. Enumerable.Range(0, cars + 1).Select(car => (double)car)],
                "Requests covered", new Series("Requests covered", Colours.Amber, [.. covered])));
    }
}
