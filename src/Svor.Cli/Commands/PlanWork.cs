using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Files;
using Svor.Files.Areas;
using Svor.Files.Plans;
using Svor.Files.Reports.Digests;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Plans;

namespace Svor.Cli.Commands;

/// <summary>The two ways in which <c>svor plan</c> makes and writes a plan. Each holds on to no more than it is given.</summary>
internal static class PlanWork
{
    public static Func<Task<PlanDigest>> InOnePiece(SurveyInput input, EarlierAreas? earlier, OutputFolder folder, RunContext run) =>
        async () =>
    {
        var plan = await ProgressDisplay.ShowAsync(progress => Interruption.RunAsync(
            () => Planner.Plan(input.Survey, input.Settings, run with { Progress = progress }, earlier?.Plan(0)), run.Cancellation));
        folder.Write(StressJson.AddTo(PlanFiles.Of(plan, input.Host.Miles), input.Host.Stress, run), run.Cancellation);
        return PlanDigest.Of(plan);
    };

    /// <summary>This writes as it plans, so an interruption has to wait for it to stop and tidy up.</summary>
    public static Func<Task<PlanDigest>> InAreas(
        SpooledAreas areas, EarlierAreas? earlier, StressRequest? stress, OutputFolder folder, RunContext run) =>
        () => ProgressDisplay.ShowAsync(progress => Task.Run(() =>
        {
            using (areas)
            {
                // The survey has just been let go, and the collector would keep its memory for long.
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                PlanDigest? plan = null;
                folder.Write(draft => plan = areas.Write(draft, earlier, stress, run with { Progress = progress }));
                return plan!;
            }
        }));
}
