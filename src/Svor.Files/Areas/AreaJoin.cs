using System.Text.Json;
using Svor.Files.Plans;
using Svor.Files.Reports;
using Svor.Files.Reports.Digests;
using Svor.Files.Reports.Public;
using Svor.Files.Storage;
using Svor.Files.Travel;
using Svor.Model.Travel;

namespace Svor.Files.Areas;

/// <summary>What is kept of an area once its parts of the files are written.</summary>
/// <param name="Digest">Its totals.</param>
/// <param name="Parts">For each of <see cref="AreaPlan.Joined"/>, where its rows lie within the bytes that it wrote.</param>
internal sealed record PlannedArea(PlanDigest Digest, IReadOnlyList<ByteRange> Parts);

/// <summary>Makes the files that tell of a whole plan, from what is kept of its areas.</summary>
internal sealed class AreaJoin
{
    private readonly AreaLayout layout;
    private readonly List<IndexedArea> indexed = [];
    private readonly long[] written = new long[AreaPlan.Joined.Count];

    /// <param name="layout">What the areas share.</param>
    /// <param name="areas">In order. They are taken one at a time.</param>
    public AreaJoin(AreaLayout layout, IEnumerable<PlannedArea> areas)
    {
        this.layout = layout;
        Digest = PlanDigest.Sum(areas.Select(Index), layout.Fingerprint);
    }

    public PlanDigest Digest { get; }

    public AreaIndex AreaIndex => new(AreaIndex.CurrentFormat, indexed) { Served = layout.Served };

    /// <summary>What follows the last area's part of one of <see cref="AreaPlan.Joined"/>.</summary>
    public void WriteTail(Stream stream, int file)
    {
        if (AreaPlan.Joined[file].Name == PlanGeoJson.Name)
        {
            PlanGeoJson.WriteTail(stream, Digest, layout.IsMapped());
        }
    }

    /// <summary>The other files, with the summary last.</summary>
    public IReadOnlyList<PlanFile> Files(TravelData? travel) =>
    [
        PlanReport.Of(Digest, layout.Miles),
        PublicReport.Of(Digest, layout.Miles),
        .. travel is null ? Array.Empty<PlanFile>() : [TravelBin.Of(travel)],
        AreaIndex.ToFile(),
        SummaryJson.Of(Digest),
    ];

    private PlanDigest Index(PlannedArea area)
    {
        Dictionary<string, ByteRange> tables = [];
        foreach (var (file, name) in PlanFiles.TableNames.Index())
        {
            tables[name] = area.Parts[file] with { Offset = written[file] + area.Parts[file].Offset };
            written[file] = tables[name].Offset + tables[name].Length;
        }

        using var summary = new MemoryStream();
        SummaryJson.Of(area.Digest).Write(summary);
        var (tag, box, zones) = layout.Areas[indexed.Count];
        indexed.Add(new IndexedArea(tag.Id, box, tables, JsonElement.Parse(summary.ToArray())) { Zones = zones });
        return area.Digest;
    }
}
