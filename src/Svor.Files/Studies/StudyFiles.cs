using Svor.Files.Plans;
using Svor.Files.Reports;
using Svor.Files.Storage;
using Svor.Model.Studies;

namespace Svor.Files.Studies;

/// <summary>The study folder: a plan folder for each scenario, and the files that compare them. Paths use '/'.</summary>
internal static class StudyFiles
{
    /// <summary>The names that a study of these scenarios may have, for a host to know before it has the plans.</summary>
    public static IReadOnlyList<string> Names(IEnumerable<ScenarioDesign> designs) =>
    [
        .. designs.SelectMany(_ => PlanFiles.Names, (design, name) => $"{design.Folder}/{name}"),
        TakeUpFiles.Name,
        StudyReport.Name,
        StudyCsv.Name,
    ];

    /// <summary>study.csv comes last, so that a host that stores the files in order never lists a scenario that is not there.</summary>
    public static IReadOnlyList<PlanFile> Of(Study study, bool miles = false) =>
    [
        .. study.Scenarios.SelectMany(
            one => PlanFiles.Of(one.Plan, miles), (one, file) => file with { Name = $"{one.Folder}/{file.Name}" }),
        StudyReport.Of(study, miles),
        StudyCsv.Of(study),
    ];

    /// <summary>Whether a file is an earlier study's, and so may be replaced.</summary>
    public static bool IsOfStudy(string name, Func<string, Stream> open)
    {
        if (name.Split('/') is [var folder, var file])
        {
            return PlanFiles.IsOfPlan(file, other => open($"{folder}/{other}"));
        }

        try
        {
            using var text = new StreamReader(open(StudyCsv.Name));
            using var page = name == StudyCsv.Name ? null : new StreamReader(open(name));
            return FirstColumns.Begin(text, StudyCsv.FirstHeader)
                && (page is null || (name == TakeUpFiles.Name ? TakeUpFiles.IsOne(page) : PlanFiles.IsReport(page)));
        }
        catch (FileNotFoundException)
        {
            return false;
        }
    }
}
