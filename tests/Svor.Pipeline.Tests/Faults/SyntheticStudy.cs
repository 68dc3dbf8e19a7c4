namespace Svor.Pipeline.Tests.Faults;

/// <summary>A run of more batches than one worker takes at once: each slack gives other windows, and so a batch of its own.</summary>
internal static class SyntheticStudy
{
    public const string Settings = """{"vary": {"slack": [0, 5, 10, 15]}, "effort": 0.01, "ridesharing": false}""";

    private static readonly Lazy<Task<CommandLinePlan>> Once = new(() => CommandLinePlan.OfStudyAsync(Settings));

    public static Task<CommandLinePlan> GetAsync() => Once.Value;

    /// <summary>Uploads it, and returns the plan's name once the worker behind each relay has a solved batch held up there.</summary>
    public static async Task<string> StartAndHoldAsync(ServiceClient client, params StorageRelay[] relays)
    {
        var study = await GetAsync();
        var held = Task.WhenAll(relays.Select(relay => relay.HoldSolvedBatchesAsync()));
        var name = await client.UploadAsync(study.Zip);
        await held;
        return name;
    }

    public static async Task AssertCompletesAsync(ServiceClient client, string name) =>
        await (await GetAsync()).AssertServedAsync(client, name);
}
