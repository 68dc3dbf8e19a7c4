using Svor.Files.Plans;
using Svor.Files.Reports.Digests;
using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Files.Areas;

/// <summary>Plans a survey's areas in one process. Their rows wait in a temporary file, so that the survey can be let go.</summary>
internal sealed class SpooledAreas : IDisposable
{
    private readonly FileStream spool = Packed.TemporaryFile();
    private readonly List<long> offsets = [];
    private readonly AreaLayout layout;
    private readonly TravelData? travel;

    public SpooledAreas(SurveySplit split, RunContext run)
    {
        (layout, travel) = (split.Layout, split.Travel);
        foreach (var rows in AreaLanes.InOrder(layout.Areas.Count, run, (area, _) => Bytes(stream => split.Write(stream, area))))
        {
            offsets.Add(spool.Position);
            rows.WriteTo(spool);
        }

        spool.Flush();
    }

    /// <summary>Plans every area and writes the plan's files.</summary>
    /// <param name="folder">Takes them.</param>
    /// <param name="earlier">The plan that is followed, if the layout says so.</param>
    /// <param name="stress">The test to add, if any.</param>
    /// <param name="run">The threads and the time. Its progress counts areas.</param>
    public PlanDigest Write(FolderDraft folder, EarlierAreas? earlier, StressRequest? stress, RunContext run)
    {
        Stream[] streams = [.. AreaPlan.Joined.Select(file => folder.Create(file.Name))];
        run.Progress?.Invoke(StageProgress.OfAreas(0, offsets.Count));
        var areas = AreaLanes.InOrder(offsets.Count, run, (area, share) => Plan(area, earlier, share));
        var join = new AreaJoin(layout, areas.Select((area, position) =>
        {
            foreach (var (part, stream) in area.Parts.Zip(streams))
            {
                part.WriteTo(stream);
            }

            run.Progress?.Invoke(StageProgress.OfAreas(position + 1, offsets.Count));
            return area.Planned;
        }));
        foreach (var (file, stream) in streams.Index())
        {
            join.WriteTail(stream, file);
            stream.Dispose();
        }

        join.Files(travel).ToList().ForEach(folder.Add);
        if (stress is not null)
        {
            folder.Add(StressJson.Of(AreaStress.Of(AreaIndex.Seeking(folder.Open), stress.For(join.Digest.Settings), run), ""));
        }

        return join.Digest;
    }

    public void Dispose() => spool.Dispose();

    private static MemoryStream Bytes(Action<Stream> write)
    {
        var bytes = new MemoryStream();
        write(bytes);
        return bytes;
    }

    private (PlannedArea Planned, MemoryStream[] Parts) Plan(int area, EarlierAreas? earlier, RunContext run)
    {
        var plan = AreaPlan.Of(Read(area), layout, layout.Follows ? earlier!.Plan(area) : null, run);
        MemoryStream[] parts = [.. AreaPlan.Joined.Select(_ => new MemoryStream())];
        ByteRange[] rows = [.. parts.Select((part, file) => AreaPlan.WritePart(part, file, plan, layout))];
        return (new PlannedArea(PlanDigest.OfArea(plan, layout.Grid), rows), parts);
    }

    private Survey Read(int area)
    {
        using var stream = Packed.OpenShared(spool.Name);
        stream.Position = offsets[area];
        return SurveySplit.Read(stream, layout, area, travel);
    }
}
