using Google.OrTools.Sat;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Exact;

/// <summary>
/// Chooses and chains fragments with CP-SAT (after Rist and Forbes's fragment formulation). Each request is in one chosen fragment. Empty
/// drives link the drop-off that ends a fragment to the pick-up that starts the next, so their number is at most the square of the
/// requests, however many fragments there are. A vehicle costs more than any driving.
/// </summary>
internal sealed class FragmentProgram
{
    private const int Depot = -1;

    // The number of vehicles is the headline, so its proof may take this many times the work of the other.
    private const int VehiclesFirst = 4;

    // The linear relaxation is nearly always integral, so CP-SAT's preparations cost several times what they save.
    private const string Parameters =
        "cp_model_presolve:false cp_model_probing_level:0 symmetry_level:0 use_sat_inprocessing:false add_lp_constraints_lazily:false";

    private readonly DenseProblem problem;
    private readonly List<Fragment> fragments;
    private readonly CpModel model = new();
    private readonly BoolVar[] chosen;
    private readonly List<EmptyDrive> links = [];
    private readonly ILookup<int, int> startingWith;
    private readonly ILookup<int, int> endingWith;

    private FragmentProgram(DenseProblem problem, List<Fragment> fragments)
    {
        this.problem = problem;
        this.fragments = fragments;
        chosen = [.. fragments.Select(_ => model.NewBoolVar(""))];
        startingWith = Enumerable.Range(0, fragments.Count).ToLookup(i => Node.RequestOf(fragments[i].Nodes[0]));
        endingWith = Enumerable.Range(0, fragments.Count).ToLookup(i => Node.RequestOf(fragments[i].Nodes[^1]));
        for (var request = 0; request < problem.Requests.Length; request++)
        {
            model.AddExactlyOne(chosen.Where((_, i) => ((fragments[i].Requests >> request) & 1) != 0));
        }

        AddLinks();
        ConserveFlow();
        if (fragments.Exists(fragment => fragment.Duration == 0))
        {
            ForbidTimelessCycles();
        }
    }

    /// <summary>Improves on a known solution or proves it best, as far as the work allows.</summary>
    public static FleetSolution Solve(
        DenseProblem problem, List<Fragment> fragments, FleetSolution known, long knownDriving, double work, RunContext run)
    {
        var program = new FragmentProgram(problem, fragments);
        var vehicles = LinearExpr.Sum(program.links.Where(link => link.From == Depot).Select(link => link.Used));
        var driving = LinearExpr.WeightedSum(program.chosen, fragments.Select(fragment => fragment.Driving))
            + LinearExpr.WeightedSum(program.links.Select(link => link.Used), program.links.Select(link => link.Driving));
        var (routes, lowerBound) = (known.Routes.ToList(), known.LowerBound);
        if (lowerBound < routes.Count)
        {
            var fewer = program.model.AddLinearConstraint(vehicles, lowerBound, routes.Count - 1);
            program.model.Minimize(vehicles);
            var fleet = CpSat.Solve(program.model, VehiclesFirst * work, run, Parameters);
            var proved = fleet.Status == CpSolverStatus.Infeasible ? routes.Count : Math.Ceiling(fleet.BestObjectiveBound - 1e-6);
            lowerBound = (int)Math.Max(proved, lowerBound);
            if (fleet.HasSolution())
            {
                (routes, knownDriving) = program.RoutesOf(fleet);
            }

            fewer.Proto.ClearConstraint();
        }

        if (lowerBound < routes.Count)
        {
            return new FleetSolution(routes, lowerBound, Optimal: false);
        }

        program.model.Add(vehicles == routes.Count);
        program.model.Add(driving < knownDriving);
        program.model.Minimize(driving);
        var shorter = CpSat.Solve(program.model, work, run, Parameters);
        var proven = shorter.Status is CpSolverStatus.Optimal or CpSolverStatus.Infeasible;
        return new FleetSolution(shorter.HasSolution() ? program.RoutesOf(shorter).Routes : routes, lowerBound, proven);
    }

    private void AddLinks()
    {
        var starts = TimeVariables(startingWith, fragment => fragment.EarliestEnd - fragment.Duration, fragment => fragment.LatestStart);
        var ends = TimeVariables(endingWith, fragment => fragment.EarliestEnd, fragment => fragment.LatestStart + fragment.Duration);
        foreach (var (fragment, used) in fragments.Zip(chosen))
        {
            var start = starts[Node.RequestOf(fragment.Nodes[0])].Time;
            var end = ends[Node.RequestOf(fragment.Nodes[^1])].Time;
            model.Add(end >= start + fragment.Duration).OnlyEnforceIf(used);
            model.Add(start <= fragment.LatestStart).OnlyEnforceIf(used);
            model.Add(end >= fragment.EarliestEnd).OnlyEnforceIf(used);
        }

        starts[Depot] = (model.NewConstant(problem.Depot.Late), problem.Depot.Late, problem.Depot.Late);
        ends[Depot] = (model.NewConstant(problem.Depot.Early), problem.Depot.Early, problem.Depot.Early);
        foreach (var (from, end) in ends)
        {
            foreach (var (to, start) in starts)
            {
                var driving = problem.Time(
                    from == Depot ? 0 : problem.Requests[from].Dropoff.Place, to == Depot ? 0 : problem.Requests[to].Pickup.Place);
                if (from != to && end.Min + driving <= start.Max)
                {
                    links.Add(new EmptyDrive(from, to, driving, end.Min + driving, start.Max - driving, model.NewBoolVar("")));
                    if (end.Max + driving > start.Min)
                    {
                        model.Add(start.Time >= end.Time + driving).OnlyEnforceIf(links[^1].Used);
                    }
                }
            }
        }
    }

    private Dictionary<int, (IntVar Time, int Min, int Max)> TimeVariables(
        ILookup<int, int> fragmentsOfRequest, Func<Fragment, int> earliest, Func<Fragment, int> latest) =>
        fragmentsOfRequest.ToDictionary(group => group.Key, group =>
        {
            var (min, max) = (group.Min(i => earliest(fragments[i])), group.Max(i => latest(fragments[i])));
            return (model.NewIntVar(min, max, ""), min, max);
        });

    private void ConserveFlow()
    {
        foreach (var group in startingWith)
        {
            var arriving = links.Where(link => link.To == group.Key).Select(link => (link.Used, link.SoonestArrival));
            Balance(arriving, group, fragment => fragment.LatestStart);
        }

        // Mirrored in time, so that the same test applies.
        foreach (var group in endingWith)
        {
            var leaving = links.Where(link => link.From == group.Key).Select(link => (link.Used, -link.LatestDeparture));
            Balance(leaving, group, fragment => -fragment.EarliestEnd);
        }
    }

    /// <summary>
    /// As many links meet a stop as fragments do. A link that comes after some time also needs a fragment that can wait until then, which
    /// the time variables imply, but the linear relaxation does not.
    /// </summary>
    private void Balance(IEnumerable<(BoolVar Used, int Comes)> meeting, IEnumerable<int> group, Func<Fragment, int> waitsUntil)
    {
        var all = meeting.ToList();
        model.Add(LinearExpr.Sum(all.Select(link => link.Used)) == LinearExpr.Sum(group.Select(i => chosen[i])));
        var before = 0;
        foreach (var time in group.Select(i => waitsUntil(fragments[i])).Distinct().OrderDescending())
        {
            var later = all.FindAll(link => link.Comes > time);
            if (later.Count > before)
            {
                var patient = group.Where(i => waitsUntil(fragments[i]) >= later.Min(link => link.Comes));
                model.Add(LinearExpr.Sum(later.Select(link => link.Used)) <= LinearExpr.Sum(patient.Select(i => chosen[i])));
                before = later.Count;
            }
        }
    }

    /// <summary>
    /// Time rules out a cycle of fragments with no vehicle, unless the cycle takes no time. Ranks that must rise rule out those.
    /// </summary>
    private void ForbidTimelessCycles()
    {
        IntVar[] ranks = [.. problem.Requests.Select(_ => model.NewIntVar(0, problem.Requests.Length, ""))];
        foreach (var (fragment, used) in fragments.Zip(chosen).Where(pair => pair.First.Duration == 0))
        {
            model.Add(ranks[Node.RequestOf(fragment.Nodes[^1])] >= ranks[Node.RequestOf(fragment.Nodes[0])]).OnlyEnforceIf(used);
        }

        foreach (var link in links.Where(link => link.Driving == 0 && link.From != Depot && link.To != Depot))
        {
            model.Add(ranks[link.To] > ranks[link.From]).OnlyEnforceIf(link.Used);
        }
    }

    private (List<int[]> Routes, long Driving) RoutesOf(CpSolverResponse response)
    {
        var used = links.Where(link => response.IsTrue(link.Used)).ToList();
        var next = used.ToLookup(link => link.From, link => link.To);
        var routes = new List<int[]>();
        var driving = used.Sum(link => (long)link.Driving);
        foreach (var first in next[Depot])
        {
            List<int> nodes = [];
            for (var request = first; request != Depot; request = next[Node.RequestOf(nodes[^1])].Single())
            {
                var fragment = fragments[startingWith[request].Single(i => response.IsTrue(chosen[i]))];
                nodes.AddRange(fragment.Nodes);
                driving += fragment.Driving;
            }

            routes.Add([.. nodes]);
        }

        return (routes, driving);
    }

    /// <summary>From the drop-off of one request, or the depot, to the pick-up of another, or the depot.</summary>
    private sealed record EmptyDrive(int From, int To, int Driving, int SoonestArrival, int LatestDeparture, BoolVar Used);
}
