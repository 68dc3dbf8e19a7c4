namespace Svor.Files.Plans;

/// <summary>The columns that Svor's tables start with in every release of format 1. Later columns only ever follow them.</summary>
internal static class FirstColumns
{
    private static readonly Dictionary<string, string> Headers = new()
    {
        [TripsCsv.Name] = "trip_id,household_id,essential,party,origin_lat,origin_lon,dest_lat,dest_lon,earliest_departure," +
            "latest_arrival,status,reason,vehicle_id,person_id,duration_minutes,mode,depart,arrive",
        [ItinerariesCsv.Name] = "vehicle_id,cluster_id,action,trip_id,time,lat,lon,party_id,people",
        [ClustersCsv.Name] = "cluster_id,households,trips,vehicles,lower_bound,drive_seconds,optimal",
        [HouseholdsCsv.Name] = "household_id,cluster_id,home_lat,home_lon,vehicles",
        [VehiclesCsv.Name] = "vehicle_id,cluster_id,trips,rentals,loaded_km,empty_km,idle_km,overnight_km",
        [LegsCsv.Name] = "vehicle_id,kind,start,end,km,from_lat,from_lon,to_lat,to_lon,people",
        [CongestionFiles.Name] = "round,cluster_vehicles,provider_vehicles,unserved_trips,mean_trip_seconds,legs,time_change,relative_gap",
        [CostsCsv.Name] = "household_id,cluster_id,cost_today,vehicle_share,km_share,income_share,rentals_paid,cost_as_member," +
            "cost_alone,better_off_alone,better_off_today",
    };

    /// <summary>Whether a file's first line starts with them. True of a file that is none of these tables.</summary>
    public static bool Begin(string name, TextReader file) => !Headers.TryGetValue(name, out var header) || Begin(file, header);

    public static bool Begin(TextReader file, string header) => $"{file.ReadLine()},".StartsWith($"{header},", StringComparison.Ordinal);
}
