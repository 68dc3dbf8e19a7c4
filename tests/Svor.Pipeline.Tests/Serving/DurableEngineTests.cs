using Microsoft.Extensions.Logging.Abstractions;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Serving;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Serving;

[Collection(typeof(SupervisedEmulator))]
[Trait("Category", "Slow")]
public sealed class DurableEngineTests(EmulatorFixture emulator)
{
    [Fact]
    public async Task A_run_that_is_started_many_times_and_whose_step_fails_once_still_completes()
    {
        var fault = new FailFirstFleetsWrite(new IOException("The connection was reset."));
        using var instance = emulator.NewInstance(fault);
        await using var engine = new DurableEngine(emulator.ConnectionString, instance.Services, NullLoggerFactory.Instance);
        await engine.StartAsync();
        var (supervisor, state) = (instance.Get<RunSupervisor>(), await instance.UploadAsync(Instance.NewPlanName(), SurveyZips.OneCar()));

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => supervisor.KeepGoingAsync(state, engine, default)));

        // Starts that race can cost the engine a message, which is why every host supervises.
        await Patiently.UntilAsync(async () =>
        {
            await supervisor.SweepAsync(engine, default);
            return !(state = await instance.StateAsync(state.Run.Plan)).IsUnfinished;
        });
        Assert.Equal((PlanStatus.Completed, true), (state.Status, fault.Struck));
    }
}
