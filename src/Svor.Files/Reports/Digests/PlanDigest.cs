using System.Runtime.CompilerServices;
using Svor.Files.Reports.Public;
using Svor.Files.Surveys;
using Svor.Model.Areas;
using Svor.Model.Congestion;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Files.Reports.Digests;

/// <summary>
/// All that a summary, a report and the terminal say of a plan, short of single cars and households. Its size hardly grows with the
/// plan's, and the digests of areas add up to that of the whole, so no process has to hold a large plan.
/// </summary>
/// <param name="Summary">The totals.</param>
/// <param name="Settings">As used.</param>
/// <param name="Sums">What the summary follows from.</param>
/// <param name="Tally">What the reports count beyond it.</param>
internal sealed record PlanDigest(PlanSummary Summary, PlanSettings Settings, PlanSums Sums, PlanTally Tally)
{
    private static readonly ConditionalWeakTable<Plan, PlanDigest> Known = [];

    public SpeedSource SpeedSource { get; init; }

    /// <summary>The travel model in a few words. Null for straight lines.</summary>
    public string? Travel { get; init; }

    /// <summary>Whether its times may change through the day.</summary>
    public bool IsTimed { get; init; }

    public SurveyOrigin Origin { get; init; }

    /// <summary>As <see cref="SurveyFingerprint"/>. Null for one area.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>That of the tally's cells. Null where no map can be drawn.</summary>
    public CellGrid? Grid { get; init; }

    /// <summary>As <see cref="Plan.RentalsOptimal"/>; in a plan of areas, within each.</summary>
    public bool? RentalsOptimal { get; init; }

    /// <summary>As <see cref="Plan.RentalsUpperBound"/>.</summary>
    public long? RentalsUpperBound { get; init; }

    /// <summary>Null unless the plan was made under congestion.</summary>
    public CongestionRecord? Congestion { get; init; }

    /// <summary>The other vehicles on the roads, under congestion.</summary>
    public double Background { get; init; }

    /// <summary>The summary of each area in turn. Empty for a plan in one piece.</summary>
    public IReadOnlyList<PlanSummary> Areas { get; init; } = [];

    /// <summary>That of a plan in one piece, which is worked out once.</summary>
    public static PlanDigest Of(Plan plan) => Known.GetValue(plan, whole =>
        OfArea(whole, CellGrid.For(whole.Demand.Survey)) with { Fingerprint = SurveyFingerprint.Of(whole.Demand.Survey) });

    public static PlanDigest OfArea(Plan plan, CellGrid? grid) => new(plan.Summary, plan.Settings, plan.Sums!, PlanTally.Of(plan, grid))
    {
        SpeedSource = plan.Demand.SpeedSource,
        Travel = plan.Demand.Survey.Travel?.Describe(plan.Settings),
        IsTimed = plan.Demand.Travel is TimedTravel || plan.Demand.Survey.Travel is FittedCurve,
        Origin = plan.Demand.Survey.Origin,
        Grid = grid,
        RentalsOptimal = plan.RentalsOptimal,
        RentalsUpperBound = plan.RentalsUpperBound,
        Congestion = plan.Congestion,
        Background = plan.Demand.Survey.Background.Sum(pair => pair.Vehicles),
    };

    /// <summary>The digest of a whole plan, from those of its areas in order, of which it holds one at a time.</summary>
    public static PlanDigest Sum(IEnumerable<PlanDigest> areas, string fingerprint)
    {
        var all = areas.Select(area => area with { Areas = [area.Summary] }).Aggregate((a, b) => a with
        {
            Sums = a.Sums + b.Sums,
            Tally = a.Tally + b.Tally,
            RentalsOptimal = a.RentalsOptimal & b.RentalsOptimal,
            RentalsUpperBound = a.RentalsUpperBound + b.RentalsUpperBound,
            Areas = [.. a.Areas, .. b.Areas],
        });
        return all with { Summary = SummarySum.Of(all.Areas, all.Sums, all.Settings), Fingerprint = fingerprint };
    }

    /// <summary>As <see cref="Plan.Warnings"/>.</summary>
    public IReadOnlyList<string> Warnings() =>
        [.. DemandWarnings.Of(Tally.Coverage, Summary, Settings),
            .. Congestion?.IsSettled() == false ? [Congestion.Verdict()] : Array.Empty<string>()];
}
