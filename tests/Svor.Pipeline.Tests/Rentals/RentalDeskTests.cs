using Azure.Core;
using Azure.Core.Pipeline;
using Microsoft.Extensions.Logging.Abstractions;
using Svor.Model.Rentals.Live;
using Svor.Model.Travel;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Rentals;

/// <summary>Each desk stands for a process: desks share storage and a clock, and nothing that they remember of bookings.</summary>
[Trait("Category", "Slow")]
public sealed class RentalDeskTests(EmulatorFixture emulator) : IAsyncLifetime
{
    private readonly Instance instance = emulator.NewInstance();
    private readonly string plan = Instance.NewPlanName();
    private readonly SetClock clock = new() { Now = At(day: 1, hour: 0) };

    public async ValueTask InitializeAsync() => await instance.PlanAsync(plan, SurveyZips.OneCar());

    public ValueTask DisposeAsync()
    {
        instance.Dispose();
        return default;
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public async Task Two_instances_that_race_fill_the_window_without_a_clash_in_segments_of_any_size(int segment)
    {
        using RentalDesk one = NewDesk(segment), other = NewDesk(segment), later = NewDesk();
        List<Booking?> answers = [];
        for (var round = 0; round < 4; round++)
        {
            answers.AddRange(await Task.WhenAll(BookAsync(one), BookAsync(other)));
        }

        var booked = answers.OfType<Booking>().OrderBy(booking => booking.Pickup).ToList();
        Assert.Equal([9, 9.5, 10, 10.5, 11, 11.5], booked.Select(booking => booking.Pickup.TimeOfDay.TotalHours));
        Assert.Equal(booked, (await later.ReadDateAsync(plan, new(2130, 5, 6), _ => true, default)).Entries.Select(entry => entry.Booking));
    }

    [Fact]
    public async Task Requests_that_come_while_the_desk_is_busy_share_one_append()
    {
        var appends = new Appends();
        using var counted = Through(appends);
        var (desk, entered, queued) = (counted.Get<RentalDesk>(), Signal(), Signal());
        var busy = desk.DecideAsync(plan, _ => entered.TrySetResult() && queued.Task.Wait(Patiently.Limit), 1, default);
        await entered.Task.WaitAsync(Patiently.Limit);

        var answers = Task.WhenAll(Enumerable.Range(6, 20).Select(day => BookAsync(desk, day)));
        queued.SetResult();

        Assert.All(await answers, Assert.NotNull);
        Assert.Equal((true, 1), (await busy, appends.Count));
    }

    [Fact]
    public async Task A_new_revision_is_one_decision_that_takes_every_date_that_has_not_begun()
    {
        using RentalDesk desk = NewDesk(segment: 1), other = NewDesk();
        var (today, ahead) = (await BookAsync(desk), await BookAsync(desk, day: 7));
        var first = (await instance.StateAsync(plan)).ServingRevision;
        clock.Now = At(day: 6, hour: 5);

        using var planner = emulator.NewInstance(clock: clock);
        var second = (await planner.PlanAsync(plan, SurveyZips.OneCar("a", "Atlantic/Azores"))).ServingRevision;
        Assert.Equal(0, await desk.CountConflictsAsync(plan, default));
        await desk.Of(plan).Snapshotting;
        clock.Now = At(day: 8, hour: 5);

        var dates =
            await Task.WhenAll(Enumerable.Range(6, 2).Select(day => other.ReadDateAsync(plan, new(2130, 5, day), _ => true, default)));
        Assert.Equal(
            [(first, today), (second, ahead)], dates.Select(day => ((string?)day.Fleet.Revision, day.Entries.SingleOrDefault()?.Booking)));
    }

    [Fact]
    public async Task A_decision_too_large_for_an_append_is_stored_whole()
    {
        using RentalDesk desk = NewDesk(), other = NewDesk();
        var (booking, text) = (await BookAsync(desk), new string('x', 20_000));
        Outcome[] outcomes = [.. Enumerable.Repeat(new Outcome(booking! with { Reference = text }, null), 250)];

        await desk.DecideAsync(plan, Keep, 1, default);

        Assert.Equal(outcomes, (await other.DecideAsync(plan, ledger => ledger.ReceiptOf("key"), 1, default))?.Outcomes);

        bool Keep(Ledger ledger)
        {
            ledger.Put(new Receipt("key", "fingerprint", clock.Now, outcomes));
            return true;
        }
    }

    [Fact]
    public async Task An_append_whose_answer_is_lost_books_once()
    {
        using var unlucky = Through(new Appends { AnswersToLose = 1 });

        var first = await BookAsync(unlucky.Get<RentalDesk>());

        Assert.Equal(9, first!.Pickup.TimeOfDay.TotalHours);
        Assert.Equal(first.Dropoff, (await BookAsync(instance.Get<RentalDesk>()))!.Pickup);
    }

    [Fact]
    public async Task After_an_append_that_fails_for_good_the_desk_believes_storage()
    {
        var appends = new Appends { AnswersToLose = int.MaxValue };
        using var unlucky = Through(appends);

        Assert.True(StorageAccount.IsFault(await Assert.ThrowsAnyAsync<Exception>(() => BookAsync(unlucky.Get<RentalDesk>()))));
        appends.AnswersToLose = 0;

        Assert.Equal(9.5, (await BookAsync(unlucky.Get<RentalDesk>()))!.Pickup.TimeOfDay.TotalHours);
    }

    [Fact]
    public async Task One_instance_sees_anothers_cancellation_and_a_rental_that_has_begun_stays()
    {
        using RentalDesk one = NewDesk(), other = NewDesk();
        var first = await BookAsync(one);

        Assert.Equal(Cancellation.Cancelled, await other.CancelAsync(plan, first!.Id, _ => true, default));
        var second = await BookAsync(one);
        clock.Now = second!.Pickup;

        Assert.Equal(first.Pickup, second.Pickup);
        Assert.Equal(Cancellation.Begun, await other.CancelAsync(plan, second.Id, _ => true, default));
    }

    [Fact]
    public async Task A_start_reads_no_history_yet_past_bookings_are_found()
    {
        using RentalDesk desk = NewDesk(segment: 2), later = NewDesk();
        var past = await BookAsync(desk);
        clock.Now = At(day: 20, hour: 0);
        var coming = await BookAsync(desk, day: 21);
        await desk.Of(plan).Snapshotting;
        await instance.Get<StorageAccount>().Rentals.DeleteBlobAsync($"{plan}/log/000000000.jsonl");

        Assert.Null(await later.DecideAsync(plan, ledger => ledger.Find(past!.Id), 1, default));
        Assert.Equal(past, (await later.FindAsync(plan, past!.Id, default))?.Booking);
        Assert.Equal(past, Assert.Single((await later.ReadDateAsync(plan, new(2130, 5, 6), _ => true, default)).Entries).Booking);
        Assert.Equal(Cancellation.Begun, await later.CancelAsync(plan, past.Id, _ => true, default));
        Assert.Equal(coming!.Dropoff, (await BookAsync(later, day: 21))!.Pickup);
    }

    [Fact]
    public async Task A_receipt_outlives_a_snapshot_and_lapses_after_a_day()
    {
        using RentalDesk desk = NewDesk(segment: 1), later = NewDesk();
        var booking = await BookAsync(desk);
        await desk.DecideAsync(plan, Keep, 1, default);
        await desk.Of(plan).Snapshotting;

        clock.Now += TimeSpan.FromHours(23);
        Assert.Equal(booking, (await later.DecideAsync(plan, ledger => ledger.ReceiptOf("key"), 1, default))?.Outcomes[0].Booking);
        clock.Now += TimeSpan.FromHours(1);
        Assert.Null(await later.DecideAsync(plan, ledger => ledger.ReceiptOf("key"), 1, default));

        bool Keep(Ledger ledger)
        {
            ledger.Put(new Receipt("key", "fingerprint", clock.Now, [new Outcome(booking, null)]));
            return true;
        }
    }

    private static TaskCompletionSource Signal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private static DateTimeOffset At(int day, int hour) => new(2130, 5, day, hour, 0, 0, TimeSpan.Zero);

    private RentalDesk NewDesk(int segment = 1000) => new(
        instance.Get<StorageAccount>(), instance.Get<PlanStateStore>(), instance.Get<LiveFleetStore>(), clock,
        NullLogger<RentalDesk>.Instance, new SegmentLimit(segment));

    private Instance Through(Appends appends) => emulator.NewInstance(appends, HttpPipelinePosition.PerRetry);

    /// <summary>Half an hour between 09:00 and 12:00 UTC, where the one car stands.</summary>
    private async Task<Booking?> BookAsync(RentalDesk desk, int day = 6)
    {
        var work = new GeoPoint(10.05, 20);
        var request = new LiveRequest(work, work, At(day, 9).ToUnixTimeSeconds(), At(day, 12).ToUnixTimeSeconds(), 1800);
        return (await desk.DecideAsync(plan, ledger => ledger.Book(request), 1, default)).Booking;
    }

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; }

        public override DateTimeOffset GetUtcNow() => Now;
    }

    private sealed class Appends : HttpPipelineSynchronousPolicy
    {
        public int Count { get; private set; }

        public int AnswersToLose { get; set; }

        public override void OnReceivedResponse(HttpMessage message)
        {
            if (message.Request.Uri.Query.Contains("appendblock", StringComparison.Ordinal) && ++Count <= AnswersToLose)
            {
                throw new IOException("The answer was lost on its way back.");
            }
        }
    }
}
