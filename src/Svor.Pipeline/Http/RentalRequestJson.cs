using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Svor.Model.Demand;
using Svor.Model.Rentals.Live;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;

namespace Svor.Pipeline.Http;

/// <summary>Requests to be allocated together.</summary>
internal sealed record RentalBatch(IReadOnlyList<LiveRequest> Requests, RentalPolicy Policy);

/// <summary>What a renter wants changed. At most one of the two times is given.</summary>
internal sealed record RentalChange(long? Dropoff, int? DurationSeconds, string? Reference);

/// <summary>The instants between which a car is to be out of service.</summary>
internal sealed record OutageSpan(long From, long To);

/// <summary>Reads rental requests and their kin, on a plan's clock and with its zones if it has any.</summary>
internal sealed partial class RentalRequestJson(JsonChecks checks, LocalClock clock, SkimZones? zones)
{
    public const int MostInBatch = 500;

    private const int LongestWindowDays = 7;
    private const int LongestMinutes = 24 * 60;
    private const int LongestOutageDays = 62;
    private const int LongestReference = 200;

    private static readonly string[] Keys =
        ["origin", "destination", "earliestDeparture", "latestArrival", "durationMinutes", "party", "policy", "reference"];

    private static readonly string[] BatchKeys = ["requests", "policy"];
    private static readonly string[] PlaceKeys = ["lat", "lon", "zone"];

    /// <exception cref="ProblemException">The body is not a sound request.</exception>
    public static LiveRequest Read(Stream body, LocalClock clock, SkimZones? zones = null) =>
        JsonChecks.Read(body, (checks, json) => new RentalRequestJson(checks, clock, zones).Request(json, "The body"));

    /// <summary>Reads an object with the keys requests and policy, or a bare array of requests.</summary>
    /// <exception cref="ProblemException">The body is not a sound batch.</exception>
    public static RentalBatch ReadBatch(Stream body, LocalClock clock, SkimZones? zones = null) =>
        JsonChecks.Read(body, (checks, json) => new RentalRequestJson(checks, clock, zones).Batch(json));

    /// <exception cref="ProblemException">The body is not a sound change.</exception>
    public static RentalChange ReadChange(Stream body, LocalClock clock) =>
        JsonChecks.Read(body, (checks, json) => new RentalRequestJson(checks, clock, null).Change(json));

    /// <exception cref="ProblemException">The body is not a sound outage.</exception>
    public static OutageSpan ReadOutage(Stream body, LocalClock clock) =>
        JsonChecks.Read(body, (checks, json) => new RentalRequestJson(checks, clock, null).Outage(json));

    private static int Seconds(double minutes) => (int)Math.Ceiling((decimal)minutes * 60);

    private RentalChange? Change(JsonElement json)
    {
        if (checks.Members(json, "The body", ["dropoff", "durationMinutes", "reference"]) is not { } members)
        {
            return null;
        }

        var (hasDropoff, hasDuration) = (members.ContainsKey("dropoff"), members.ContainsKey("durationMinutes"));
        checks.Require(members.Count > 0 && !(hasDropoff && hasDuration), "Give either dropoff or durationMinutes, or a reference.");
        return new RentalChange(
            hasDropoff ? Instant(members, "dropoff", Math.Ceiling) : null,
            hasDuration && Optional(members, "durationMinutes", 0, LongestMinutes) is { } minutes ? Seconds(minutes) : null,
            Reference(members));
    }

    private OutageSpan? Outage(JsonElement json)
    {
        if (checks.Members(json, "The body", ["from", "to"]) is not { } members
            || (Instant(members, "from", Math.Floor), Instant(members, "to", Math.Ceiling)) is not ({ } from, { } to))
        {
            return null;
        }

        checks.Require(from < to, "to must be after from.");
        var isShort = to - from <= LongestOutageDays * TimeSpan.SecondsPerDay;
        checks.Require(isShort, $"An outage lasts {LongestOutageDays} days at most. Add another for the rest.");
        return new OutageSpan(from, to);
    }

    private string? Reference(Dictionary<string, JsonElement> members)
    {
        var text = members.GetValueOrDefault("reference") is { ValueKind: JsonValueKind.String } json ? json.GetString() : null;
        checks.Require(
            !members.ContainsKey("reference") || (text is { Length: <= LongestReference } && !text.Any(char.IsControl)),
            $"reference must be text of at most {LongestReference} characters, none of them a control code.");
        return text;
    }

    private RentalBatch? Batch(JsonElement json)
    {
        var members = json.ValueKind == JsonValueKind.Array
            ? new() { ["requests"] = json }
            : checks.Members(json, "The body", BatchKeys);
        var list = members?.GetValueOrDefault("requests") ?? default;
        if (members is null
            || !checks.Require(list.ValueKind == JsonValueKind.Array && list.GetArrayLength() > 0, "requests must list a request."))
        {
            return null;
        }

        if (list.GetArrayLength() > MostInBatch)
        {
            throw new ProblemException(
                StatusCodes.Status413PayloadTooLarge, "batch_too_large", $"A batch holds at most {MostInBatch} requests. Send several.");
        }

        List<LiveRequest> requests = [];
        HashSet<RentalPolicy> policies = members.ContainsKey("policy") ? [Policy(members)] : [];
        foreach (var (index, item) in list.EnumerateArray().Index())
        {
            if (checks.Within($"requests[{index}]", () => Request(item, "It")) is not { } request)
            {
                continue;
            }

            requests.Add(request);
            if (item.TryGetProperty("policy", out var own) && own.ValueKind != JsonValueKind.Null)
            {
                policies.Add(request.Policy);
            }
        }

        checks.Require(policies.Count <= 1, "A batch has one policy. Give it once, beside requests.");
        return new RentalBatch(requests, policies.FirstOrDefault());
    }

    private RentalPolicy Policy(Dictionary<string, JsonElement> members)
    {
        var policies = Enum.GetValues<RentalPolicy>();
        var index = members.TryGetValue("policy", out var json)
            ? Array.FindIndex(policies, policy => Spelling.Fold(policy.ToString()) == Spelling.Fold(json.ToString()))
            : 0;
        return checks.Require(index >= 0, "policy must be least_empty_driving or earliest_finish.") ? policies[index] : default;
    }

    private LiveRequest? Request(JsonElement json, string what)
    {
        if (checks.Members(json, what, Keys) is not { } members)
        {
            return null;
        }

        var (origin, destination) = (Place(members, "origin"), Place(members, "destination"));
        var earliest = Instant(members, "earliestDeparture", Math.Ceiling);
        var latest = Instant(members, "latestArrival", Math.Floor);
        var minutes = Optional(members, "durationMinutes", 0, LongestMinutes);
        var party = Optional(members, "party", 1, Trip.MostPeople);
        var (policy, reference) = (Policy(members), Reference(members));
        checks.Require(party is null || double.IsInteger(party.Value), "party must be a whole number of people.");
        checks.Require(!(latest < earliest), "latestArrival is before earliestDeparture.");
        var tooLong = latest - earliest > LongestWindowDays * TimeSpan.SecondsPerDay;
        checks.Require(!tooLong, $"The window is longer than {LongestWindowDays} days. Narrow it.");
        return (origin, destination, earliest, latest, minutes, party) is ({ } from, { } to, { } opens, { } closes, { } hold, { } people)
            ? new LiveRequest(from, to, opens, closes, Seconds(hold), (int)people) { Policy = policy, Reference = reference }
            : null;
    }

    /// <summary>A number that is at its least unless given.</summary>
    private double? Optional(Dictionary<string, JsonElement> members, string key, int least, int most) =>
        members.TryGetValue(key, out var given) ? checks.Number(given, key, least, most) : least;

    private GeoPoint? Place(Dictionary<string, JsonElement> members, string key)
    {
        if (checks.Members(members.GetValueOrDefault(key), key, PlaceKeys) is not { } place)
        {
            return null;
        }

        if (!place.TryGetValue("zone", out var id))
        {
            checks.Require(zones is not { HaveCentroids: false }, $"{key} needs a zone, because this plan's zones have no coordinates.");
            return Point(place, key) is { } point ? zones?.Locate(point) ?? point : null;
        }

        var zone = zones?.Find(id.ToString());
        checks.Require(zone is not null, zones is null
            ? $"{key}.zone needs a plan made on skims. Give lat and lon."
            : $"{key}.zone {Spelling.Quote(id.ToString())} is not a zone of this plan's skims.");
        return zone?.Zone is { } name && place.Count > 1 ? GeoPoint.InZone(name, Point(place, key)) : zone;
    }

    private GeoPoint? Point(Dictionary<string, JsonElement> place, string key)
    {
        var lat = checks.Number(place.GetValueOrDefault("lat"), $"{key}.lat", -90, 90);
        var lon = checks.Number(place.GetValueOrDefault("lon"), $"{key}.lon", -180, 180);
        return lat is null || lon is null ? null : new GeoPoint(lat.Value, lon.Value);
    }

    /// <summary>A fraction of a second is rounded into the window.</summary>
    private long? Instant(Dictionary<string, JsonElement> members, string key, Func<double, double> round)
    {
        var text = members.GetValueOrDefault(key) is { ValueKind: JsonValueKind.String } json ? json.GetString()! : "";
        if (TimePattern().Match(text) is { Success: true } match
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time))
        {
            var instant = match.Groups["offset"].Success ? time.ToUnixTimeSeconds() : clock.InstantOf(time.DateTime);
            return instant + (long)round((double)(time.Ticks % TimeSpan.TicksPerSecond) / TimeSpan.TicksPerSecond);
        }

        checks.Fail($"{key} must be a date and time in the years 2000 to 2999, such as 2030-05-06T09:00:00, with or without an offset.");
        return null;
    }

    [GeneratedRegex(@"\A2[0-9]{3}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}(:[0-9]{2}(\.[0-9]{1,9})?)?(?<offset>Z|[+-][0-9]{2}:?[0-9]{2})?\z")]
    private static partial Regex TimePattern();
}
