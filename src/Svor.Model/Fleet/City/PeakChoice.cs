using Svor.Model.Fleet.Peak;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.City;

/// <summary>Finds a peak in which ruin and recreate leaves requests unserved, and which has yet to be packed.</summary>
internal static class PeakChoice
{
    // The unserved fill at least this share of the fleet, and the peak has at least that share of them.
    private const double LeastSpare = 0.01;
    private const double LeastShare = 0.25;

    /// <summary>The state that starts packing a peak, if there is one and there is time for it.</summary>
    /// <param name="problem">The city.</param>
    /// <param name="state">With the unserved in no route.</param>
    /// <param name="complete">Its routes, and others for the unserved.</param>
    public static CityState? Packing(FleetProblem problem, CityState state, List<int[]> complete) =>
        complete.Count > (1 + LeastSpare) * state.Routes.Count && Hardest(problem.Requests, state) is { } span
        && new PeakCut(problem, complete, span).Middles is var middles && PeakRound.IsAffordable(problem, middles, state)
            ? state with { Middles = middles, Peaks = [.. state.Peaks, new PackedPeak(span, Vehicles: 0)] }
            : null;

    private static PeakSpan? Hardest(Request[] requests, CityState state)
    {
        Request[] unserved = [.. state.Unserved.Select(request => requests[request]).OrderBy(request => request.Pickup.Late)];
        return Enumerable.Range(1, 3)
            .Select(quarter => PeakSpan.Around(unserved[quarter * unserved.Length / 4].Pickup.Late, requests, state.Routes.Count))
            .OfType<PeakSpan>()
            .Where(span => !state.Peaks.Any(peak => span.Contains(peak.Span.Middle) || peak.Span.Contains(span.Middle)))
            .Select(span => (Span: (PeakSpan?)span, Unserved: unserved.Count(span.Touches)))
            .Where(peak => peak.Unserved >= LeastShare * unserved.Length)
            .OrderByDescending(peak => peak.Unserved)
            .FirstOrDefault().Span;
    }
}
