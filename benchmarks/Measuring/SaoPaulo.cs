using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Benchmarks.Measuring;

/// <summary>A cut of São Paulo's 1997 survey, and the speed that it was made for, if any.</summary>
internal sealed record SaoPaulo(string Name, double? Speed = null)
{
    public static SaoPaulo Windows { get; } = new("windows", Speed: 20);

    public static SaoPaulo Sample { get; } = new("sample");

    public static SaoPaulo Full { get; } = new("full");

    /// <summary>What every command needs to be told for this cut.</summary>
    public object[] Options => Speed is { } speed ? ["--speed", speed] : [];

    /// <summary>Runs <c>svor plan</c>, and reports the command and its outcome.</summary>
    public PlanRun Plan(Bench bench, params object[] options)
    {
        options = [.. Options, .. options];
        var run = PlanRun.Of(Folder(bench), bench.Threads, options);
        Markdown.Paragraph($"`svor plan {string.Join(' ', [Name, .. options])} --threads {bench.Threads}`: {run.Describe()}");
        return run;
    }

    public (Survey Survey, PlanSettings Settings) Read(Bench bench)
    {
        using var source = SurveySource.FromPath(Folder(bench));
        var input = SurveyReader.Read(source);
        return (input.Survey, input.Settings with { Speed = Speed });
    }

    /// <summary>The clusters that <c>svor plan</c> forms.</summary>
    public (TravelDemand Demand, IReadOnlyList<Cluster> Clusters) Clusters(
        Bench bench, ClusteringMethod method = ClusteringMethod.Residence)
    {
        var (survey, settings) = Read(bench);
        var demand = DemandRules.Apply(survey, settings with { Clustering = method });
        return (demand, HouseholdClustering.Form(demand, new RunContext { Threads = bench.Threads }));
    }

    public string Folder(Bench bench) => Path.Combine(bench.Data, "saopaulo-1997", Name);
}
