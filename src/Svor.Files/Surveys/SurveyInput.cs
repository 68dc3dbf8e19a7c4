using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Files.Surveys;

/// <summary>
/// A survey as read, the settings that came with it, and an account of the reading. Flawed trips carry their own reasons.
/// </summary>
internal sealed record SurveyInput(Survey Survey, PlanSettings Settings, HostOptions Host, IReadOnlyList<SurveyNote> Notes)
{
    /// <summary>Ride requests have no homes to group by, so their default is one operator.</summary>
    public PlanSettings Settings { get; init; } = Survey.IsRequests && Settings.Clustering == ClusteringMethod.Residence
        ? Settings with { Clustering = ClusteringMethod.Single }
        : Settings;
}

/// <summary>A sentence for the user. It may quote the survey's cells, so it does not belong in a log.</summary>
internal sealed record SurveyNote(NoteKind Kind, string Text);

internal enum NoteKind
{
    Read,

    /// <summary>Something absent was filled in by a documented rule.</summary>
    Guessed,

    /// <summary>A file or column that Svor has no use for.</summary>
    Ignored,

    /// <summary>Something is wrong or lost, and the plan may be the worse for it.</summary>
    Warning,
}
