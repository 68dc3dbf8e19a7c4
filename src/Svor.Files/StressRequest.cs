using System.Text.Json;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Stress;

namespace Svor.Files;

/// <summary>The options of a stress test as a user gives them. One that is null follows the plan's settings, or is the usual one.</summary>
internal sealed record StressRequest
{
    public const double MostVariability = 2;
    public const double MostShift = 180;

    private static readonly string[] Keys = ["days", "variability", "commonShare", "shift", "drop", "add", "seed"];

    public int? Days { get; init; }

    public double? Variability { get; init; }

    public double? CommonShare { get; init; }

    public double? Shift { get; init; }

    public double? Drop { get; init; }

    public double? Add { get; init; }

    public int? Seed { get; init; }

    /// <summary>Reads the value of a key that messages call <paramref name="where"/>. Null if it asks for no test.</summary>
    /// <exception cref="InputException">At the first unknown key or bad value.</exception>
    public static StressRequest? Read(JsonElement json, string where) => json.ValueKind switch
    {
        JsonValueKind.Null or JsonValueKind.False => null,
        JsonValueKind.True => new(),
        JsonValueKind.Object when json.EnumerateObject().CountBy(entry => entry.Name).All(key => key.Value == 1) =>
            json.EnumerateObject().Aggregate(new StressRequest(), (request, entry) => request.With(entry, where)),
        _ => throw new InputException($$"""{{where}} must be true, or an object with each option once, such as {"days": 50}."""),
    };

    public StressOptions For(PlanSettings settings) =>
        new(Variability ?? settings.Variability, Shift ?? settings.Shift ?? StressOptions.UsualShift, Days ?? StressOptions.UsualDays)
        {
            CommonShare = CommonShare ?? 0,
            Drop = Drop ?? 0,
            Add = Add ?? 0,
            Seed = Seed ?? 1,
        };

    private StressRequest With(JsonProperty entry, string where)
    {
        return entry.Name switch
        {
            "days" => this with { Days = Whole(1, StressOptions.MostDays) },
            "variability" => this with { Variability = UpTo(MostVariability) },
            "commonShare" => this with { CommonShare = UpTo(1) },
            "shift" => this with { Shift = UpTo(MostShift) },
            "drop" => this with { Drop = UpTo(1) },
            "add" => this with { Add = UpTo(1) },
            "seed" => this with { Seed = Whole(0, int.MaxValue) },
            _ => throw new InputException($"{where} has no option {Spelling.Quote(entry.Name)}. {Spelling.Suggest(entry.Name, Keys)}"),
        };

        int? Whole(int least, int most) => entry.Value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.Number when entry.Value.TryGetInt32(out var whole) && whole >= least && whole <= most => whole,
            _ => throw Bad($"a whole number from {least} to {most}"),
        };

        double? UpTo(double most) => entry.Value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.Number when entry.Value.TryGetDouble(out var number) && number >= 0 && number <= most => number,
            _ => throw Bad($"a number from 0 to {most}"),
        };

        InputException Bad(FormattableString range) => new($"{where}: '{entry.Name}' must be {FormattableString.Invariant(range)}.");
    }
}
