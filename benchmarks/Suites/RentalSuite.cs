using Svor.Benchmarks.Measuring;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Rentals;
using Svor.Model.Settings;

namespace Svor.Benchmarks.Suites;

/// <summary>The three ways to allocate rentals, on the same owners' vehicles. Keeping only a few of those makes them scarce.</summary>
internal sealed class RentalSuite : ISuite
{
    private const double MostGap = 0.01;

    private static readonly Case[] Cases =
    [
        new("all", SaoPaulo.Windows, int.MaxValue, int.MaxValue, RentalWeight.Count),
        new("scarce-3", SaoPaulo.Windows, 3, 100, RentalWeight.Count),
        new("scarce-5", SaoPaulo.Windows, 5, 80, RentalWeight.Count),
        new("scarce-8", SaoPaulo.Windows, 8, 80, RentalWeight.Count),
        new("scarce-time", SaoPaulo.Windows, 3, 100, RentalWeight.Time),
        new("hard", SaoPaulo.Windows, 6, 150, RentalWeight.Time),
        new("wide", SaoPaulo.Sample, 40, int.MaxValue, RentalWeight.Count),
    ];

    public string Name => "rentals";

    public void Run(Bench bench)
    {
        Markdown.Paragraph("Cars and requests are drawn with seed 1. Served is in survey rows, or in seconds where the weight is time.");
        Markdown.Table("Case", "Cars", "Requests", "Method", "Served", "Upper bound", "Provider vehicles", "Empty km", "CPU s");
        var gaps = Cases.Where(c => bench.Includes(c.Name)).Select(c => (c.Name, Gap: Compare(c, bench))).ToList();
        Markdown.Targets();
        foreach (var (name, gap) in gaps)
        {
            var figure = gap is null ? "not proven" : $"{gap:P1}";
            Markdown.Target($"Default below the optimum, {name}", $"{MostGap:P0}", figure, gap is null ? null : gap <= MostGap);
        }
    }

    private static double? Compare(Case test, Bench bench)
    {
        var run = new RunContext { Threads = bench.Threads };
        var (demand, all) = test.Survey.Clusters(bench);
        var fleets =
            FleetSolver.SolveAll([.. Draw(all, test.Cars).Select(cluster => cluster.Parties)], demand.Travel, demand.Settings, run);
        Itinerary[] duties = [.. fleets.SelectMany(fleet => fleet.Itineraries).Take(test.Cars)];
        demand = demand with { Parties = Draw(demand.Parties.Where(party => !party.Essential), test.Requests) };

        var (_, found, exact) = (Measure(RentalMethod.EarliestFinish), Measure(RentalMethod.Auto), Measure(RentalMethod.Exact));
        return exact.Optimal == true ? 1 - ((double)found.Served / Math.Max(1, exact.Served)) : null;

        (long Served, bool? Optimal) Measure(RentalMethod method)
        {
            var before = Environment.CpuUsage.TotalTime;
            var settings = demand.Settings with { RentalMethod = method, RentalWeight = test.Weight };
            var allocation = RentalAllocation.Of(demand with { Settings = settings }, duties, run);
            var seconds = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
            var served = Served(demand, duties, allocation, test.Weight);
            var emptyKm = allocation.ClusterVehicles.Concat(allocation.ProviderVehicles)
                .SelectMany(vehicle => FreeWindow.In(vehicle, settings.Boarding))
                .Sum(gap => demand.Travel.Km(gap.Window.From, gap.Window.To ?? gap.Window.From));
            Markdown.Row(
                test.Name, duties.Length, demand.Parties.Count, method, served, $"{allocation.UpperBound}",
                allocation.ProviderVehicles.Count, $"{emptyKm:N0}", $"{seconds:0.00}");
            return (served, allocation.Optimal);
        }
    }

    /// <summary>Counted from the stops that were added to the owners' days, and not taken from the method's own word.</summary>
    private static long Served(TravelDemand demand, Itinerary[] duties, RentalAllocation allocation, RentalWeight weight)
    {
        var owners = duties.SelectMany(duty => duty.Stops, (_, stop) => stop.PartyId).ToHashSet();
        var rented = allocation.ClusterVehicles.SelectMany(vehicle => vehicle.Stops)
            .Where(stop => !owners.Contains(stop.PartyId))
            .ToLookup(stop => stop.PartyId, stop => stop.Time);
        return weight == RentalWeight.Time
            ? rented.Sum(times => times.Max() - times.Min())
            : demand.Trips.Count(trip => trip.Seats.Count > 0 && trip.Seats.All(seats => rented.Contains(seats.PartyId)));
    }

    private static T[] Draw<T>(IEnumerable<T> from, int most)
    {
        T[] all = [.. from];
        new SeededRandom(1).Shuffle(all.AsSpan());
        return [.. all.Take(most)];
    }

    private sealed record Case(string Name, SaoPaulo Survey, int Cars, int Requests, RentalWeight Weight);
}
