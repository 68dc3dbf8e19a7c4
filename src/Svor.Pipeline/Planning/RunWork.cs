using Svor.Files;
using Svor.Files.Areas;
using Svor.Files.Plans;
using Svor.Files.Studies;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using Svor.Model.Studies;
using Svor.Model.TakeUp;
using Svor.Model.Travel;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Planning;

/// <summary>
/// The model's stages before and after a run's fan-out. A single plan is a study of one scenario with no folder of its own.
/// Positions count through the distinct clusters of all scenarios, in order.
/// </summary>
internal sealed class RunWork
{
    private static readonly string[] NoZone =
    [
        "No time zone is set, so the survey's times are taken to be UTC, and a booking whose times have an offset may meet an owner's "
            + "trip. Give the survey's zone in settings.json, as in {\"timeZone\": \"America/Chicago\"}.",
    ];

    private readonly SurveyInput input;
    private readonly Stages stages;
    private readonly bool isStudy;
    private readonly ScenarioDesign[] designs;
    private readonly string? loss;

    /// <exception cref="InputException">The survey cannot be planned in one of the scenarios.</exception>
    public RunWork(SurveyInput input, EarlierAreas? serving)
    {
        this.input = input;
        isStudy = input.Host.Study || input.Host.ImpliesStudy();

        // A study's scenarios compare fairly only if each starts from nothing.
        (Split, var earlier, loss) = isStudy ? default : SurveySplit.Following(input, serving);
        stages = Stages.Following(Split is null ? earlier?.Plan(0) : null, input.Survey, input.Settings);
        var asked = isStudy ? input.Host.Scenarios(input.Settings) : [new ScenarioDesign("", "", input.Settings)];
        designs = Split is null ? StudyPlanner.Prepare(stages, asked, CancellationToken.None) : [];
        TakeUp = input.Host.TakeUp.Count > 0 ? new TakeUpStudy(stages.Demand(input.Settings), input.Host.TakeUp) : null;
    }

    /// <summary>Null unless the survey is planned in areas, and not by the methods here.</summary>
    public SurveySplit? Split { get; }

    /// <summary>Null unless the run is a take-up study, whose one scenario is the survey itself.</summary>
    public TakeUpStudy? TakeUp { get; }

    public StressRequest? Stress => input.Host.Stress;

    /// <summary>The warnings that are known before anything is planned.</summary>
    public IReadOnlyList<string> ReadingWarnings =>
    [
        .. input.Notes.Where(note => note.Kind == NoteKind.Warning).Select(note => note.Text),
        .. loss is null ? Array.Empty<string>() : [$"{loss} the revision before, so no cluster or car of it is kept."],
        .. input.Host.HasTimeZone ? [] : NoZone,
    ];

    /// <summary>The limit on the whole run.</summary>
    public double? TimeLimit => input.Settings.TimeLimit;

    /// <summary>Forms every scenario's clusters. Those that must have the same fleet get the same position.</summary>
    public RunLayout FormClusters(RunContext run)
    {
        Dictionary<FleetKey, int> positions = [];
        return new RunLayout([.. designs.Select((design, index) =>
        {
            var grouping = StudyPlanner.Naming(design, () => stages.Group(design.Settings, ShareOf(run, index)));
            PlacedCluster[] placed = [.. grouping.Clusters.Select(cluster => Place(cluster, grouping.Demand))];
            return new ScenarioLayout(placed) { Congestion = grouping.LastRound?.Congestion };
        })]);

        PlacedCluster Place(Cluster cluster, TravelDemand demand)
        {
            var key = FleetKey.Of(cluster, demand.Settings);
            positions.TryAdd(key, positions.Count);
            return new PlacedCluster(cluster.Id, cluster.HouseholdIds, [.. cluster.Parties.Select(party => party.Id)], positions[key]);
        }
    }

    /// <summary>Each position goes into a batch of the first scenario that has it, which comes with that scenario's travel data.</summary>
    public List<(Batch Batch, TravelData? Travel)> Pack(RunLayout layout)
    {
        List<(Batch, TravelData?)> batches = [];
        HashSet<int> packed = [];
        var parts = 1 + (TakeUp?.Batches().Count ?? 0);
        foreach (var (design, demand, scenario) in designs.Zip(DemandsOf(layout), layout.Scenarios))
        {
            PlacedCluster[] fresh = [.. scenario.Clusters.Where(placed => packed.Add(placed.Position))];
            Cluster[] clusters = [.. fresh.Select(placed => placed.In(demand))];
            double[] seconds = [.. clusters.Select(cluster => FleetSolver.ExpectedSeconds(cluster.Parties.Count, demand.Settings))];
            var (total, ownLimit) = (seconds.Sum(), StudyPlanner.HasOwnLimit(design));
            var scenarioShare = ownLimit ? 1 : StudyPlanner.Weight(design) / designs.Sum(StudyPlanner.Weight) / parts;
            foreach (var members in BatchPacking.Pack(seconds))
            {
                var share = scenarioShare * (total > 0 ? members.Sum(i => seconds[i]) / total : 1);
                var batch = new Batch(
                    demand.Settings, [.. members.Select(i => fresh[i].Position)], [.. members.Select(i => clusters[i])], share);
                batches.Add((batch with { HasOwnLimit = ownLimit }, demand.Survey.Travel));
            }
        }

        return batches;
    }

    /// <summary>Allocates each scenario's rentals, given the fleets by position, and those of any take-up study.</summary>
    public RunOutput Complete(RunLayout layout, IReadOnlyList<ClusterFleet> fleets, IReadOnlyList<AreaFleet> drawn, RunContext run)
    {
        List<Scenario> scenarios = [];
        foreach (var (index, (scenario, demand)) in layout.Scenarios.Zip(DemandsOf(layout)).Index())
        {
            Cluster[] clusters = [.. scenario.Clusters.Select(placed => placed.In(demand))];
            ClusterFleet[] solved = [.. scenario.Clusters.Select(placed => fleets[placed.Position])];
            var plan = stages.Complete(new Grouping(demand, clusters), solved, ShareOf(run, index));
            scenarios.Add(new Scenario(designs[index], plan with { Congestion = scenario.Congestion }));
        }

        var study = new Study(scenarios);
        var (main, miles) = (study.Main, input.Host.Miles);
        var curve = TakeUp?.Curve(drawn);
        string[] warnings = [.. ReadingWarnings, .. DemandWarnings.Of(main.Plan), .. study.Unsettled(), .. curve?.Warnings ?? []];
        RunOutput output = isStudy
            ? new(curve is null ? StudyFiles.Of(study, miles) : TakeUpFiles.Of(study, curve, miles), main.Folder, warnings)
            : new(PlanFiles.Of(main.Plan, miles), null, warnings);
        return input.Host.Stress is not { } stress ? output : output with
        {
            StressBatches = StressWork.Pack(
                [.. scenarios.Select(one => (isStudy ? $"{one.Folder}/" : "", stress.For(one.Plan.Demand.Settings)))]),
        };
    }

    private TravelDemand[] DemandsOf(RunLayout layout) =>
        [.. layout.Scenarios.Zip(designs, (scenario, design) => stages.Demand(design.Settings, scenario.Congestion))];

    private RunContext ShareOf(RunContext run, int index) => StudyPlanner.ShareOf(run, designs, index);
}
