using System.Text.Json;
using Svor.Files.Plans;
using Svor.Files.Tables.Csv;

namespace Svor.Benchmarks.Measuring;

/// <summary>One <c>svor plan</c> whose folder has passed <c>svor verify</c>.</summary>
internal sealed record PlanRun(Usage Usage, int Vehicles, int LowerBound, int Clusters, int MinimalClusters, int OptimalClusters)
{
    public JsonElement Summary => JsonElement.Parse(Usage.Output);

    public static PlanRun Of(string survey, int threads, params IEnumerable<object> options)
    {
        using var scratch = new Scratch();
        return Into(scratch["plan"], survey, threads, options);
    }

    /// <summary>The same, with a folder that stays.</summary>
    public static PlanRun Into(string folder, string survey, int threads, params IEnumerable<object> options)
    {
        var usage = Child.Svor(["plan", survey, "--out", folder, "--json", "--threads", threads, .. options]);
        Child.Svor("verify", folder);

        using var table = new CsvTable(ClustersCsv.Name, File.OpenRead(Path.Combine(folder, ClustersCsv.Name)));
        var clusters = ClustersCsv.Read(table);
        var vehicles = JsonElement.Parse(usage.Output).GetProperty("vehicles");
        return new PlanRun(
            usage, vehicles.GetProperty("cluster").GetInt32(), vehicles.GetProperty("lowerBound").GetInt32(), clusters.Count,
            clusters.Count(cluster => cluster.Vehicles == cluster.LowerBound), clusters.Count(cluster => cluster.Optimal));
    }

    public string Describe() =>
        $"{Vehicles:N0} cluster vehicles (lower bound {LowerBound:N0}); fleet proven in {MinimalClusters:N0} and driving in "
        + $"{OptimalClusters:N0} of {Clusters:N0} clusters; {Usage.Seconds:0.0} s, {Usage.CpuSeconds:0.0} s of CPU, "
        + $"{Usage.PeakMegabytes:N0} MB. The plan passed `svor verify`.";
}
