using Svor.Files.Areas;
using Svor.Files.Plans;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Samples;
using Svor.Model.Settings;

namespace Svor.Files.Tests.Areas;

/// <summary>Plans in areas, made as the tool makes them.</summary>
internal static class AreaPlans
{
    public static PlanSettings Settings { get; } = new() { Areas = 3, Radius = 5, Effort = 0.01 };

    /// <summary>Synthetic, with weights.</summary>
    public static Survey Town { get; } = Weighted(SyntheticSurvey.Generate(120, 1));

    public static MemoryFolder Of(Survey survey, PlanSettings settings, MemoryFolder? follows = null, int threads = 2)
    {
        var (run, named) =
            (new RunContext { Threads = threads }, follows is null ? null : new EarlierAreas(AreaIndex.Seeking(follows.Open)));
        var (split, earlier, _) = SurveySplit.Following(new SurveyInput(survey, settings, new HostOptions(), []), named);
        var temp = Directory.CreateTempSubdirectory();
        try
        {
            using var areas = new SpooledAreas(split!, run);
            new OutputFolder(temp.FullName, "plan", PlanFiles.Names, PlanFiles.IsOfPlan)
                .Write(draft => areas.Write(draft, earlier, null, run));
            return MemoryFolder.Of(
                temp.GetFiles().Select(file => new PlanFile(file.Name, "", to => to.Write(File.ReadAllBytes(file.FullName)))));
        }
        finally
        {
            temp.Delete(recursive: true);
        }
    }

    private static Survey Weighted(Survey survey) =>
        survey with { Households = [.. survey.Households.Select((household, i) => household with { Weight = 1 + (i % 7) })] };
}
