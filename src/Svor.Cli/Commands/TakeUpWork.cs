using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Files.Plans;
using Svor.Files.Reports.Digests;
using Svor.Files.Storage;
using Svor.Files.Studies;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Studies;
using Svor.Model.TakeUp;

namespace Svor.Cli.Commands;

/// <summary><c>svor study --take-up</c>: plans the survey and then each level, writes the folder, and prints the curve.</summary>
internal static class TakeUpWork
{
    public static async Task RunAsync(
        SurveyInput input, OutputFolder folder, RunContext run, TimeProvider clock, bool asJson, Func<string> written)
    {
        var (study, curve) = await ProgressDisplay.ShowAsync(progress =>
            Interruption.RunAsync(() => Plan(input, run with { Progress = progress }, clock), run.Cancellation));
        folder.Write(StressJson.AddTo(TakeUpFiles.Of(study, curve, input.Host.Miles), input.Host.Stress, run), run.Cancellation);
        DemandWarnings.Of(study.Main.Plan).Concat(curve.Warnings).ToList().ForEach(Terminal.Warn);
        if (asJson)
        {
            JsonOutput.Print(writer => TakeUpResult.Write(writer, curve));
            return;
        }

        TakeUpResult.Print(curve, input.Host.Miles);
        Terminal.Print([.. PlanResult.Basis(PlanDigest.Of(study.Main.Plan), input.Host.Miles), ("Study", written())]);
    }

    private static (Study, TakeUpCurve) Plan(SurveyInput input, RunContext run, TimeProvider clock)
    {
        var levels = new TakeUpStudy(DemandRules.Apply(input.Survey, input.Settings), input.Host.TakeUp);
        var own =
            StudyPlanner.Plan(input.Survey, input.Host.Scenarios(input.Settings), run.Share(1.0 / (1 + levels.Batches().Count)), clock);
        return (own, levels.Curve(levels.Plan(levels.Areas, run)));
    }
}
