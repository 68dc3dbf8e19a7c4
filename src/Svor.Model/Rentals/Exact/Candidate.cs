using Svor.Model.Travel;

namespace Svor.Model.Rentals.Exact;

/// <summary>A request that a window might serve, with bounds on its pick-up there.</summary>
internal readonly record struct Candidate(int Request, int Earliest, int Latest)
{
    /// <summary>Without the triangle inequality another rental may be a short cut, so only the clock can rule a request out.</summary>
    public static IEnumerable<Candidate> For(FreeWindow window, RentalProblem problem)
    {
        foreach (var (id, request) in problem.Requests.Index())
        {
            var earliest = Math.Max(request.EarliestPickup, window.Start);
            var latest = Math.Min(request.LatestPickup, window.End - request.BusySeconds);
            if (earliest <= latest && problem.Travel.ObeysTriangleInequality)
            {
                earliest = Timing.EarliestStart(window.Start, problem.Travel.Seconds(window.From, request.Origin), earliest);
                latest = window.LatestPickup(request, problem.Travel);
            }

            if (earliest <= latest)
            {
                yield return new Candidate(id, earliest, latest);
            }
        }
    }
}
