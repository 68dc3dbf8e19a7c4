using Google.OrTools.Graph;
using Svor.Model.Fleet.Chains;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Tests.Fleet;

/// <summary>Seeded jobs at fixed times, with reference answers that list every pair.</summary>
internal sealed record RandomLinks(Link[] Links, ITravelTimes Times)
{
    /// <summary>Places on a grid where uphill is slower. Without the triangle inequality, each pair has a factor of its own.</summary>
    public static RandomLinks Of(int seed, int count, int places, bool metric)
    {
        Random random = new(seed);
        var points = Enumerable.Range(0, places).Select(_ => (X: random.Next(300), Y: random.Next(900))).ToArray();
        var times = new FormulaTimes(places, metric, (a, b) =>
            (Math.Abs(points[a].X - points[b].X) + Math.Abs(points[a].Y - points[b].Y) + Math.Max(0, points[b].Y - points[a].Y))
            * (metric ? 1 : 1 + (((a * 7) + (b * 13)) % 3)));
        return new RandomLinks(
            [.. Enumerable.Range(0, count).Select(_ =>
            {
                var (from, to, start) = (random.Next(places), random.Next(places), 60 * random.Next(100));
                return new Link(from, start, to, start + 1 + times.Between(from, to));
            })],
            times);
    }

    public bool CanFollow(int first, int next) => Links[first].End + Drive(first, next) <= Links[next].Start;

    public int Drive(int first, int next) => Times.Between(Links[first].To, Links[next].From);

    public long EmptyDriving(IEnumerable<int[]> chains) => chains.Sum(chain => chain.Zip(chain.Skip(1), Drive).Sum());

    public void AssertCoveredBy(List<int[]> chains)
    {
        Assert.Equal(Enumerable.Range(0, Links.Length), chains.SelectMany(chain => chain).Order());
        Assert.DoesNotContain(false, chains.SelectMany(chain => chain.Zip(chain.Skip(1), CanFollow)));
    }

    /// <summary>The least driving of so many chains, by a flow through every pair.</summary>
    public long LeastEmptyDriving(int chains)
    {
        using var flow = new MinCostFlow();
        var (count, source, sink) = (Links.Length, 2 * Links.Length, (2 * Links.Length) + 1);
        for (var first = 0; first < count; first++)
        {
            flow.AddArcWithCapacityAndUnitCost(source, first, 1, 0);
            flow.AddArcWithCapacityAndUnitCost(count + first, sink, 1, 0);
            foreach (var next in Enumerable.Range(0, count).Where(next => CanFollow(first, next)))
            {
                flow.AddArcWithCapacityAndUnitCost(first, count + next, 1, Drive(first, next));
            }
        }

        flow.SetNodeSupply(source, count - chains);
        flow.SetNodeSupply(sink, chains - count);
        Assert.Equal(MinCostFlowBase.Status.OPTIMAL, flow.Solve());
        return flow.OptimalCost();
    }

    /// <summary>Kuhn's matching.</summary>
    public int FewestChains()
    {
        var all = Enumerable.Range(0, Links.Length).ToArray();
        var followers = Array.ConvertAll(all, first => Array.FindAll(all, next => CanFollow(first, next)));
        var before = new int?[Links.Length];
        return all.Count(first => !Match(first, new bool[Links.Length]));

        bool Match(int first, bool[] seen)
        {
            foreach (var next in followers[first].Where(next => before[next] is null).Concat(followers[first]))
            {
                if (!seen[next] && (seen[next] = true) && (before[next] is not { } other || Match(other, seen)))
                {
                    before[next] = first;
                    return true;
                }
            }

            return false;
        }
    }
}
