using Azure.Storage.Blobs;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Planning;

[Trait("Category", "Slow")]
public sealed class StepGuardTests(EmulatorFixture emulator) : IAsyncLifetime
{
    private readonly StepGuard quick = new(TimeProvider.System, TimeSpan.FromMilliseconds(50));
    private readonly BlobContainerClient container = new(emulator.ConnectionString, $"claims-{Guid.NewGuid():N}");

    private BlobClient Claim => container.GetBlobClient("claim.json");

    public async ValueTask InitializeAsync() => await container.CreateAsync();

    public async ValueTask DisposeAsync() => await container.DeleteAsync();

    [Fact]
    public async Task A_second_delivery_waits_for_as_long_as_the_first_has_a_heartbeat()
    {
        var (started, finish, secondRan) = (new TaskCompletionSource(), new TaskCompletionSource(), false);
        var first = quick.RunAsync(Claim, Needed, _ =>
        {
            started.SetResult();
            return finish.Task;
        }, default);
        await started.Task;

        // Its clock gains six seconds with each beat, so the wait far outlasts the ten seconds of silence that free a claim.
        var (clock, looks) = (new SteppedClock(), 0);
        var second = new StepGuard(clock, TimeSpan.FromSeconds(2))
            .RunAsync(Claim, AfterABeatAsync, _ => Task.FromResult(secondRan = true), default);
        await Patiently.UntilAsync(() => Task.FromResult(looks > 3 || secondRan));
        Assert.False(secondRan);

        finish.SetResult();
        await Task.WhenAll(first, second);
        Assert.True(secondRan);

        async Task<bool> AfterABeatAsync(CancellationToken cancellation)
        {
            var (_, before) = await Claim.TryReadAsync<StepClaim>(cancellation);
            await Patiently.UntilAsync(async () => first.IsCompleted || (await Claim.TryReadAsync<StepClaim>(cancellation)).Tag != before);
            clock.Seconds += 6;
            return ++looks > 0;
        }
    }

    [Fact]
    public async Task A_silent_claim_is_taken_over_and_counts_as_a_death()
    {
        await Claim.TryWriteAsync(new StepClaim("dead", 1), null, default);
        StepClaim? during = null;

        await quick.RunAsync(Claim, Needed, async token => during = await Claim.ReadAsync<StepClaim>(token), default);

        Assert.Equal(2, during?.Deaths);
    }

    [Fact]
    public async Task A_step_that_has_killed_three_workers_is_not_given_a_fourth()
    {
        await Claim.TryWriteAsync(new StepClaim("third", 2), null, default);

        await Assert.ThrowsAsync<FatalStepException>(() => quick.RunAsync(Claim, Needed, _ => Task.CompletedTask, default));
    }

    [Fact]
    public async Task A_step_that_throws_gives_its_claim_back_and_is_no_death()
    {
        var guard = new StepGuard(TimeProvider.System, TimeSpan.FromSeconds(10));

        await Assert.ThrowsAsync<IOException>(() => guard.RunAsync(Claim, Needed, _ => throw new IOException(), default));

        Assert.Equal(new StepClaim(null, 0), await Claim.ReadAsync<StepClaim>(default));
    }

    [Fact]
    public async Task A_step_that_its_host_stops_again_and_again_is_given_up()
    {
        var guard = new StepGuard(TimeProvider.System, TimeSpan.FromSeconds(10));
        for (var attempt = 0; attempt < StepGuard.MostInterruptions; attempt++)
        {
            using var host = new CancellationTokenSource();
            await Assert.ThrowsAnyAsync<OperationCanceledException>(
                () => guard.RunAsync(Claim, Needed, token => Task.WhenAll(host.CancelAsync(), Task.Delay(-1, token)), host.Token));
        }

        var fatal = await Assert.ThrowsAsync<FatalStepException>(() => guard.RunAsync(Claim, Needed, _ => Task.CompletedTask, default));

        Assert.Contains("timeLimit", fatal.Message);
    }

    [Fact]
    public async Task An_endless_step_is_stopped_once_nobody_needs_it()
    {
        var started = false;

        await quick.RunAsync(Claim, _ => Task.FromResult(!started), token =>
        {
            started = true;
            return Task.Delay(Timeout.Infinite, token);
        }, default).WaitAsync(Patiently.Limit);

        Assert.True(started);
    }

    private static Task<bool> Needed(CancellationToken cancellation) => Task.FromResult(true);

    private sealed class SteppedClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
