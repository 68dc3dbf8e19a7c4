using Svor.Files.Storage;
using Svor.Files.Tables.Csv;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Studies;

namespace Svor.Files.Studies;

/// <summary>study.csv: a row for each scenario, with the main totals of its plan.</summary>
internal static class StudyCsv
{
    public const string Name = "study.csv";

    /// <summary>The columns that it starts with in every release of format 1.</summary>
    public const string FirstHeader = "scenario,clustering,ridesharing,clusters,cluster_vehicles,provider_vehicles,total_vehicles," +
        "rentals_covered,km_with_parking,km_without_parking,rentals_requested,lower_bound,owned_today,km_before,cost_as_members";

    /// <summary>The columns that follow from a plan's summary.json alone, which is how they are verified.</summary>
    public static CsvLayout<StudyLine> Totals() => new CsvLayout<StudyLine>()
        .Text("scenario", row => row.Folder)
        .Word<ClusteringMethod>("clustering", row => row.Settings.Clustering)
        .Truth("ridesharing", row => row.Settings.Ridesharing)
        .Whole("clusters", row => row.Summary.Clusters)
        .Whole("cluster_vehicles", row => row.Summary.Vehicles.Cluster)
        .Whole("provider_vehicles", row => row.Summary.Vehicles.Provider)
        .Whole("total_vehicles", row => row.Summary.Vehicles.Total)
        .Whole("rentals_covered", row => row.Summary.Rentals.ByClusterVehicles)
        .Number("km_with_parking", row => (decimal)row.Summary.Km.WithParking, "0.#")
        .Number("km_without_parking", row => (decimal)row.Summary.Km.WithoutParking, "0.#")
        .Whole("rentals_requested", row => row.Summary.Rentals.Requested)
        .Whole("lower_bound", row => row.Summary.Vehicles.LowerBound)
        .Whole("owned_today", row => row.Summary.Vehicles.Owned)
        .Number("km_before", row => (decimal)row.Summary.Km.Before, "0.#")
        .Number("cost_as_members", row => row.Summary.Costs?.Member, "0.00");

    /// <summary>Adds the like-for-like columns, which studies of the first release lack. They follow from the plan's folder.</summary>
    public static CsvLayout<StudyLine> WithComparisons(CsvLayout<StudyLine> layout) => layout
        .Number("households_per_cluster", row => row.ClusterSizes.Average(size => (decimal?)size), "0.##")
        .Whole("largest_cluster", row => row.ClusterSizes.Max(size => (int?)size))
        .Whole("trips_served", row => row.Summary.Trips.Served)
        .Whole("today_households", row => row.Summary.Today?.Households)
        .Whole("today_cars", row => row.Summary.Today?.Cars)
        .Whole("today_cars_driven", row => row.Summary.Today?.CarsDriven)
        .Number("today_km", row => (decimal?)row.Summary.Today?.Km, "0.#")
        .Number("km_overnight", row => (decimal)row.Summary.Km.Overnight, "0.#")
        .Number("km_total", row => (decimal)row.Summary.Km.Total, "0.#")
        .Whole("compared_households", row => row.Summary.Costs?.Compared?.Households)
        .Number("compared_cost_today", row => row.Summary.Costs?.Compared?.Today, "0.00")
        .Number("compared_cost_plan", row => row.Summary.Costs?.Compared?.Plan, "0.00")
        .Whole("pay_less", row => row.Summary.Costs?.Compared?.PayLess)
        .Whole("pay_more", row => row.Summary.Costs?.Compared?.PayMore)
        .Number("provider_profit", row => row.Summary.Costs?.Provider?.Profit, "0.00")
        .Number("minutes_earlier_p90", row => (decimal?)row.Summary.Rides?.MinutesEarlier?.P90, "0.##")
        .Number("minutes_later_p90", row => (decimal?)row.Summary.Rides?.MinutesLater?.P90, "0.##")
        .Number("over_direct_p90", row => (decimal?)row.Summary.Rides?.OverDirect?.P90, "0.##")
        .Number("shared_share", row => (decimal?)row.Summary.Rides?.SharedShare, "0.###")
        .Number("occupancy", row => (decimal?)row.Summary.Operation?.Occupancy, "0.###")
        .Number("empty_share", row => (decimal?)row.Summary.Operation?.EmptyShare, "0.###")
        .Whole("today_parked_away", row => row.Summary.Today?.ParkedAway)
        .Whole("parked_away", row => row.Summary.Operation?.ParkedAway)
        .Number("today_co2_kg", row => (decimal?)row.Summary.Today?.Co2Kg, "0.#")
        .Number("co2_kg", row => (decimal?)row.Summary.Operation?.Co2Kg, "0.#")
        .Number("on_time", row => (decimal?)row.Summary.Stress?.OnTime, "0.###")
        .Number("on_time_own_car", row => (decimal?)row.Summary.Stress?.OnTimeOwnCar, "0.###")
        .Whole("vehicles_on_shifted_days", row => row.Summary.Stress?.Vehicles);

    public static PlanFile Of(Study study)
    {
        var scenarios = study.Scenarios.ToDictionary(scenario => scenario.Folder, StringComparer.Ordinal);
        var layout = Totals().Whole("case", row => scenarios[row.Folder].Case).Text("label", row => scenarios[row.Folder].Label);
        if (study.Scenarios.Any(scenario => scenario.Plan.Congestion is not null))
        {
            layout.Truth("settled", row => scenarios[row.Folder].Plan.Congestion?.IsSettled())
                .Number("mean_trip_seconds", row => (decimal?)scenarios[row.Folder].Plan.Congestion?.Rounds[^1].MeanTripSeconds, "0.#");
        }

        foreach (var (index, varied) in study.Scenarios[0].Varied.Index())
        {
            layout.Text($"varied_{varied.Setting}", row => scenarios[row.Folder].Varied[index].Value);
        }

        return PlanFile.Csv(Name, WithComparisons(layout), study.Scenarios.Select(one => new StudyLine(
            one.Folder, one.Plan.Demand.Settings, one.Plan.Summary, [.. one.Plan.Clusters.Select(cluster => cluster.HouseholdIds.Count)])));
    }
}

/// <summary>A scenario as its folder's summary.json and clusters.csv give it.</summary>
internal sealed record StudyLine(string Folder, PlanSettings Settings, PlanSummary Summary, IReadOnlyList<int> ClusterSizes);
