using Svor.Benchmarks.Measuring;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Fleet.Problem;
using Svor.Model.Settings;
using Svor.Model.Stress;
using Svor.Model.Travel;

namespace Svor.Benchmarks.Suites;

/// <summary>Cars against punctuality for one fleet: planned for a share on time, beside no room for delays and plain padding.</summary>
internal sealed class DelaySuite : ISuite
{
    private const int Days = 200;
    private const double TargetShare = 0.95;
    private const int MostVehicles = 155;

    public string Name => "delays";

    public void Run(Bench bench)
    {
        var (demand, clusters) = SaoPaulo.Windows.Clusters(bench, ClusteringMethod.Single);
        var (parties, settings) = (clusters[0].Parties, demand.Settings);
        var run = new RunContext { Threads = bench.Threads };
        Markdown.Paragraph(
            $"The essential trips of `windows` as one fleet, in process. Each plan is replayed on {Days} of `svor stress`'s days, with "
            + $"true times that vary by {settings.Variability:0%}. The last column has the same routes with the earliest pick-ups.");
        Markdown.Table("Plan", "Vehicles", "On time", "With earliest pick-ups");
        var least = FleetSolver.Solve(parties, demand.Travel, settings, run);
        Report("No room for delays", parties, least);
        foreach (var padding in new[] { 0.05, 0.1 })
        {
            // A window that cannot hold its padded ride grows for the planner, so that all plans serve the same trips.
            var padded = new PaddedTravel(demand.Travel, 1 + padding, extraSeconds: 0);
            Party[] widened = [.. parties.Select(party =>
            {
                var ride = new RideTime(padded, party.Origin, party.Destination, settings.Boarding, party.HoldSeconds);
                var end = Math.Max(party.Window.End, ride.EarliestDropoff(party.Window.Start));
                return party with { Window = new TimeWindow(party.Window.Start, end) };
            })];
            Report($"Drives padded by {padding:0%}", widened, FleetSolver.Solve(widened, padded, settings, run));
        }

        var planned = new[] { TargetShare, 0.96, 0.97 }
            .Select(share => Report(
                $"`--on-time {share}`", parties, OnTimePlanning.Reach(share, demand, clusters, [least], run).Fleets[0]))
            .ToList();
        var (vehicles, replayed) = planned[0];
        Markdown.Paragraph($"In cars of their own, {replayed.ShareInOwnCars():0.0%} are on time.");
        Markdown.Targets();
        Markdown.Target("On time", $"{TargetShare:0%}", $"{replayed.Share():0.0%}", replayed.Share() >= TargetShare);
        Markdown.Target("Vehicles", $"{MostVehicles}", $"{vehicles}", vehicles <= MostVehicles);

        (int Vehicles, Punctuality Replayed) Report(string plan, IReadOnlyList<Party> asPlanned, ClusterFleet fleet)
        {
            var problem = new PartyProblem(asPlanned, demand.Travel, settings);
            var early = problem.ToFleet(new FleetSolution(problem.RoutesOf(fleet), 0, Optimal: false), asEarlyAsPossible: true);
            var found = Replayed(demand, fleet);
            Markdown.Row(plan, fleet.Itineraries.Count, $"{found.Share():0.0%}", $"{Replayed(demand, early).Share():0.0%}");
            return (fleet.Itineraries.Count, found);
        }
    }

    private static Punctuality Replayed(TravelDemand demand, ClusterFleet fleet)
    {
        var plan = new StressedPlan(demand.Parties, Replay.TripsOf(demand), fleet.Itineraries, [], demand.Travel, demand.Settings);
        var test = new StressTest(plan, new StressOptions(demand.Settings.Variability, Shift: 0, Days));
        return Enumerable.Range(0, Days).Select(test.Replayed).Aggregate((sum, day) => sum + day);
    }
}
