using Google.OrTools.Sat;

namespace Svor.Model.Rentals.Exact;

/// <summary>
/// Model (7) of Masoud and Jayakrishnan (2017) for windows that compete for requests. Where the paper has a variable for every link
/// at every time step, this has one for each pair of rentals that can follow each other in a window, and a pick-up time in whole
/// seconds for each request. Each window's rentals form a circuit.
/// </summary>
internal sealed class RentalProgram(RentalProblem problem, int[][] start)
{
    /// <summary>The node of a circuit that stands for the window's opening and its end.</summary>
    private const int Duty = -1;

    private readonly CpModel model = new();
    private readonly Dictionary<int, (IntVar Pickup, List<BoolVar> Takers)> requests = [];
    private readonly List<(int Window, int From, int To, BoolVar Used)> links = [];

    /// <summary>Adds a window with the requests that it might serve, each with bounds on its pick-up there.</summary>
    public void Add(int window, Candidate[] candidates)
    {
        var free = problem.Windows[window];
        var route = start[window];
        var circuit = model.AddCircuit();
        var hinted = route.Prepend(Duty).Zip(route.Append(Duty)).ToHashSet();
        var nodes = candidates.Index().ToDictionary(c => c.Item.Request, c => c.Index + 1);
        nodes[Duty] = 0;
        Link(Duty, Duty);
        foreach (var (id, earliest, latest) in candidates)
        {
            var (request, taken) = (problem.Requests[id], Hinted(route.Contains(id)));
            var (pickup, takers) = Variables(id);
            takers.Add(taken);
            circuit.AddArc(nodes[id], nodes[id], taken.Not());
            if (free.Start + problem.Travel.Seconds(free.From, request.Origin) is var arrival && arrival <= latest)
            {
                model.Add(pickup >= arrival).OnlyEnforceIf(Link(Duty, id));
            }

            if (free.LatestPickup(request, problem.Travel) is var last && last >= earliest)
            {
                model.Add(pickup <= last).OnlyEnforceIf(Link(id, Duty));
            }

            foreach (var next in candidates.Where(next => next.Request != id && earliest + request.BusySeconds <= next.Latest))
            {
                var apart = request.BusySeconds + problem.Travel.Seconds(request.Destination, problem.Requests[next.Request].Origin);
                if (earliest + apart <= next.Latest)
                {
                    var used = Link(id, next.Request);
                    if (request.LatestPickup + apart > problem.Requests[next.Request].EarliestPickup)
                    {
                        model.Add(Variables(next.Request).Pickup >= pickup + apart).OnlyEnforceIf(used);
                    }
                }
            }
        }

        BoolVar Link(int from, int to)
        {
            var used = Hinted(hinted.Contains((from, to)));
            circuit.AddArc(nodes[from], nodes[to], used);
            links.Add((window, from, to, used));
            return used;
        }
    }

    /// <summary>Writes routes into <paramref name="routes"/> if they beat the start, and returns a bound on the worth.</summary>
    public long Solve(int[] windows, Prize[] prizes, int[][] routes, double work, RunContext run)
    {
        var pickups = windows.SelectMany(window => problem.Schedule(problem.Windows[window], start[window])).ToDictionary();
        foreach (var (id, (pickup, takers)) in requests)
        {
            model.AddAtMostOne(takers);
            model.AddHint(pickup, pickups.GetValueOrDefault(id, problem.Requests[id].EarliestPickup));
        }

        var (worth, known) = (LinearExpr.NewBuilder(), 0L);
        foreach (var prize in prizes)
        {
            var had = prize.Requests.All(pickups.ContainsKey);
            var won = Hinted(had);
            Array.ForEach(prize.Requests, id => model.Add(LinearExpr.Sum(requests[id].Takers) >= won));
            worth.AddTerm(won, prize.Weight);
            known += had ? prize.Weight : 0;
        }

        model.Maximize(worth);

        // Presolve and probing would spend most of the work on so many links, and it is the linear relaxation that gives the proof.
        var response = CpSat.Solve(
            model, work, run, "cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0 add_lp_constraints_lazily:false "
            + "root_lp_iterations:1000000");
        var all = prizes.Sum(prize => (long)prize.Weight);
        if (!response.HasSolution())
        {
            return all;
        }

        if (response.ObjectiveValue > known + 0.5)
        {
            var next = links.Where(link => response.IsTrue(link.Used)).ToDictionary(link => (link.Window, link.From), link => link.To);
            foreach (var window in windows)
            {
                List<int> route = [];
                for (var id = next[(window, Duty)]; id != Duty; id = next[(window, id)])
                {
                    route.Add(id);
                }

                routes[window] = [.. route];
            }
        }

        return Math.Min(all, (long)Math.Round(response.BestObjectiveBound));
    }

    private BoolVar Hinted(bool value)
    {
        var variable = model.NewBoolVar("");
        model.AddHint(variable, value ? 1 : 0);
        return variable;
    }

    private (IntVar Pickup, List<BoolVar> Takers) Variables(int id) => requests.TryGetValue(id, out var known)
        ? known
        : requests[id] = (model.NewIntVar(problem.Requests[id].EarliestPickup, problem.Requests[id].LatestPickup, ""), []);
}
