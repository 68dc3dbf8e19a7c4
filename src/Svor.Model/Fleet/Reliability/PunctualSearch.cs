using System.Runtime.InteropServices;
using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.Reliability;

/// <summary>
/// Moves requests between a fixed number of vehicles so that fewer are expected to end late, by ruin and recreate under simulated
/// annealing. Spare time thus goes where lateness would spread, and outside the peak it costs no vehicle. Not thread-safe.
/// </summary>
internal sealed class PunctualSearch
{
    // A late trip weighs as much as this much driving.
    private const double SecondsPerLateTrip = 30_000;

    // In late trips.
    private const double FirstTemperature = 0.02;
    private const double LastTemperature = 0.002;

    private static readonly RuinShape Shape = new(MeanStops: 6, LongestString: 4, TimeWeight: 10);

    private readonly WorkingSolution solution;
    private readonly Lateness lateness;
    private readonly StringRemoval removal;
    private readonly Route trial;
    private readonly List<int> removed = [];

    // The expected late requests of each route as last committed, and of those changed since.
    private readonly List<double> committed = [];
    private readonly Dictionary<int, double> changed = [];

    public PunctualSearch(WorkingSolution solution, Lateness lateness)
    {
        this.solution = solution;
        this.lateness = lateness;
        removal = new StringRemoval(solution);
        trial = new Route(solution.Problem);
        Measure();
    }

    /// <summary>The request that a vehicle of its own would help most, and by how many late trips.</summary>
    public (int Route, int Request, double Gain) Neediest()
    {
        var best = (Route: -1, Request: -1, Gain: 0.0);
        for (var index = 0; index < solution.Routes.Length; index++)
        {
            var route = solution.Routes[index];
            foreach (var request in committed[index] > best.Gain ? Node.RequestsIn([route.ToNodes()]) : [])
            {
                trial.CopyFrom(route);
                if (route.Length > 2 && trial.Remove([request]) && trial.KeepsRideLimits())
                {
                    var gain = committed[index] - lateness.Of(trial);
                    trial.Assign([Node.Pickup(request), Node.Dropoff(request)]);
                    gain -= lateness.Of(trial);
                    best = gain > best.Gain ? (index, request, gain) : best;
                }
            }
        }

        return best;
    }

    public void AddVehicle()
    {
        if (Neediest() is { Route: >= 0 } neediest)
        {
            solution.Remove(neediest.Route, [neediest.Request]);
            solution.Commit();
            solution.Open([Node.Pickup(neediest.Request), Node.Dropoff(neediest.Request)]);
            Measure();
        }
    }

    /// <param name="steps">How many ruins to try.</param>
    /// <param name="heat">From zero, which takes only improvements, to one.</param>
    /// <param name="run">Its deadline can only cut the search short.</param>
    public void Improve(long steps, double heat, RunContext run)
    {
        for (var step = 0L; step < steps && run.Deadline?.HasPassed != true; step++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var temperature = heat * FirstTemperature * Math.Pow(LastTemperature / FirstTemperature, (double)step / steps);
            Step(-temperature * Math.Log(1 - solution.Random.NextDouble()));
        }
    }

    private void Measure()
    {
        committed.Clear();
        foreach (var route in solution.Routes)
        {
            committed.Add(lateness.Of(route));
        }
    }

    private void Step(double tolerated)
    {
        removed.Clear();
        changed.Clear();
        if (!removal.Ruin(solution.RandomNode(), Shape, removed) || !Recreate(tolerated))
        {
            solution.Undo();
            return;
        }

        foreach (var (route, late) in changed)
        {
            committed[route] = late;
        }

        solution.Commit();
    }

    private bool Recreate(double tolerated)
    {
        var added = 0.0;
        foreach (var route in solution.Touched)
        {
            added += (changed[route] = lateness.Of(solution.Routes[route])) - committed[route];
        }

        solution.Random.Shuffle(CollectionsMarshal.AsSpan(removed));
        foreach (var request in removed)
        {
            var (insertion, late) = Best(request);
            if (!insertion.Exists)
            {
                return false;
            }

            added += late - LateIn(insertion.Route);
            changed[insertion.Route] = late;
            solution.Insert(request, insertion);

            // Insertions seldom make a route more punctual, so most failures show early.
            if (added + (solution.AddedDriving / SecondsPerLateTrip) > tolerated)
            {
                return false;
            }
        }

        // A vehicle that was emptied would be closed, and is better kept for the next step to fill.
        return changed.Keys.All(route => solution.Routes[route].Length > 0);
    }

    /// <summary>Of each nearby route's position with the least driving, the best, and that route's late requests with it.</summary>
    private (Insertion Insertion, double Late) Best(int request)
    {
        var best = (Insertion: Insertion.None, Late: 0.0);
        var least = double.MaxValue;
        foreach (var index in removal.Nearby)
        {
            var insertion = solution.Inserter.Cheapest(request, solution.Routes, [index]);
            if (insertion.Exists && insertion.Cost / SecondsPerLateTrip < least)
            {
                trial.CopyFrom(solution.Routes[index]);
                trial.Insert(request, insertion.PickupAfter, insertion.DropoffAfter);
                var late = lateness.Of(trial);
                var cost = late - LateIn(index) + (insertion.Cost / SecondsPerLateTrip);
                if (cost < least)
                {
                    least = cost;
                    best = (insertion, late);
                }
            }
        }

        return best;
    }

    private double LateIn(int route) => changed.TryGetValue(route, out var late) ? late : committed[route];
}
