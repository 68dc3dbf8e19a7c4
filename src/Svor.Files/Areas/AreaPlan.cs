using Svor.Files.Plans;
using Svor.Files.Reports;
using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Revisions;

namespace Svor.Files.Areas;

/// <summary>Plans one area, and gives its part of each file that has a row or a feature for every car or household.</summary>
internal static class AreaPlan
{
    // The rest of an area's time is for its files.
    private const double PlanningShare = 0.7;

    /// <summary>The files that are made of the areas' parts, with their content types.</summary>
    public static IReadOnlyList<(string Name, string ContentType)> Joined { get; } =
        [.. PlanFiles.TableNames.Select(name => (name, PlanFile.CsvType)), (PlanGeoJson.Name, PlanGeoJson.ContentType)];

    /// <param name="survey">From <see cref="SurveySplit.Read"/>.</param>
    /// <param name="layout">What it shares with the other areas.</param>
    /// <param name="earlier">The same area of the plan that is followed.</param>
    /// <param name="run">The threads, and this area's time.</param>
    /// <exception cref="InputException">The area cannot be planned.</exception>
    public static Plan Of(Survey survey, AreaLayout layout, EarlierPlan? earlier, RunContext run)
    {
        try
        {
            return new Stages(survey, earlier).Plan(layout.Basis.Settings, run.Share(PlanningShare) with { Progress = null });
        }
        catch (InputException bad)
        {
            throw new InputException(
                [$"Area {survey.Area!.Id} cannot be planned alone. Mend what follows, or set areas to fewer.", .. bad.Problems]);
        }
    }

    /// <summary>Writes the area's part of one of <see cref="Joined"/>. The first area's parts start with the files' heads.</summary>
    /// <returns>Where a table's rows lie in the stream, which must have been empty.</returns>
    public static ByteRange WritePart(Stream stream, int file, Plan plan, AreaLayout layout)
    {
        var isFirst = plan.Demand.Survey.Area == layout.Areas[0].Tag;
        if (file < PlanFiles.TableNames.Count)
        {
            var table = PlanFiles.Tables(plan)[file];
            var head = isFirst ? table.Head : [];
            stream.Write(head);
            table.WriteRows!(stream);
            return new ByteRange(head.Length, stream.Length - head.Length);
        }

        if (isFirst)
        {
            PlanGeoJson.WriteHead(stream, layout.IsMapped() ? [.. layout.Areas.Select(area => area.Box!)] : []);
        }

        if (layout.IsMapped())
        {
            PlanGeoJson.WriteArea(stream, plan);
        }

        return new ByteRange(0, stream.Length);
    }
}
