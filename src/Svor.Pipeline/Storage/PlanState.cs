using System.Text.Json.Serialization;

namespace Svor.Pipeline.Storage;

internal enum PlanStatus
{
    Queued,
    Running,
    Completed,
    Failed,
}

/// <summary>One attempt to plan one revision.</summary>
internal sealed record PlanRun(string Plan, string Revision, string Id);

/// <summary>An erasure that has been asked for and is not finished: of a household or, with none, of the whole plan.</summary>
internal sealed record Erasure(string Id, DateTimeOffset Since, string? HouseholdId);

/// <summary>The only document of a plan that ever changes: how its latest upload fares, and which revision answers requests.</summary>
/// <param name="Run">The run for the latest upload. Any other run of this plan has been superseded and may change nothing.</param>
/// <param name="UploadTag">The ETag of that upload, which tells a repeated trigger from a repeated upload.</param>
/// <param name="QueuedAt">When the run was claimed.</param>
internal sealed record PlanState(PlanRun Run, string UploadTag, DateTimeOffset QueuedAt) : StoredDocument
{
    /// <summary>Raise it when the same survey and settings come to give other parties or driving times.</summary>
    public const int CurrentPlanner = 1;

    public PlanStatus Status { get; init; }

    /// <summary>Which planner the run's clusters and fleets are of. Zero is the first release's.</summary>
    public int Planner { get; init; }

    /// <summary>The last revision to complete. It serves until another does.</summary>
    public string? ServingRevision { get; init; }

    /// <summary>The last segment of the booking log that is known to have been made. It is kept apart from the log to outlive it.</summary>
    public int? LogSegment { get; init; }

    /// <summary>Earlier dates may have lost their bookings and revisions to <see cref="Retention"/>.</summary>
    public DateOnly? PrunedBefore { get; init; }

    /// <summary>While there is one, the plan takes no upload and answers no booking.</summary>
    public Erasure? Erasure { get; init; }

    /// <summary>Changes when a name is used again or an erasure rewrites the plan. What a process has cached is then void.</summary>
    public string? Generation { get; init; }

    /// <summary>When the first revision was complete. It is noted once the manifests' own times no longer say.</summary>
    public DateTimeOffset? BeganAt { get; init; }

    public DateTimeOffset? StartedAt { get; init; }

    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>How many clusters the run has to solve, once they are formed.</summary>
    public int? Clusters { get; init; }

    /// <summary>How many batches they fill.</summary>
    public int? Batches { get; init; }

    /// <summary>How many areas a large survey is planned in. It then has no batches.</summary>
    public int? Areas { get; init; }

    /// <summary>How many batches of areas a take-up study has.</summary>
    public int? TakeUpBatches { get; init; }

    /// <summary>How many clusters were solved when the run ended.</summary>
    public int? ClustersSolved { get; init; }

    /// <summary>How often the run has been given a new orchestration.</summary>
    public int Restarts { get; init; }

    public DateTimeOffset? RestartedAt { get; init; }

    /// <summary>When a process last took it on itself to start the run's orchestration.</summary>
    public DateTimeOffset? LaunchedAt { get; init; }

    public IReadOnlyList<string> Errors { get; init; } = [];

    /// <summary>Whether the run failed for a reason other than its input, so that the same content is worth another run.</summary>
    public bool Retryable { get; init; }

    /// <summary>A new run, which supersedes any other.</summary>
    public static PlanState Queued(string plan, string revision, string uploadTag, DateTimeOffset now, PlanState? before) =>
        new(new PlanRun(plan, revision, Guid.NewGuid().ToString("N")), uploadTag, now)
        {
            Planner = CurrentPlanner,
            ServingRevision = before?.ServingRevision,
            LogSegment = before?.LogSegment,
            Generation = before is null ? Guid.NewGuid().ToString("N") : before.Generation,
            BeganAt = before?.BeganAt,
            PrunedBefore = before?.PrunedBefore,
        };

    [JsonIgnore]
    public string OrchestrationId => Restarts == 0 ? Run.Id : $"{Run.Id}-{Restarts}";

    [JsonIgnore]
    public bool IsUnfinished => Status is PlanStatus.Queued or PlanStatus.Running;
}
