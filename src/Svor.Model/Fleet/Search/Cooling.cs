using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Search;

/// <summary>The search's temperatures and prices, all scaled to the problem by the mean leg of its first routes.</summary>
internal readonly record struct Cooling(double MeanLeg)
{
    /// <summary>The temperature while vehicles are being taken out: low, because short drives are what leave room.</summary>
    public double Eliminating => 0.1 * MeanLeg;

    public static Cooling For(FleetProblem problem, IEnumerable<int[]> routes) =>
        new(Math.Max(1, problem.Driving(routes) / (2.0 * problem.Requests.Length)));

    /// <summary>The driving that it is worth to serve a request that has been left out so many times.</summary>
    public double Price(int absences) => MeanLeg * (3 + (0.08 * absences));

    /// <summary>Falls geometrically as <paramref name="progress"/> goes from 0 to 1, between two multiples of the mean leg.</summary>
    public double At(double progress, double hot, double cold) => MeanLeg * hot * Math.Pow(cold / hot, progress);
}
