using System.Text.Json;
using Svor.Benchmarks.Checking;
using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Solvers;

/// <summary>PyVRP, which the script beside this file drives in the given Python.</summary>
internal sealed class PyVrpSolver(string python) : ISolver
{
    // Vehicles count first, so they get most of the time.
    private const double FleetShare = 0.75;

    private static readonly string Driver = Path.Combine(AppContext.BaseDirectory, "Solvers", "pyvrp_driver.py");

    public string Name => "PyVRP";

    public string Method =>
        $"{Child.Run(python, Driver, "--version").Output.Trim()} with shipments, a fixed cost a vehicle and its default parameters and "
        + $"seed: `minimise_fleet` for {FleetShare:0%} of the limit, then `solve` from the routes of the smallest fleet found. "
        + "It uses one thread; the limit covers the search alone.";

    public (int[][] Routes, Usage Usage) Solve(string file, double seconds, int threads)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["input.json"], Input(ReferenceInstance.Read(file)));
        var usage = Child.Run(python, Driver, scratch["input.json"], seconds, FleetShare);
        return (RouteChecker.ParseRoutes(usage.Output), usage);
    }

    /// <summary>Loads are scaled with times, as PyVRP's own reader does, so that its penalties for the two stay in balance.</summary>
    private static string Input(ReferenceInstance instance)
    {
        var whole = new WholeInstance(instance);
        return JsonSerializer.Serialize(new
        {
            vehicles = whole.Vehicles,
            capacity = instance.Capacity * whole.Ticks,
            fixed_cost = whole.FixedCost,
            stops = whole.Stops.Select(stop => new { earliest = stop.Earliest, latest = stop.Latest, service = stop.Service }),
            requests = whole.Requests.Select(
                request => new[] { request.Pickup, request.Delivery, instance.Sites[request.Pickup].Demand * whole.Ticks }),
            travel = whole.Travel,
        });
    }
}
