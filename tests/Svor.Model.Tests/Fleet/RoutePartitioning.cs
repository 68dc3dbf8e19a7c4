using Google.OrTools.LinearSolver;
using Svor.Model.Demand;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Tests.Fleet;

/// <summary>
/// The optimum of a few dozen parties, written from the rules alone. It tries every order of stops that one vehicle could drive in a
/// day, and lets SCIP choose routes that serve each party once. Unlike the solver it has no fragments, dominance, bounds or CP-SAT.
/// </summary>
internal sealed class RoutePartitioning
{
    private const int MostStopsTried = 50_000;
    private const int MostRoutes = 1500;

    private readonly IReadOnlyList<Party> parties;
    private readonly PlanSettings settings;

    // Stop 2p is the pick-up of party p, and stop 2p + 1 its drop-off.
    private readonly int[][] drive;
    private readonly int[][] quickest;
    private readonly List<int> stops = [];
    private readonly int[] pickedUpAt;
    private readonly Dictionary<ulong, int> leastDriving = [];
    private int stopsTried;

    private RoutePartitioning(IReadOnlyList<Party> parties, ITravelModel travel, PlanSettings settings)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(parties.Count, 64);
        this.parties = parties;
        this.settings = settings;
        GeoPoint[] places = [.. parties.SelectMany(party => new[] { party.Origin, party.Destination })];
        drive = Array.ConvertAll(places, from => Array.ConvertAll(places, to => travel.Seconds(from, to)));
        quickest = ShortestPaths(drive);
        pickedUpAt = new int[parties.Count];
    }

    private bool IsTooLarge => stopsTried > MostStopsTried || leastDriving.Count > MostRoutes;

    /// <summary>Null if there are too many routes for a quick test.</summary>
    public static (int Vehicles, long Driving)? Optimum(IReadOnlyList<Party> parties, ITravelModel travel, PlanSettings settings)
    {
        var oracle = new RoutePartitioning(parties, travel, settings);
        oracle.Extend(0, [], 0, 0);
        return oracle.IsTooLarge ? null : oracle.Choose();
    }

    private static int[][] ShortestPaths(int[][] direct)
    {
        var paths = Array.ConvertAll(direct, row => row.ToArray());
        for (var via = 0; via < paths.Length; via++)
        {
            foreach (var from in paths)
            {
                for (var to = 0; to < paths.Length; to++)
                {
                    from[to] = Math.Min(from[to], from[via] + paths[via][to]);
                }
            }
        }

        return paths;
    }

    private void Extend(ulong picked, List<int> aboard, int time, int driving)
    {
        if (picked != 0 && aboard.Count == 0 && driving < leastDriving.GetValueOrDefault(picked, int.MaxValue) && HasSchedule())
        {
            leastDriving[picked] = driving;
        }

        for (var p = 0; p < parties.Count && !IsTooLarge; p++)
        {
            var (party, getsOut) = (parties[p], aboard.Contains(p));
            if (!getsOut && (((picked >> p) & 1) != 0 || party.Window.End < time || !MayJoin(party, aboard)))
            {
                continue;
            }

            var stop = (2 * p) + (getsOut ? 1 : 0);
            var leg = stops.Count == 0 ? 0 : drive[stops[^1]][stop];
            var arrival = stops.Count == 0 ? 0 : time + settings.Boarding + leg;
            var start = Math.Max(arrival, getsOut ? pickedUpAt[p] + party.HoldSeconds : party.Window.Start);
            List<int> riders = getsOut ? [.. aboard.Where(rider => rider != p)] : [.. aboard, p];
            if (start <= party.Window.End && CanAllArrive(riders, stop, start))
            {
                stopsTried++;
                pickedUpAt[p] = getsOut ? pickedUpAt[p] : start;
                stops.Add(stop);
                Extend(picked | (1UL << p), riders, start, driving + leg);
                stops.RemoveAt(stops.Count - 1);
            }
        }
    }

    private bool MayJoin(Party party, List<int> aboard) =>
        party.People + aboard.Sum(p => parties[p].People) <= settings.Capacity
        && (settings.Ridesharing || aboard.TrueForAll(p => parties[p].HouseholdId == party.HouseholdId));

    private bool CanAllArrive(List<int> aboard, int stop, int time) =>
        aboard.TrueForAll(p => time + settings.Boarding + quickest[stop][(2 * p) + 1] <= parties[p].Window.End);

    /// <summary>Puts stops off until each rule of the form "this one comes at least so long after that one" holds.</summary>
    private bool HasSchedule()
    {
        List<(int Before, int After, int Seconds)> rules = [];
        for (var i = 1; i < stops.Count; i++)
        {
            rules.Add((i - 1, i, settings.Boarding + drive[stops[i - 1]][stops[i]]));
            if (stops[i] % 2 == 1)
            {
                var (pickup, hold) = (stops.IndexOf(stops[i] - 1), parties[stops[i] / 2].HoldSeconds);
                rules.Add((pickup, i, hold));
                if (settings.MaxRideFactor is { } factor)
                {
                    rules.Add((i, pickup, -settings.Boarding - (int)(factor * Math.Max(hold, drive[stops[pickup]][stops[i]]))));
                }
            }
        }

        var times = stops.ConvertAll(stop => parties[stop / 2].Window.Start);
        for (int broken; (broken = rules.FindIndex(rule => times[rule.After] < times[rule.Before] + rule.Seconds)) >= 0;)
        {
            var (before, after, seconds) = rules[broken];
            times[after] = times[before] + seconds;
            if (times[after] > parties[stops[after] / 2].Window.End)
            {
                return false;
            }
        }

        return true;
    }

    private (int Vehicles, long Driving) Choose()
    {
        using var scip = Solver.CreateSolver("SCIP");
        using var exact = new MPSolverParameters();
        exact.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        Assert.True(scip.SetSolverSpecificParametersAsString("presolving/maxrounds = 0\nseparating/maxroundsroot = 1"));
        var routes = leastDriving.Select(route => (Parties: route.Key, Driving: route.Value, Used: scip.MakeBoolVar(""))).ToList();
        for (var p = 0; p < parties.Count; p++)
        {
            var once = scip.MakeConstraint(1, 1);
            routes.FindAll(route => ((route.Parties >> p) & 1) != 0).ForEach(route => once.SetCoefficient(route.Used, 1));
        }

        var vehicles = (int)Minimise(_ => 1);
        var fleet = scip.MakeConstraint(vehicles, vehicles);
        routes.ForEach(route => fleet.SetCoefficient(route.Used, 1));
        return (vehicles, Minimise(driving => driving));

        long Minimise(Func<int, int> costOfRoute)
        {
            var objective = scip.Objective();
            routes.ForEach(route => objective.SetCoefficient(route.Used, costOfRoute(route.Driving)));
            objective.SetMinimization();
            Assert.Equal(Solver.ResultStatus.OPTIMAL, scip.Solve(exact));
            return (long)Math.Round(objective.Value());
        }
    }
}
