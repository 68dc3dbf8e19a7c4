using System.Net;
using Svor.Benchmarks.Bookings;

namespace Svor.Pipeline.Tests.Rentals;

/// <summary>The short forms of the benchmark suites <c>bookings</c> and <c>month</c>.</summary>
[Trait("Category", "Slow")]
public sealed class BookingRaceTests
{
    [Fact]
    public async Task Real_processes_keep_every_promise_through_a_race_and_a_kill()
    {
        using var temp = new TempFolder();
        using var first = await ServeProcess.StartAsync("--data", temp["data"]);
        using var second = await ServeProcess.StartAsync("--storage", first.Storage);
        await CommuterTown.PlanAsync(first.Http, cars: 12);
        var renters = new Renters();

        await renters.KillMidBookingAsync(second, first.Http, answers: 60);
        using var third = await ServeProcess.StartAsync("--storage", first.Storage);
        var answers = await renters.RunAsync([first.Http, third.Http], requests: 600, cancelling: 0.25);

        Assert.Equal(
            [HttpStatusCode.Created, HttpStatusCode.NoContent, HttpStatusCode.Conflict], answers.Select(a => a.Status).Distinct().Order());
        Assert.Equal((0, 0, 0), await renters.AuditAsync(third.Http));
    }

    [Fact]
    public async Task Every_kind_of_event_through_two_instances_and_a_kill_leaves_each_promise_kept_or_a_conflict()
    {
        using var temp = new TempFolder();
        var month = new Programme(households: 8, days: 2);

        var faults = await month.RunAsync(temp["data"], rounds: 3, events: 150);

        Assert.Empty(faults);
        Assert.Equal(Enum.GetValues<ProgrammeEvent>(), month.Done.Keys.Order());
        Assert.True(month.Conflicts > 0 && month.Repeated > 0, $"{month.Conflicts} conflicts, {month.Repeated} repeats");
    }
}
