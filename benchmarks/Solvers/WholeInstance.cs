using Svor.Benchmarks.Checking;

namespace Svor.Benchmarks.Solvers;

/// <summary>An instance in the whole numbers that the peers need. Drives are rounded up, so that their routes stay feasible.</summary>
internal sealed class WholeInstance
{
    // VROOM reports costs in 32 bits.
    private const long MostFixedCosts = 3_000_000_000;

    public WholeInstance(ReferenceInstance instance)
    {
        Ticks = instance.Travel.All(row => row.All(double.IsInteger)) ? 1 : 1000;
        long Up(double time) => (long)Math.Ceiling(time * Ticks);
        Travel = Array.ConvertAll(instance.Travel, row => Array.ConvertAll(row, Up));
        Stops = [.. instance.Sites.Select(site => (Up(site.Earliest), (long)(site.Latest * Ticks), Up(site.Service)))];
        Requests = [.. instance.Sites.Select((site, id) => (Pickup: id, site.Delivery)).Where(request => request.Delivery != 0)];
        Vehicles = Math.Min(Requests.Length, Math.Max(25, Requests.Length / 2));
        FixedCost = Math.Min(1 + Travel.Sum(row => row.Max()), MostFixedCosts / Vehicles);
    }

    /// <summary>The whole units in one of the instance's units of time.</summary>
    public long Ticks { get; }

    public long[][] Travel { get; }

    public (long Earliest, long Latest, long Service)[] Stops { get; }

    public (int Pickup, int Delivery)[] Requests { get; }

    /// <summary>The vehicles on offer, about as many as Li and Lim allow. No solver is told the record.</summary>
    public int Vehicles { get; }

    /// <summary>The cost of using a vehicle: as much as leaving every stop by its longest drive, so that vehicles count first.</summary>
    public long FixedCost { get; }
}
