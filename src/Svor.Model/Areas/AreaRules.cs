using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Model.Areas;

/// <summary>Says whether a survey is planned in areas, and in how many.</summary>
internal static class AreaRules
{
    // An area takes about 200 MB and ten seconds to plan, and the service loads one within a second.
    private const double TripsInArea = 50_000;
    private const double MostTripsInOne = 200_000;

    // A trip that is skipped is only read and written.
    private const double SkippedShare = 0.2;

    /// <summary>Whether the rules are likely to let a trip be planned, judging by its own row.</summary>
    public static bool MayBePlanned(Trip trip, PlanSettings settings) =>
        trip is { Flaw: null, Origin: not null, Destination: not null }
        && (SurveyClock.HasGivenWindow(trip) ? SurveyClock.Given(trip) : SurveyClock.Reported(trip)) is not null
        && settings.Modes.Contains(trip.Mode);

    /// <summary>Why these settings need the survey in one piece, or null.</summary>
    public static string? Obstacle(PlanSettings settings) =>
        settings.Clustering == ClusteringMethod.Single ? "One operator's fleet serves every area"
        : settings.Clusters is not null ? "A number of clusters holds for the whole survey"
        : settings.Congestion ? "Under congestion every area's traffic slows the others"
        : null;

    /// <param name="survey">What is to be planned.</param>
    /// <param name="settings">As asked for.</param>
    /// <param name="earlier">The areas of the plan that is followed. They stay until they are twice too large, since ids rest on
    /// them.</param>
    /// <exception cref="InputException">Areas are asked for, but cannot be had.</exception>
    public static int Count(Survey survey, PlanSettings settings, int? earlier = null)
    {
        if (Obstacle(settings) is { } obstacle)
        {
            return settings.Areas > 1 ? throw new InputException($"{obstacle}, so it cannot be planned in areas. Leave areas out.") : 1;
        }

        if (settings.Areas is { } asked)
        {
            return asked;
        }

        var rows = survey.Trips.Count;
        var size = rows <= MostTripsInOne && earlier is null or 1
            ? rows
            : (SkippedShare * rows) + ((1 - SkippedShare) * survey.Trips.Count(trip => MayBePlanned(trip, settings)));
        return earlier is { } kept && !settings.Recluster && size <= 2 * Math.Max(MostTripsInOne, kept * TripsInArea) ? kept
            : size <= MostTripsInOne ? 1
            : (int)Math.Ceiling(size / TripsInArea);
    }
}
