using Google.OrTools.Sat;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.TimeExpanded;

/// <summary>
/// The paper's binary program (3) on CP-SAT: x routes each vehicle over the links, and y routes each trip over links of a vehicle.
/// Its size is vehicles × trips × links, and links grow with the square of the trips.
/// </summary>
internal sealed class TimeExpandedProgram
{
    private readonly CpModel model = new();
    private readonly DenseProblem grid;
    private readonly LinkSets links;
    private readonly BoolVar[][] x;

    public TimeExpandedProgram(DenseProblem grid, LinkSets links, int vehicles)
    {
        this.grid = grid;
        this.links = links;
        x = [.. Enumerable.Range(0, vehicles).Select(_ => links.All.Select(_ => model.NewBoolVar("")).ToArray())];
        RouteVehicles();
        foreach (var vehicle in x)
        {
            RouteTrips(vehicle);
        }

        LimitRides();
        ForbidTimelessCycles();
    }

    /// <summary>
    /// Minimises (3a), with W large enough that a vehicle outweighs any driving. The routes are null if none were found in time.
    /// </summary>
    public (List<int[]>? Routes, bool Optimal) Solve(Func<int, int, int> driveSeconds, double work, RunContext run)
    {
        long[] costs = [.. links.All.Select(link =>
            link.From == Link.Depot || link.To == Link.Depot ? 0L : driveSeconds(link.From, link.To))];
        var weight = 1 + (2 * grid.Requests.Length * costs.Max());
        long[] weights = [.. costs.Select((cost, link) => links.All[link].From == Link.Depot ? weight : cost)];
        model.Minimize(LinearExpr.Sum(x.Select(vehicle => LinearExpr.WeightedSum(vehicle, weights))));
        var response = CpSat.Solve(model, work, run);
        List<int[]>? routes = response.HasSolution()
            ? [.. x.Select(vehicle => RouteOf(vehicle, response)).Where(route => route.Length > 0)]
            : null;
        return (routes, response.Status == CpSolverStatus.Optimal);
    }

    private void RouteVehicles()
    {
        int[] all = [.. Enumerable.Range(0, links.All.Length)];
        LinearExpr Used(BoolVar[] vehicle) => LinearExpr.Sum(vehicle.Where((_, link) => links.All[link].From == Link.Depot));
        for (var v = 0; v < x.Length; v++)
        {
            // (3b), (3c): a vehicle leaves the depot at most once. Vehicles are alike, so they are used in order.
            model.Add(Used(x[v]) <= (v == 0 ? LinearExpr.Constant(1) : Used(x[v - 1])));

            // (3d)
            ConserveFlow(all, x[v], Link.Depot, Link.Depot);
        }

        // With the trips' flows below, (3e) and (3f): one vehicle serves each station, once.
        var serving = all.Where(link => !links.All[link].IsWait && links.All[link].From != Link.Depot);
        foreach (var leaving in serving.GroupBy(link => links.All[link].From))
        {
            model.AddExactlyOne(x.SelectMany(vehicle => leaving.Select(link => vehicle[link])));
        }
    }

    private void RouteTrips(BoolVar[] vehicle)
    {
        List<(int Link, Request Trip, BoolVar Aboard)> riders = [];
        foreach (var (trip, ridden) in links.OfTrip.Index())
        {
            var (origin, destination) = (Node.Pickup(trip), Node.Dropoff(trip));
            BoolVar[] y = [.. ridden.Select(link =>
                links.All[link].From == origin || links.All[link].To == destination ? vehicle[link] : model.NewBoolVar(""))];
            riders.AddRange(ridden.Select((link, i) => (link, grid.Requests[trip], y[i])));

            // (3g)
            ConserveFlow(ridden, y, origin, destination);
        }

        foreach (var link in riders.GroupBy(rider => rider.Link))
        {
            // (3h)
            var load = LinearExpr.WeightedSum(link.Select(rider => rider.Aboard), link.Select(rider => rider.Trip.Load));
            model.Add(load <= grid.Capacity * vehicle[link.Key]);
            foreach (var (a, b) in link.SelectMany(a => link.Where(b => a.Trip.Group < b.Trip.Group).Select(b => (a, b))))
            {
                model.AddBoolOr([a.Aboard.Not(), b.Aboard.Not()]);
            }
        }
    }

    private void ConserveFlow(int[] some, BoolVar[] flow, int source, int sink)
    {
        var ends = some.SelectMany((link, i) => new[]
        {
            (Node: (links.All[link].From, links.All[link].Leaves), Flow: flow[i], Sign: -1),
            (Node: (links.All[link].To, links.All[link].Arrives), Flow: flow[i], Sign: 1),
        });
        foreach (var node in ends.Where(end => end.Node.Item1 != source && end.Node.Item1 != sink).GroupBy(end => end.Node))
        {
            model.Add(LinearExpr.WeightedSum(node.Select(end => end.Flow), node.Select(end => end.Sign)) == 0);
        }
    }

    /// <summary>Holds and maximum ride times, which the paper does not have.</summary>
    private void LimitRides()
    {
        LinearExpr ServedAt(int station) => LinearExpr.Sum(
            from link in links.All.Index()
            where link.Item.From == station && !link.Item.IsWait
            from vehicle in x
            select link.Item.Leaves * vehicle[link.Index]);

        foreach (var (trip, request) in grid.Requests.Index().Where(pair => pair.Item.MinRide > 0 || pair.Item.MaxRide < Request.Unlimited))
        {
            model.AddLinearConstraint(ServedAt(Node.Dropoff(trip)) - ServedAt(Node.Pickup(trip)), request.MinRide, request.MaxRide);
        }
    }

    /// <summary>
    /// Stations at one place are no time apart, so links between them could form a cycle with no vehicle. Rising ranks forbid it.
    /// </summary>
    private void ForbidTimelessCycles()
    {
        IntVar[] ranks = [.. Enumerable.Range(0, 2 * grid.Requests.Length).Select(_ => model.NewIntVar(0, 2 * grid.Requests.Length, ""))];
        static bool IsTimeless(Link link) => link.From != Link.Depot && link.To != Link.Depot && link.Leaves == link.Arrives;
        foreach (var (index, link) in links.All.Index().Where(pair => IsTimeless(pair.Item)))
        {
            foreach (var vehicle in x)
            {
                model.Add(ranks[link.To] > ranks[link.From]).OnlyEnforceIf(vehicle[index]);
            }
        }
    }

    private int[] RouteOf(BoolVar[] vehicle, CpSolverResponse response)
    {
        var next = links.All.Where((link, index) => !link.IsWait && response.IsTrue(vehicle[index]))
            .ToDictionary(link => link.From, link => link.To);
        List<int> route = [];
        for (var station = next.GetValueOrDefault(Link.Depot, Link.Depot); station != Link.Depot; station = next[station])
        {
            route.Add(station);
        }

        return [.. route];
    }
}
