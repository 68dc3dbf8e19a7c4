using Svor.Model.Fleet;
using Svor.Model.Fleet.City;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Tests.Fleet.City;

public sealed class IdleGapsTests
{
    [Fact]
    public void An_idle_gap_is_found_for_a_request_exactly_when_some_route_has_one()
    {
        for (var seed = 0; seed < 60; seed += 2)
        {
            var problem = RandomCluster.Make(seed, 40).Converted.Problem;
            var all = new CitySearch(problem, null, 1e-6).Solve(CityState.Start, new SolverLimits(1, seed, new()));
            foreach (var request in Node.RequestsIn(all[..1]))
            {
                var routes = CityRoutes.Timed(problem, all[1..], new());
                var fits = routes.Any(route => route.Cuts.Any(cut => new TimedRoute(
                    problem, [.. route.Nodes[..cut], Node.Pickup(request), Node.Dropoff(request), .. route.Nodes[cut..]]).IsFeasible));

                Assert.Equal(fits, IdleGaps.Fill(problem, routes, [request]).Count == 0);
            }

            var filled = CityRoutes.Timed(problem, all[(all.Count / 2)..], new());
            var left = IdleGaps.Fill(problem, filled, Node.RequestsIn(all[..(all.Count / 2)]));

            Assert.All(filled, route => Assert.True(route.IsFeasible));
            Assert.Equal(Enumerable.Range(0, 40), Node.RequestsIn(filled.Select(route => route.Nodes)).Concat(left).Order());
        }
    }
}
