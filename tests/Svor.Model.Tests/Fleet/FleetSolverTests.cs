using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Tests.Fleet;

/// <summary>Cases worked out by hand, on a road whose places are a minute apart. Times are in minutes.</summary>
public class FleetSolverTests
{
    [Fact]
    public void One_car_serves_two_trips_in_turn_when_it_can_make_the_empty_drive()
    {
        Assert.Equal((1, 30), Solve(new(), Trip(0, 10, 0, 10), Trip(0, 10, 20, 30)));
        Assert.Equal((2, 20), Solve(new(), Trip(0, 10, 0, 10), Trip(0, 10, 19, 29)));
    }

    [Fact]
    public void Households_share_a_ride_only_when_ride_sharing_is_on()
    {
        Party[] trips = [Trip(0, 10, 0, 10, "a"), Trip(2, 8, 2, 8, "b")];

        Assert.Equal((1, 10), Solve(new(), trips));
        Assert.Equal((2, 16), Solve(new() { Ridesharing = false }, trips));
    }

    [Fact]
    public void One_household_rides_together_even_without_ride_sharing() =>
        Assert.Equal((1, 10), Solve(new() { Ridesharing = false }, Trip(0, 10, 0, 10, "a"), Trip(2, 8, 2, 8, "a")));

    [Fact]
    public void Parties_that_overfill_a_car_take_two() =>
        Assert.Equal((2, 20), Solve(new(), Trip(0, 10, 0, 10) with { People = 3 }, Trip(0, 10, 0, 10) with { People = 2 }));

    [Fact]
    public void Trips_within_one_zone_hold_seats_but_not_the_whole_car()
    {
        var local = Trip(3, 3, 0, 10) with { HoldSeconds = 600, People = 2 };

        Assert.Equal((1, 0), Solve(new(), local, local));
        Assert.Equal((2, 0), Solve(new(), local, local, local));
    }

    [Fact]
    public void Boarding_time_can_cost_a_vehicle()
    {
        Party[] trips = [Trip(0, 10, 0, 11), Trip(10, 0, 10, 22)];

        Assert.Equal((1, 20), Solve(new(), trips));
        Assert.Equal((2, 20), Solve(new() { Boarding = 60 }, trips));
    }

    [Fact]
    public void A_ride_limit_forbids_a_long_detour()
    {
        // The only way to use one car is 0, 2, 1, 10, which keeps the first trip aboard for 12 minutes in place of 10.
        Party[] trips = [Trip(0, 10, 0, 12), Trip(2, 1, 2, 3)];

        Assert.Equal((1, 12), Solve(new() { MaxRideFactor = 1.2 }, trips));
        Assert.Equal((2, 11), Solve(new() { MaxRideFactor = 1.1 }, trips));
    }

    [Fact]
    public void Nobody_waits_aboard_when_the_pick_up_could_be_later()
    {
        var fleet = Fleet(new(), TableTravel.Road, Trip(0, 10, 0, 40), Trip(5, 10, 30, 35));

        Assert.Equal([25, 30, 35, 35], Assert.Single(fleet.Itineraries).Stops.Select(stop => stop.Time / 60));
    }

    [Fact]
    public void A_stop_on_the_way_can_be_quicker_than_the_direct_drive()
    {
        // From 1 to 3 takes 50 minutes, but 2 minutes by way of the trip that stays at 2.
        var travel = new TableTravel((from, to) => from == to ? 0 : (from, to) == (1, 3) ? 3000 : 60, metric: false);

        var fleet = Fleet(new(), travel, Trip(0, 1, 0, 1), Trip(2, 2, 2, 2), Trip(3, 4, 3, 4));

        Assert.Equal((1, 1, 240), (fleet.Itineraries.Count, fleet.LowerBound, fleet.DriveSeconds));
    }

    [Fact]
    public void Clusters_get_the_same_fleets_together_as_apart_and_progress_counts_them()
    {
        var source = RandomCluster.Make(seed: 2, size: 60);
        Cluster[] clusters = [.. source.Parties.Chunk(14).Select((parties, i) => new Cluster($"c{i}", [], parties))];
        var reported = new System.Collections.Concurrent.ConcurrentBag<int>();

        var together = FleetSolver.SolveAll(
            [.. clusters.Select(cluster => cluster.Parties)],
            source.Travel,
            source.Settings,
            new() { Threads = 3, Progress = p => reported.Add(p.Done) });

        var apart = clusters.Select(cluster => (source with { Parties = cluster.Parties }).Solve());
        Assert.Equal(apart.SelectMany(Stops), together.SelectMany(Stops));
        Assert.Equal([0, 1, 2, 3, 4, 5], reported.Order());
    }

    private static IEnumerable<Stop> Stops(ClusterFleet fleet) => fleet.Itineraries.SelectMany(itinerary => itinerary.Stops);

    private static Party Trip(int from, int to, int earliest, int latest, string household = "h") =>
        new(0, household, TableTravel.Place(from), TableTravel.Place(to), new(60 * earliest, 60 * latest), 1, 0, Essential: true);

    private static (int Vehicles, long Minutes) Solve(PlanSettings settings, params Party[] trips)
    {
        var fleet = Fleet(settings, TableTravel.Road, trips);
        return (fleet.Itineraries.Count, fleet.DriveSeconds / 60);
    }

    private static ClusterFleet Fleet(PlanSettings settings, ITravelModel travel, params Party[] trips)
    {
        var cluster = new RandomCluster([.. trips.Select((trip, id) => trip with { Id = id })], travel, settings);
        var fleet = cluster.Solve();
        cluster.Rules.AssertFeasible(fleet);
        Assert.True(fleet.Optimal);
        return fleet;
    }
}
