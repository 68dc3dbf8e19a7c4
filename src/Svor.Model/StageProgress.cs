namespace Svor.Model;

/// <summary>How far a stage of planning has come.</summary>
public readonly record struct StageProgress
{
    internal StageProgress(Stage stage, int done, int total)
    {
        Stage = stage;
        Done = done;
        Total = total;
    }

    /// <summary>The stage that is running.</summary>
    public Stage Stage { get; }

    /// <summary>From 0, as the stage starts, to at most <see cref="Total"/>.</summary>
    public int Done { get; }

    /// <summary>How much the stage has to do, in its own unit.</summary>
    public int Total { get; }

    /// <summary>Whether it counts areas, each of which goes through every stage. The library plans none.</summary>
    internal bool CountsAreas { get; private init; }

    internal static StageProgress OfAreas(int done, int total) => new(Stage.Fleets, done, total) { CountsAreas = true };
}

/// <summary>The stages of planning, in order. Under congestion they run once for each round.</summary>
public enum Stage
{
    /// <summary>Turning the survey's trips into parties with time windows. It counts trips.</summary>
    Demand,

    /// <summary>Grouping the households. It counts households.</summary>
    Clustering,

    /// <summary>Finding each cluster's fewest vehicles. It counts clusters.</summary>
    Fleets,

    /// <summary>Renting out the vehicles' free time. It counts rental requests.</summary>
    Rentals,
}
