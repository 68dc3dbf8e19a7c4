using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Model.Clustering.Savings;

/// <summary>
/// Compares two clusterings of the same households by real routes, on fresh shifted days. <see cref="NeedEstimate"/> sees only pairs of
/// trips, so where days hardly move or clusters are large, clusters chosen by it can be worse than those chosen for the survey's day.
/// </summary>
/// <param name="days">Each household's essential parties.</param>
/// <param name="travel">The driving times.</param>
/// <param name="settings">For routing.</param>
/// <param name="shiftMinutes">As <see cref="ShiftedDay.ShiftMinutes"/>.</param>
internal sealed class ShiftTrial(Party[][] days, ITravelModel travel, FleetSettings settings, double shiftMinutes)
{
    // Routing a cluster takes work as the square of its parties.
    private const double WorkPerHousehold = 1200;
    private const int LeastDays = 2;
    private const int MostDays = 32;
    private const double ShareOfEffort = 0.02;

    /// <summary>Whether the first needs more vehicles than the second, over the days that the work or the deadline allows.</summary>
    public bool NeedsMore(List<List<int>> first, List<List<int>> second, SeededRandom random, RunContext run)
    {
        var workOfDay = first.Sum(cluster => Math.Pow(cluster.Sum(household => days[household].Length), 2));
        var count = (int)Math.Clamp(WorkPerHousehold * days.Length * settings.Effort / workOfDay, LeastDays, MostDays);
        var excess = 0;
        for (var tried = 0; tried < count; tried++)
        {
            var day = new ShiftedDay(random.NextBits(), shiftMinutes);
            excess += (Vehicles(first, day, run) - Vehicles(second, day, run)) ?? 0;
        }

        return excess > 0;
    }

    /// <summary>Null if the deadline passes first.</summary>
    private int? Vehicles(List<List<int>> clusters, ShiftedDay day, RunContext run)
    {
        var quick = settings with { Effort = ShareOfEffort * settings.Effort };
        var each = run with { Threads = 1, Progress = null, Deadline = null };
        var vehicles = 0;
        foreach (var cluster in clusters)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            if (run.Deadline is { HasPassed: true })
            {
                return null;
            }

            var parties = day.Of(cluster.SelectMany(household => days[household]), travel, settings.Boarding);
            vehicles += new QuickFleet(parties, travel, quick, each).Vehicles;
        }

        return vehicles;
    }
}
