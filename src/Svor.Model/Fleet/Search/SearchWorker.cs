namespace Svor.Model.Fleet.Search;

/// <summary>One thread's search over some routes. It remembers the best routes it has seen that leave nothing unserved.</summary>
internal sealed class SearchWorker
{
    private const int StepsBetweenChecks = 8;

    // While it cuts driving, so many requests may be out at once, and for so many steps before it goes back to the best routes.
    private const int MostLeftOut = 5;
    private const int LongestLeftOut = 10_000;

    private readonly WorkingSolution solution;
    private readonly List<int> unserved;
    private readonly RouteElimination elimination;
    private readonly Cooling cooling;

    public SearchWorker(WorkingSolution solution, List<int> unserved, int[] absences, Cooling cooling, EliminationRule? rule = null)
    {
        this.solution = solution;
        this.unserved = unserved;
        this.cooling = cooling;
        Absences = absences;
        elimination = new RouteElimination(solution, unserved, absences, cooling, rule ?? EliminationRule.Few);
        RememberIfBest();
    }

    /// <summary>False where only the present routes count. That spares copying them, and annealing then leaves nobody out.</summary>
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
        var annealing = new Annealing(solution, unserved, cooling, Remembers ? MostLeftOut : 0);
        var (driving, leftOutFor) = (Driving(), 0);
        while (temperature() is { } now)
        {
            for (var step = 0; step < StepsBetweenChecks; step++)
            {
                driving += annealing.Step(now);
                leftOutFor = unserved.Count > 0 ? leftOutFor + 1 : 0;
                if (Remembers && leftOutFor == 0 && (solution.Routes.Length, driving).CompareTo(BestCost) < 0)
                {
                    RememberIfBest();
                }
            }

            if (leftOutFor > LongestLeftOut)
            {
                solution.Reset(Best!);
                unserved.Clear();
                (driving, leftOutFor) = (Driving(), 0);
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
