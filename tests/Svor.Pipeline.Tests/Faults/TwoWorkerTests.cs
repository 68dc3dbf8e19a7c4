using System.Text.RegularExpressions;
using Azure.Storage.Blobs;
using Svor.Pipeline.Emulator;

namespace Svor.Pipeline.Tests.Faults;

[Trait("Category", "Slow")]
public sealed partial class TwoWorkerTests
{
    [Fact]
    public async Task Two_workers_share_a_plans_batches_and_solve_none_twice_and_a_blob_replaced_in_mid_run_ends_in_its_own_plan()
    {
        using var temp = new TempFolder();
        await using var azurite = await Azurite.StartAsync(temp["data"], Console.Error.WriteLine, default);
        using StorageRelay toOne = new(azurite), toOther = new(azurite);
        await using var one = SvorProcess.Serve("--storage", toOne.ConnectionString);
        await using var other = SvorProcess.Serve("--storage", toOther.ConnectionString);
        using var first = await one.ConnectAsync(azurite.ConnectionString);
        using var second = await other.ConnectAsync(azurite.ConnectionString);

        var shared = await SyntheticStudy.StartAndHoldAsync(first, toOne, toOther);
        toOne.Release();
        toOther.Release();
        await SyntheticStudy.AssertCompletesAsync(second, shared);

        var replaced = await SyntheticStudy.StartAndHoldAsync(first, toOne, toOther);
        var superseded = await RevisionAsync();
        await new BlobClient(azurite.ConnectionString, "surveys", $"{replaced}.zip")
            .UploadAsync(new BinaryData(SurveyZips.OneCar()), overwrite: true);
        await Patiently.UntilAsync(async () => await RevisionAsync() != superseded);
        toOne.Release();
        toOther.Release();
        Assert.Equal(1, (int?)(await second.FinishedAsync(replaced))["summary"]?["households"]);

        one.Terminate();
        other.Terminate();
        string[][] solved = [.. (await Task.WhenAll(one.ExitAsync(), other.ExitAsync())).Select(exit => SolvedBatch().Matches(exit.Errors)
            .Where(line => line.Groups[1].Value == shared).Select(line => line.Value).ToArray())];
        Assert.All(solved, Assert.NotEmpty);
        Assert.Distinct(solved.SelectMany(lines => lines));

        async Task<string?> RevisionAsync() =>
            (string?)(await ServiceClient.BodyAsync(await second.Http.GetAsync($"plans/{replaced}"), 200))["revision"];
    }

    [GeneratedRegex(@"Plan (\S+): solved batch \d+")]
    private static partial Regex SolvedBatch();
}
