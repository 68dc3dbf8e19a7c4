using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.Reliability;

/// <summary>
/// The expected number of a route's requests that end late when drives vary. Each stop's time is taken as normal; its mean and variance
/// are carried along the route, and through each wait for a planned pick-up by Clark's (1961) formulas. Linear in the stops.
/// </summary>
/// <param name="problem">The requests.</param>
/// <param name="variability">Each drive's standard deviation over its mean.</param>
/// <param name="grace">How long after its window a request may end.</param>
internal sealed class Lateness(DenseProblem problem, double variability, double grace)
{
    // Beyond so many standard deviations nothing is in doubt.
    private const double Certain = 3.5;

    private readonly (double Mean, double Variance)[] pickups = new (double, double)[problem.Requests.Length];

    public double Of(Route route)
    {
        var slots = route.Slots;
        double late = 0, mean = 0, variance = 0;
        for (var i = 1; i <= route.Length; i++)
        {
            var number = Node.RequestOf(slots[i].Node);
            ref readonly var request = ref problem.Requests[number];
            var drive = slots[i - 1].Leg;
            mean += slots[i - 1].Service + drive;
            variance += variability * variability * drive * drive;
            if (Node.IsPickup(slots[i].Node))
            {
                (mean, variance) = pickups[number] = i == 1 ? (slots[i].Earliest, 0) : NotBefore(slots[i].Earliest, mean, variance);
                continue;
            }

            if (request.MinRide > 0 && pickups[number].Mean + request.MinRide > mean)
            {
                mean = pickups[number].Mean + request.MinRide;
                variance = pickups[number].Variance;
            }

            var spare = request.Dropoff.Late + grace - mean;
            late += spare > 0 && spare * spare >= Certain * Certain * variance ? 0 : Normal.Below(-spare / Math.Sqrt(variance + 1));
        }

        return late;
    }

    private static (double Mean, double Variance) NotBefore(double planned, double mean, double variance)
    {
        var ahead = planned - mean;
        if (ahead * ahead >= Certain * Certain * variance)
        {
            return ahead > 0 ? (planned, 0) : (mean, variance);
        }

        var deviation = Math.Sqrt(variance);
        var z = -ahead / deviation;
        var (below, density) = (Normal.Below(z), Normal.Density(z));
        var delay = (z * below) + density;
        return (planned + (deviation * delay), variance * Math.Max(0, (((z * z) + 1) * below) + (z * density) - (delay * delay)));
    }
}
