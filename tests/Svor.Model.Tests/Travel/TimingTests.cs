using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;
using Svor.Model.Rentals;
using Svor.Model.Rentals.Search;
using Svor.Model.Tests.Fleet;
using Svor.Model.Tests.Rentals;
using Svor.Model.Travel;

namespace Svor.Model.Tests.Travel;

/// <summary>Holds the searches' flat copies to <see cref="Timing"/>, which schedules and free windows are built from.</summary>
[Trait("Category", "Slow")]
public sealed class TimingTests
{
    [Fact]
    public void A_job_starts_once_it_is_open_and_reached_and_ends_in_time_for_what_is_due()
    {
        Assert.Equal((130, 350), Timing.Starts(free: 100, approach: 30, (Opens: 120, Closes: 400, Busy: 100), onward: 50, due: 500));
        Assert.Equal((200, 300), Timing.Starts(free: 100, approach: 30, (Opens: 200, Closes: 300, Busy: 100), onward: 50, due: 500));
        Assert.Equal((130, 350), (Timing.EarliestStart(100, 30, 120), Timing.LatestStart(400, 100, 50, 500)));
    }

    [Fact]
    public void A_route_and_its_inserter_agree_with_the_schedule_on_every_position()
    {
        var inserted = 0;

        // Even seeds keep the triangle inequality, without which the inserter may overlook a position.
        for (var seed = 0; seed < 120; seed += 2)
        {
            var problem = RandomCluster.Make(seed, 24).Converted.Problem;
            var table = new DenseProblem(problem);
            var route = new Route(table);
            var inserter = new Inserter(table, new SeededRandom(1));
            for (var request = 0; request < problem.Requests.Length; request++)
            {
                var nodes = route.ToNodes();
                var least = Insertions(nodes, request).Where(longer => CanBeDriven(problem, longer))
                    .Min(longer => (long?)problem.Driving([longer]) - route.Driving);
                var insertion = inserter.Cheapest(request, route);

                Assert.Equal(least, insertion.Exists ? insertion.Cost : null);
                if (insertion.Exists)
                {
                    route.Insert(request, insertion.PickupAfter, insertion.DropoffAfter);
                    AssertBoundsAreTheSchedules(problem, table, route);
                    inserted++;
                }
            }
        }

        Assert.InRange(inserted, 200, 1200);
    }

    [Theory]
    [InlineData("straight")]
    [InlineData("disordered")]
    public void The_rental_search_fits_a_request_exactly_where_its_free_window_does(string kind)
    {
        var travel = RandomRentals.Travel(kind);
        var rentals = new RandomRentals(1, windows: 40, requests: 80, travel);
        var problem = new RentalProblem(rentals.Windows, rentals.Requests, [], default, travel);
        var solution = new RentalSolution(problem, rentals.Windows.Length, [.. rentals.Windows.Select(_ => Array.Empty<int>())]);

        var fits =
            from window in rentals.Windows.Index()
            from request in rentals.Requests.Index()
            select (
                Expected: window.Item.EarliestPickup(request.Item, travel) is not null,
                ByDetour: solution.Detour(request.Index, solution.Routes[window.Index].Gaps[0]) < int.MaxValue,
                ByRoute: solution.Route(window.Index, [request.Index]) is not null);

        Assert.Contains(fits, fit => fit.Expected);
        Assert.All(fits, fit => Assert.Equal((fit.Expected, fit.Expected), (fit.ByDetour, fit.ByRoute)));
    }

    private static IEnumerable<int[]> Insertions(int[] nodes, int request) =>
        from pickup in Enumerable.Range(0, nodes.Length + 1)
        from dropoff in Enumerable.Range(pickup, nodes.Length + 1 - pickup)
        select (int[])[.. nodes[..pickup], Node.Pickup(request), .. nodes[pickup..dropoff], Node.Dropoff(request), .. nodes[dropoff..]];

    private static bool CanBeDriven(FleetProblem problem, int[] nodes)
    {
        HashSet<int> aboard = [];
        foreach (var node in nodes)
        {
            _ = Node.IsPickup(node) ? aboard.Add(Node.RequestOf(node)) : aboard.Remove(Node.RequestOf(node));
            var requests = aboard.Select(request => problem.Requests[request]).ToList();
            if (requests.Sum(request => request.Load) > problem.Capacity || requests.DistinctBy(request => request.Group).Count() > 1)
            {
                return false;
            }
        }

        return new Schedule(problem.Requests, nodes, problem.Legs(nodes)).TryEarliest(0, new int[nodes.Length]);
    }

    /// <summary>A route's bounds leave out the limits on ride times.</summary>
    private static void AssertBoundsAreTheSchedules(FleetProblem problem, DenseProblem table, Route route)
    {
        var nodes = route.ToNodes();
        Request[] unlimited = [.. table.Requests.Select(request => request with { MaxRide = Request.Unlimited })];
        var schedule = new Schedule(unlimited, nodes, problem.Legs(nodes));
        var (earliest, latest) = (new int[nodes.Length], new int[nodes.Length]);

        Assert.True(schedule.TryEarliest(0, earliest));
        schedule.Latest(Request.Unlimited, latest);

        Assert.Equal(earliest, route.Slots[1..^1].ToArray().Select(slot => slot.Earliest));
        Assert.Equal(latest, route.Latest[1..^1].ToArray());
    }
}
