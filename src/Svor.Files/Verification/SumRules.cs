using System.Text.Json;
using Svor.Files.Plans;
using Svor.Model.Plans;
using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Files.Verification;

/// <summary>The summary of a plan in areas follows from theirs. A number is their sum, unless it is named here.</summary>
internal static class SumRules
{
    private static readonly string[] Shared = ["formatVersion", "settings", "speedSource", "days", "stress.variability", "stress.shift"];

    // These follow from the evidence, or are checked one by one.
    private static readonly string[] NoSums =
    [
        .. Shared, "areas", "today", "rides", "operation", "region", "costs.provider.breakEvenPrice", "costs.compared.plan",
            "stress.onTime",
        "stress.onTimeOwnCar", "stress.vehicles", "reliabilityCurve", "providerCurve", "rentalsOptimal",
    ];

    public static IEnumerable<Violation> Check(JsonElement json, JsonElement[] areas, Evidence evidence)
    {
        var (settings, whole) = SummaryJson.Read(json);
        if (whole is not { Today: not null, Rides: not null, Operation: not null, Costs.Provider: not null, Stress: not null })
        {
            return [new Violation("summary", "summary.json has only some of today, rides, operation, stress and costs.provider.")];
        }

        var (stated, parts) = (Leaves(json), Array.ConvertAll(areas, Leaves));
        var keys = parts.Prepend(stated).SelectMany(leaves => leaves.Keys).Distinct().ToList();
        var wrong = keys.Where(key => !IsUnder(key, NoSums) && Number(stated, key) != Sum(parts, key))
            .Concat(keys.Where(key => IsUnder(key, Shared) && parts.Any(part => Text(part, key) != Text(stated, key))))
            .Concat(
                Others(json, areas, whole, evidence["providerSeconds"] / settings.Days).Where(one => !one.Holds).Select(one => one.Key));
        return
        [
            .. wrong.Select(
                key => new Violation("summary", Invariant($"In summary.json, {Spelling.Quote(key)} does not follow from the areas."))),
            .. Figures.Check(evidence, whole, SummaryJson.TotalKm(json), settings),
            .. RegionFigures.Check(evidence, whole.Region),
        ];
    }

    private static (string Key, bool Holds)[] Others(JsonElement json, JsonElement[] areas, PlanSummary whole, double secondsRented)
    {
        PlanSummary[] parts = [.. areas.Select(area => SummaryJson.Read(area).Summary)];
        var (provider, stress) = (whole.Costs!.Provider!, whole.Stress!);
        var breakEven = secondsRented > 0 ? (double?)(provider.Vehicles + provider.Km) * 3600 / secondsRented : null;
        var paid = parts.Sum(part => part.Costs?.Compared?.Plan + Math.Min(0, part.Costs?.Provider?.Profit ?? 0));
        return
        [
            ("areas", SummaryJson.Count(json, SummaryJson.AreasKey) == areas.Length),
            ("costs.provider.breakEvenPrice", IsNear((double?)provider.BreakEvenPrice, breakEven, 0.0051)),
            ("costs.compared.plan", whole.Costs.Compared is not { } compared || compared.Plan == paid - Math.Min(0, provider.Profit)),
            ("stress.onTime", IsNear(stress.OnTime, Mean(part => part.Stress?.OnTime), 0.0006)),
            ("stress.onTimeOwnCar", IsNear(stress.OnTimeOwnCar, Mean(part => part.Stress?.OnTimeOwnCar), 0.0006)),
            ("stress.vehicles", stress.Vehicles is null || stress.Vehicles == parts.Sum(part => part.Stress?.Vehicles)),
            ("providerCurve", SummaryJson.Curve(json)?.SequenceEqual(areas.SelectMany(area => SummaryJson.Curve(area) ?? [])) == true),
            ("rentalsOptimal", !IsOptimal(json) || areas.All(IsOptimal)),
        ];

        double? Mean(Func<PlanSummary, double?> share) => parts.Sum(part => share(part) * part.Trips.Served) / whole.Trips.Served;
        static bool IsOptimal(JsonElement summary) =>
            summary.TryGetProperty("rentalsOptimal", out var optimal) && optimal.ValueKind == JsonValueKind.True;
    }

    private static bool IsNear(double? a, double? b, double tolerance) => a.HasValue == b.HasValue && !(Math.Abs(a - b ?? 0) > tolerance);

    private static bool IsUnder(string key, string[] names) =>
        Array.Exists(names, name => key == name || key.StartsWith($"{name}.", StringComparison.Ordinal));

    private static string? Text(Dictionary<string, JsonElement> leaves, string key) =>
        leaves.TryGetValue(key, out var leaf) ? JsonSerializer.Serialize(leaf) : null;

    private static decimal? Number(Dictionary<string, JsonElement> leaves, string key) =>
        leaves.GetValueOrDefault(key) is { ValueKind: JsonValueKind.Number } leaf && leaf.TryGetDecimal(out var number) ? number : null;

    private static decimal? Sum(Dictionary<string, JsonElement>[] parts, string key) =>
        parts.Any(part => Number(part, key) is not null) ? parts.Sum(part => Number(part, key)) : null;

    /// <summary>Every value that is no object, by its keys joined with dots.</summary>
    private static Dictionary<string, JsonElement> Leaves(JsonElement json) => json.EnumerateObject()
        .SelectMany(entry => entry.Value.ValueKind == JsonValueKind.Object
            ? Leaves(entry.Value).Select(leaf => KeyValuePair.Create($"{entry.Name}.{leaf.Key}", leaf.Value))
            : [KeyValuePair.Create(entry.Name, entry.Value)])
        .DistinctBy(leaf => leaf.Key)
        .ToDictionary();
}
