namespace Svor.Files.Mappings;

/// <summary>A fact that a table can give, by Svor's name for its column, with the other names that surely mean the same.</summary>
internal sealed record Field(string Name, params IReadOnlyList<string> Synonyms)
{
    private static readonly string[] Lat = ["lat", "latitude"];
    private static readonly string[] Lon = ["lon", "lng", "long", "longitude"];
    private static readonly string[] Zone = ["zone", "zone_id", "taz"];
    private static readonly string[] Origin = ["origin", "orig", "o", "from", "start"];
    private static readonly string[] Destination = ["dest", "destination", "d", "to", "end"];
    private static readonly string[] Departure = ["depart", "departure", "dep", "start"];
    private static readonly string[] Arrival = ["arrive", "arrival", "arr", "end"];

    private static readonly Field Household = new("household_id", "hh_id", "household", "hh", "hh_no", "household_no", "house_id");

    private static readonly Field[] Traveller = [new("trip_id"), Household, new("person_id", "person", "per_id", "person_no", "per_no")];

    private static readonly Field[] Journey =
    [
        new("day", "day_num", "day_no", "day_number", "travel_day", "survey_day", "date", "travel_date", "trip_date", "survey_date"),
        .. Time(Departure),
        .. Time(Arrival),
        new("purpose", "trip_purpose", "dest_purpose", "destination_purpose", "d_purpose", "to_purpose", "activity"),
        new("essential", "is_essential"),
        new("mode", "trip_mode", "travel_mode", "main_mode", "transport_mode"),
        new("party"),
        new("duration_minutes"),
    ];

    public static IReadOnlyList<Field> OfHouseholds { get; } = Households("home", "hh", "household", "");

    /// <summary>Among the columns of trips, a bare <c>lat</c> need not be the home's.</summary>
    public static IReadOnlyList<Field> OfFlatHouseholds { get; } = Households("home", "hh", "household");

    public static IReadOnlyList<Field> OfTrips { get; } =
    [
        .. Traveller,
        .. Place("origin_", Origin),
        .. Place("dest_", Destination),
        new("earliest_departure", "earliest_depart"),
        new("latest_arrival", "latest_arrive"),
        new("origin_purpose", "orig_purpose", "o_purpose", "from_purpose"),
        .. Journey,
    ];

    /// <summary>A diary whose rows are the places where a person stayed.</summary>
    public static IReadOnlyList<Field> OfPlaces { get; } =
        [.. Traveller, new("place_number", "place_no", "place_num", "plano"), .. Place("place_", ["place", ""]), .. Journey];

    public static IReadOnlyList<Field> OfZones { get; } =
    [
        new("zone_id", "zone", "taz", "taz_id", "id"),
        new("lat", [.. Compounds(["", "centroid", "zone"], Lat)]),
        new("lon", [.. Compounds(["", "centroid", "zone"], Lon)]),
        new("x", "easting", "centroid_x", "x_coord"),
        new("y", "northing", "centroid_y", "y_coord"),
    ];

    /// <summary>An id may be put together from several columns.</summary>
    public bool IsId => Name.Split('_')[^1] is "id" or "zone" or "day";

    /// <summary>Whether a field is a piece of a place, a time or a date.</summary>
    public static bool IsPart(string field) =>
        field.Split('_')[^1] is "lat" or "lon" or "x" or "y" or "zone" or "hour" or "minute" or "day";

    private static Field[] Households(params string[] homes) =>
    [
        Household,
        .. Place("home_", homes),
        new("vehicles", "cars", "autos", "vehicle_count", "num_vehicles", "n_vehicles", "num_cars", "car_count", "hh_vehicles"),
        new("cluster_id"),
        new("synthetic"),
        new("weight", "hh_weight", "household_weight", "hh_wgt", "expansion_factor"),
        new("sample_rate"),
    ];

    private static Field[] Place(string prefix, string[] ends)
    {
        return [Of("lat", Lat), Of("lon", Lon), Of("x", ["x", "easting"]), Of("y", ["y", "northing"]), Of("zone", Zone)];

        Field Of(string part, string[] words) => new(prefix + part, [.. Compounds(ends, words), .. Compounds(words, ends)]);
    }

    private static Field[] Time(string[] words) =>
    [
        new(words[0], [.. Compounds(words, ["time", "datetime"]), .. words[..^1]]),
        new($"{words[0]}_hour", [.. Compounds(words, ["hour", "time_hour", "hr"])]),
        new($"{words[0]}_minute", [.. Compounds(words, ["minute", "time_minute", "min"])]),
    ];

    private static IEnumerable<string> Compounds(string[] firsts, string[] seconds) =>
        firsts.SelectMany(first => seconds.Select(second => $"{first}_{second}".Trim('_')));
}
