using Microsoft.Extensions.Logging.Abstractions;
using Svor.Model;
using Svor.Model.Rentals.Live;
using Svor.Model.Travel;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Storage;

[Trait("Category", "Slow")]
public sealed class RetentionTests(EmulatorFixture emulator)
{
    [Fact]
    public async Task Old_segments_and_unused_revisions_go_and_a_booking_that_is_ahead_keeps_all_that_it_needs()
    {
        using var instance = emulator.NewInstance();
        var (plan, storage, retention) = (Instance.NewPlanName(), instance.Get<StorageAccount>(), instance.Get<Retention>());
        var unused = await instance.PlanAsync(plan, SurveyZips.OneCar("a"));
        var booked = await instance.PlanAsync(plan, SurveyZips.OneCar("b"));
        using var desk = new RentalDesk(
            storage, instance.Get<PlanStateStore>(), instance.Get<LiveFleetStore>(), TimeProvider.System,
            NullLogger<RentalDesk>.Instance, new SegmentLimit(1));
        var (work, from) = (new GeoPoint(10.05, 20), new DateTimeOffset(2130, 5, 6, 9, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds());
        var request = new LiveRequest(work, work, from, from + 2700, 1800);
        var booking = (await desk.DecideAsync(plan, ledger => ledger.Book(request), 1, default)).Booking!;
        await desk.Of(plan).Snapshotting;

        // Storage's times are whole seconds.
        await Task.Delay(1100);
        var serving = await instance.PlanAsync(plan, SurveyZips.OneCar("c"));

        await retention.PruneAsync(plan, DateTimeOffset.UtcNow.AddHours(-1), default);
        Assert.Contains(unused.Run.Revision, await RevisionsAsync());
        Assert.NotEmpty(await storage.RentalBlobsAsync($"{plan}/log/000000000", default));

        await retention.PruneAsync(plan, DateTimeOffset.UtcNow.AddHours(1), default);
        Assert.Equal([booked.Run.Revision, serving.Run.Revision], await RevisionsAsync());
        Assert.Empty(await storage.RentalBlobsAsync($"{plan}/log/000000000", default));
        await Assert.ThrowsAsync<DatePrunedException>(() => desk.ReadDateAsync(plan, new(2001, 1, 1), _ => true, default));
        using var restarted = emulator.NewInstance();
        Assert.Equal(booking.Pickup, (await restarted.Get<RentalDesk>().FindAsync(plan, booking.Id, default))?.Booking.Pickup);
        Assert.Null((await restarted.Get<RentalDesk>().DecideAsync(plan, ledger => ledger.Book(request), 1, default)).Booking);

        async Task<HashSet<string>> RevisionsAsync() =>
            [.. (await storage.PlanBlobNamesAsync($"revisions/{plan}/", default)).Select(name => name.Split('/')[2])];
    }

    [Fact]
    public async Task A_revision_that_served_without_bookings_goes_once_the_next_took_over_before_the_cutoff()
    {
        using var instance = emulator.NewInstance();
        var (plan, storage) = (Instance.NewPlanName(), instance.Get<StorageAccount>());
        var old = (await instance.PlanAsync(plan, SurveyZips.OneCar("a"))).Run.Revision;
        await Task.Delay(1100);
        var next = (await instance.PlanAsync(plan, SurveyZips.OneCar("b"))).Run.Revision;
        var snapshot = new Snapshot(1, DateOnly.MinValue, [], [], [])
        {
            Operations = Operations.None with { Eras = [new(old, DateOnly.MinValue), new(next, new(2130, 5, 6))] },
        };
        await storage.Rentals.GetBlobClient($"{plan}/snapshot.json").OverwriteAsync(StoredJson.Serialize(snapshot));

        Assert.Equal((true, false), (await IsKeptAsync(cutoffDay: 6), await IsKeptAsync(cutoffDay: 7)));

        async Task<bool> IsKeptAsync(int cutoffDay)
        {
            await instance.Get<Retention>().PruneAsync(plan, new DateTimeOffset(2130, 5, cutoffDay, 0, 0, 0, TimeSpan.Zero), default);
            return (await storage.PlanBlobsAsync($"revisions/{plan}/{old}/", default)).Count > 0;
        }
    }

    [Fact]
    public void Nothing_is_pruned_unless_asked_and_never_less_than_a_month_is_kept()
    {
        Assert.Equal((null, 90), (Retention.DaysOf(""), Retention.DaysOf("90")));
        Assert.Throws<InputException>(() => Retention.DaysOf("7"));
    }
}
