using Svor.Files.Mappings;
using Svor.Files.Tables;
using Svor.Files.Tables.Times;
using Svor.Model.Demand;

namespace Svor.Files.Surveys;

/// <summary>Recognises a table of trips with no household: ride requests for one operator, each row a party of its own.</summary>
internal static class RideRequests
{
    /// <summary>Chicago's column of departures, which the city rounds to the quarter hour.</summary>
    public const string RoundedDeparture = "trip_start_timestamp";

    private const string FleetPyDeparture = "rq_time";

    // The names in New York's and Chicago's records and in FleetPy's demand. Where a table has several, the first counts.
    private static readonly Dictionary<string, string> Names = new()
    {
        ["trip_id"] = "request_id|ride_id",
        ["origin_lat"] = "pickup_latitude|pickup_lat|pickup_centroid_latitude",
        ["origin_lon"] = "pickup_longitude|pickup_lon|pickup_lng|pickup_long|pickup_centroid_longitude",
        ["dest_lat"] = "dropoff_latitude|dropoff_lat|dropoff_centroid_latitude",
        ["dest_lon"] = "dropoff_longitude|dropoff_lon|dropoff_lng|dropoff_long|dropoff_centroid_longitude",
        ["origin_x"] = "pickup_x",
        ["origin_y"] = "pickup_y",
        ["dest_x"] = "dropoff_x",
        ["dest_y"] = "dropoff_y",
        ["origin_zone"] = "pu_location_id|pickup_location_id|pickup_zone|pickup_community_area|pickup_census_tract",
        ["dest_zone"] = "do_location_id|dropoff_location_id|dropoff_zone|dropoff_community_area|dropoff_census_tract",
        ["depart"] = "tpep_pickup_datetime|lpep_pickup_datetime|trip_pickup_datetime|pickup_datetime|pickup_time|pickup_at|started_at|" +
            $"{RoundedDeparture}|{FleetPyDeparture}|request_datetime|request_time",
        ["arrive"] = "tpep_dropoff_datetime|lpep_dropoff_datetime|trip_dropoff_datetime|dropoff_datetime|dropoff_time|dropoff_at|" +
            "ended_at|trip_end_timestamp",
        ["party"] = "passenger_count|passengers|number_passenger|num_passengers|party_size|riders",
    };

    private static readonly string[] HouseholdWords = ["hh", "hous", "samp", "home"];

    /// <summary>The mapping with the names that such records use, if the survey is one table of them. Otherwise as it was.</summary>
    public static Mapping Recognise(SurveyTables tables, Mapping mapping)
    {
        if (mapping.Trips.Rows != RowKind.Trips || !tables.IsFlat())
        {
            return mapping;
        }

        using var table = tables.Open(tables.Trips!, mapping.Trips);
        var (header, fleetPy) = (table.Header, table.Header.Has(FleetPyDeparture));
        var columns = mapping.Trips.Columns.ToDictionary();
        foreach (var (field, names) in Names.Where(entry => !header.Has(entry.Key)))
        {
            var node = !fleetPy ? "" : field switch { "origin_zone" => "|start", "dest_zone" => "|end", _ => "" };
            if (Alternatives.Of(names + node).FirstOrDefault(header.Has) is { } name)
            {
                columns.TryAdd(field, [name]);
            }
        }

        var options = mapping.Trips.Options;
        var trips = mapping.Trips with
        {
            Columns = columns,
            Options = header.Has(RoundedDeparture) ? options with { DateOrder = options.DateOrder ?? DateOrder.MonthFirst } : options,
        };
        var format = fleetPy && mapping.TimeFormat == TimeFormat.Auto ? TimeFormat.Seconds : mapping.TimeFormat;
        return AreRequests(header, new FieldColumns(header, table.File, trips))
            ? mapping with { Trips = trips, TimeFormat = format, IsRequests = true }
            : mapping;
    }

    /// <summary>The survey of these trips, with a household for each row that was not left out.</summary>
    public static Survey Of(IReadOnlyList<Trip> trips)
    {
        var kept = trips.Where(trip => trip.Flaw?.Code is not ("day_left_out" or "row_left_out"));
        var households = PackedHouseholds.Of(kept.Select(trip => new Household(trip.HouseholdId, Home: null)));
        return new Survey(households, trips) { IsRequests = true };
    }

    /// <summary>A column that may be the household's under another name makes it a survey, unless the mapping says there is none.</summary>
    private static bool AreRequests(Header header, FieldColumns fields)
    {
        if (fields.Mapping.Columns.TryGetValue("household_id", out var named))
        {
            return named.Count == 0;
        }

        string[] signs = ["origin_lat", "origin_x", "origin_zone", "depart"];
        return !fields.Find("household_id").Exists
            && signs.Any(field => fields.Find(field).Exists)
            && !header.Names.Any(name => Lookalikes.Meant(name, ["household_id", "home_lat", "home_zone"]) is not null
                || HouseholdWords.Any(word => NameWords.Fold(name).StartsWith(word, StringComparison.Ordinal)));
    }
}
