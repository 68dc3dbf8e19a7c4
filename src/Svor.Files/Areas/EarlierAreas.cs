using System.IO.Hashing;
using System.Text;
using Svor.Files.Plans;
using Svor.Files.Tables.Csv;
using Svor.Model.Demand;
using Svor.Model.Revisions;

namespace Svor.Files.Areas;

/// <summary>The plan folder that a new plan follows, which is read an area at a time. A plan in one piece has one.</summary>
internal sealed class EarlierAreas(RangeOpener open)
{
    private readonly AreaIndex? index = AreaIndex.Read(name => open(name, null));
    private readonly Dictionary<ulong, int> areaOf = [];

    public int Count => index?.Areas.Count ?? 1;

    /// <summary>Whether a survey is a revision of this plan's, as <see cref="EarlierPlan.Precedes"/> has it.</summary>
    public bool Precedes(Survey survey)
    {
        for (var area = areaOf.Count == 0 ? 0 : Count; area < Count; area++)
        {
            using var table = new CsvTable(HouseholdsCsv.Name, PlanReader.Open(Folder(area), HouseholdsCsv.Name));
            foreach (var household in HouseholdsCsv.Read(table))
            {
                areaOf[KeyOf(household)] = area;
            }
        }

        return EarlierPlan.IsRevision(survey, areaOf.Count, household => areaOf.ContainsKey(KeyOf(household)));
    }

    /// <summary>Where a household was, or else the area nearest its home. It needs <see cref="Precedes"/> to have been asked.</summary>
    public int? AreaOf(Household household) => areaOf.TryGetValue(KeyOf(household), out var area) ? area
        : household.Home is { } home ? index?.Nearest(home).First()
        : null;

    /// <summary>Thread-safe.</summary>
    public EarlierPlan Plan(int area) => new RebuiltPlan(PlanReader.Read(Folder(area))).AsEarlier();

    /// <summary>
    /// A hash stands for an id and a home, in a fifth of their memory. Adding zero turns a negative zero into a plain one.
    /// </summary>
    private static ulong KeyOf(Household household) => XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(FormattableString.Invariant(
        $"{household.Id}\n{household.Home?.Zone}\n{household.Home?.Lat + 0.0}\n{household.Home?.Lon + 0.0}")));

    private Func<string, Stream> Folder(int area) => index?.Folder(area, open) ?? (name => open(name, null));
}
