using Svor.Pipeline.Emulator;

namespace Svor.Pipeline.Tests.Faults;

[Trait("Category", "Slow")]
public sealed class KilledWorkerTests
{
    [Fact]
    public async Task A_worker_killed_in_mid_orchestration_is_taken_over_and_the_plan_has_the_same_bytes()
    {
        using var temp = new TempFolder();
        await using var azurite = await Azurite.StartAsync(temp["data"], Console.Error.WriteLine, default);
        using var relay = new StorageRelay(azurite);
        await using var victim = SvorProcess.Serve("--storage", relay.ConnectionString);
        using var before = await victim.ConnectAsync(azurite.ConnectionString);
        var name = await SyntheticStudy.StartAndHoldAsync(before, relay);

        victim.Kill();
        await using var heir = SvorProcess.Serve("--storage", azurite.ConnectionString);
        using var after = await heir.ConnectAsync(azurite.ConnectionString);

        await SyntheticStudy.AssertCompletesAsync(after, name);
        heir.Kill();
    }
}
