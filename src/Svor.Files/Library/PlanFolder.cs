using Svor.Files.Areas;
using Svor.Files.Plans;
using Svor.Files.Storage;
using Svor.Files.Studies;
using Svor.Files.Verification;
using Svor.Model;
using Svor.Model.Plans;

namespace Svor.Files;

/// <summary>Writes and verifies the folder that holds a plan's tables and reports.</summary>
public static class PlanFolder
{
    /// <summary>
    /// Writes the files that <c>svor plan</c> writes, all of them or none. An earlier plan in the folder is replaced, and any other
    /// file is left alone. Write to a folder from one thread or process at a time.
    /// </summary>
    /// <param name="plan">The plan.</param>
    /// <param name="path">The folder, which is made if need be.</param>
    /// <param name="cancellation">Ends the writing, and leaves the folder as it was.</param>
    /// <exception cref="InputException">
    /// The folder cannot be written to, is the survey's own, or has a file of a plan's name that Svor did not write; or the plan was
    /// made on the caller's own travel model.
    /// </exception>
    /// <exception cref="IOException">The disk failed or filled up. The folder is as it was.</exception>
    public static void Write(Plan plan, string path, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(path);
        var survey = plan.Demand.Survey;
        if (survey.TravelModel is not null)
        {
            throw new InputException("A plan folder holds its driving times, so that it can be verified, and it cannot hold a " +
                "Survey.TravelModel. Give the times as skims among the survey's files.");
        }

        var folder = new OutputFolder(path, "plan", PlanFiles.Names, PlanFiles.IsOfPlan);
        if (survey.Origin.Path is { } source && folder.WritesTo(source))
        {
            throw new InputException($"'{path}' is the survey's own folder, and the plan could replace its files. Choose another.");
        }

        folder.Check();
        folder.Write(PlanFiles.Of(plan, survey.Origin.Miles), cancellation);
    }

    /// <summary>
    /// Checks a plan, or every plan of a study, as <c>svor verify</c> does: from its files alone, and with none of the solvers' code.
    /// </summary>
    /// <param name="path">The folder.</param>
    /// <returns>Nothing for a sound plan. A missing or damaged file is a violation like any other.</returns>
    /// <exception cref="InputException">There is no plan there, or it is from a later Svor.</exception>
    public static IReadOnlyList<Violation> Verify(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var isPlan = Has(path, SummaryJson.Name) || Has(path, ItinerariesCsv.Name);
        var isStudy = HoldsStudy(path);
        if (!isPlan && !isStudy)
        {
            var why = File.Exists(path) ? "it is a file" : Directory.Exists(path) ? $"it has no {SummaryJson.Name}" : "no such folder";
            throw new InputException($"There is no plan at '{path}': {why}. Give a folder that 'svor plan --out' wrote.");
        }

        Stream Open(string name) => File.OpenRead(Path.Combine(path, name));
        return [.. isPlan ? PlanVerifier.Verify(Open) : [], .. isStudy ? StudyVerifier.Verify(Open) : []];
    }

    /// <exception cref="InputException">There is no plan in the folder, or it breaks a rule.</exception>
    internal static RangeOpener OpenSound(string path)
    {
        if (HoldsStudy(path) && !Has(path, SummaryJson.Name))
        {
            throw new InputException($"'{path}' holds a study. Give the folder of one of its scenarios.");
        }

        return Verify(path) is [var first, ..]
            ? throw new InputException($"The plan at '{path}' breaks a rule, so it cannot be used. {first.Text} Plan it again.")
            : AreaIndex.Seeking(name => File.OpenRead(Path.Combine(path, name)));
    }

    internal static bool HoldsStudy(string path) => Has(path, StudyCsv.Name);

    private static bool Has(string path, string name) => File.Exists(Path.Combine(path, name));
}
