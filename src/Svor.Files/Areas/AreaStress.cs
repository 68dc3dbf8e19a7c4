using Svor.Files.Plans;
using Svor.Model;
using Svor.Model.Stress;

namespace Svor.Files.Areas;

/// <summary>The stress test of a stored plan. Each area is tried on the same days, which are then added up.</summary>
internal static class AreaStress
{
    /// <param name="open">The files of a plan that verifies.</param>
    /// <param name="options">The days to try.</param>
    /// <param name="run">The threads.</param>
    public static StressResult Of(RangeOpener open, StressOptions options, RunContext run)
    {
        Func<string, Stream> whole = name => open(name, null);
        var index = AreaIndex.Read(whole);
        var days = AreaLanes.InOrder(index?.Areas.Count ?? 1, run, (area, share) =>
            new StressTest(new RebuiltPlan(PlanReader.Read(index?.Folder(area, open) ?? whole)).ForStress(), options).Days(share));
        return StressResult.Of(options, SummaryJson.Read(PlanReader.ReadSummary(whole)).Summary.Vehicles.Cluster, Sum(days));
    }

    /// <summary>Each day over all areas.</summary>
    public static IReadOnlyList<StressDay> Sum(IEnumerable<IReadOnlyList<StressDay>> areas) =>
        areas.Aggregate((sum, area) => [.. sum.Zip(area, (a, b) => a + b)]);
}
