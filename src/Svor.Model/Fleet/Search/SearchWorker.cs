namespace Svor.Model.Fleet.Search;

/// <summary>One thread's search over some routes. It remembers the best routes it has seen that leave nothing unserved.</summary>
internal sealed class SearchWorker
{
    private const int StepsBetweenChecks = 8;

    private readonly WorkingSolution solution;
    private readonly List<int> unserved;
    private readonly RouteElimination elimination;
    private readonly Annealing annealing;

    public SearchWorker(WorkingSolution solution, List<int> unserved, int[] absences, Cooling cooling)
    {
        this.solution = solution;
        this.unserved = unserved;
        Absences = absences;
        elimination = new RouteElimination(solution, unserved, absences, cooling);
        annealing = new Annealing(solution);
        RememberIfBest();
    }

    /// <summary>False where only the present routes count, which spares copying them.</summary>
    public bool Remembers { get; init; } = true;

    /// <summary>Null until nothing has been unserved.</summary>
    public List<int[]>? Best { get; private set; }

    public (int Vehicles, long Driving) BestCost { get; private set; } = (int.MaxValue, 0);

    /// <summary>How often each request has been left out.</summary>
    public IReadOnlyList<int> Absences { get; }

    /// <summary>The fewest requests unserved at any time since a route was last closed.</summary>
    public int FewestUnserved { get; private set; }

    public long Work => solution.Work;

    public List<int[]> Current() => solution.ToRoutes();

    /// <summary>Serves the unserved, and whenever there are none closes a route, until told to stop or down to the fewest routes.</summary>
    public void Eliminate(int fewestRoutes, Func<bool> stop)
    {
        for (var step = 0; step % StepsBetweenChecks != 0 || !stop(); step++)
        {
            if (unserved.Count > 0)
            {
                elimination.Step();
                FewestUnserved = Math.Min(FewestUnserved, unserved.Count);
            }
            else if (solution.Routes.Length > Math.Max(1, fewestRoutes))
            {
                elimination.CloseRoute();
                FewestUnserved = unserved.Count;
            }
            else
            {
                return;
            }

            RememberIfBest();
        }
    }

    /// <summary>Cuts driving for as long as it is given a temperature.</summary>
    public void Anneal(Func<double?> temperature)
    {
        var driving = Driving();
        while (temperature() is { } now)
        {
            for (var step = 0; step < StepsBetweenChecks; step++)
            {
                driving += annealing.Step(now);
                if (Remembers && (solution.Routes.Length, driving).CompareTo(BestCost) < 0)
                {
                    RememberIfBest();
                }
            }
        }
    }

    private void RememberIfBest()
    {
        if (Remembers && unserved.Count == 0 && (solution.Routes.Length, Driving()).CompareTo(BestCost) < 0)
        {
            Best = solution.ToRoutes();
            BestCost = (solution.Routes.Length, Driving());
        }
    }

    private long Driving()
    {
        var driving = 0L;
        foreach (var route in solution.Routes)
        {
            driving += route.Driving;
        }

        return driving;
    }
}
