using System.Net;
using Svor.Benchmarks.Bookings;

namespace Svor.Pipeline.Tests.Rentals;

/// <summary>The short form of the benchmark suite <c>bookings</c>.</summary>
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
}
