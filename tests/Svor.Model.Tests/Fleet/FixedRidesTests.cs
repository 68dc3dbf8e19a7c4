using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Fleet.Chains;
using Svor.Model.Fleet.Problem;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Tests.Fleet;

public sealed class FixedRidesTests
{
    private static readonly SolverLimits Limits = new(Effort: 1, Seed: 1, new RunContext());

    [Fact]
    public void Rides_that_count_as_fixed_and_unshared_get_the_optimum_of_brute_force()
    {
        var chained = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var random = RandomCluster.Make(seed, size: 5);
            var cluster = random with { Parties = [.. random.Parties.Select(party => Tight(party, random.Travel, random.Settings))] };
            if (FixedRides.Of(cluster.Converted.Problem)?.Solve(Limits, () => 0) is { Optimal: true } solution)
            {
                var fleet = cluster.Converted.ToFleet(solution);
                cluster.Rules.AssertFeasible(fleet);
                Assert.Equal(cluster.Rules.Optimum(), (fleet.LowerBound, fleet.DriveSeconds));
                chained++;
            }
        }

        Assert.InRange(chained, 100, 290);
    }

    [Theory]
    [InlineData("fixed")]
    [InlineData("profile")]
    [InlineData("periods")]
    public void A_fleet_without_slack_or_sharing_is_proven_whatever_the_time_of_day(string kind)
    {
        Random random = new(1);
        var settings = new PlanSettings { Ridesharing = false, Boarding = 7 };
        var travel = TravelOf(kind);
        Party[] parties = [.. Enumerable.Range(0, 300).Select(id =>
        {
            var (from, to, start) = (TableTravel.Place(random.Next(20)), TableTravel.Place(random.Next(20)), random.Next(7200));
            return Tight(new Party(id, $"h{id}", from, to, new(start, start), 1, 0, Essential: true), travel, settings);
        })];

        var fleet = FleetSolver.Solve(parties, travel, settings, new RunContext());

        // Each party stands for a place, so that the reference sees the true drive after it.
        var reference = new RandomLinks(
            [.. parties.Select(party => new Link(party.Id, Latest(party), party.Id, party.Window.End + settings.Boarding))],
            new FormulaTimes(parties.Length, false, (a, b) =>
                travel.SecondsAt(parties[a].Destination, parties[b].Origin, parties[a].Window.End + settings.Boarding)));
        reference.AssertCoveredBy([.. fleet.Itineraries.Select(day => day.Stops.Select(stop => stop.PartyId).Distinct().ToArray())]);
        Assert.Equal(reference.FewestChains(), fleet.Itineraries.Count);
        Assert.Equal(fleet.Itineraries.Count, fleet.LowerBound);

        int Latest(Party party) => Enumerable.Range(party.Window.Start, 60)
            .Last(pickup => travel.Arrival(party.Origin, party.Destination, pickup + settings.Boarding) <= party.Window.End);
    }

    private static ITravelModel TravelOf(string kind) => kind switch
    {
        "profile" => new ProfileTravel(TableTravel.Road, new DrivingClock(new DayPeriods([0, 2000, 5000]), [1, 0.37, 0.8])),
        "periods" => new PeriodTravel(
            TableTravel.Road,
            [new(0, [60, 70]), new(2000, [170, 90]), new(5000, [65, 140])],
            pace => new TableTravel((from, to) => (int)pace[from < to ? 0 : 1] * Math.Abs(from - to), metric: true)),
        _ => TableTravel.Road,
    };

    private static Party Tight(Party party, ITravelModel travel, PlanSettings settings)
    {
        var ride = new RideTime(travel, party.Origin, party.Destination, settings.Boarding, party.HoldSeconds);
        return party with { Window = new(party.Window.Start, ride.EarliestDropoff(party.Window.Start)) };
    }
}
