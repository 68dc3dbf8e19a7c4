using Svor.Model.Fleet.Bounds;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.TimeExpanded;

/// <summary>
/// The paper's link (t_i, s_i, t_j, s_j). A station is served as a vehicle leaves it; a link to the same station is a wait.
/// </summary>
internal readonly record struct Link(int Leaves, int From, int Arrives, int To)
{
    /// <summary>Both virtual depots.</summary>
    public const int Depot = -1;

    public bool IsWait => From == To;
}

/// <summary>
/// The time-expanded network: the link set L, and for each trip the links L_k that it could ride within its window (paper §3.1).
/// </summary>
internal sealed class LinkSets
{
    private readonly DenseProblem grid;
    private readonly OptimisticTimes quickest;

    public LinkSets(DenseProblem grid)
    {
        this.grid = grid;
        quickest = new OptimisticTimes(grid);
        var stations = Enumerable.Range(0, 2 * grid.Requests.Length).ToArray();
        All = [.. stations.SelectMany(from => Leaving(from, stations))];
        OfTrip = [.. grid.Requests.Select((_, trip) => Enumerable.Range(0, All.Length).Where(link => CanRide(trip, All[link])).ToArray())];
    }

    public Link[] All { get; }

    /// <summary>For each trip, positions in <see cref="All"/>.</summary>
    public int[][] OfTrip { get; }

    private IEnumerable<Link> Leaving(int from, int[] stations)
    {
        var here = grid.VisitOf(from);
        if (Node.IsPickup(from))
        {
            yield return new Link(0, Link.Depot, here.Early, from);
        }

        for (var time = here.Early; time <= here.Late; time++)
        {
            if (time < here.Late)
            {
                yield return new Link(time, from, time + 1, from);
            }

            if (!Node.IsPickup(from))
            {
                yield return new Link(time, from, 0, Link.Depot);
            }

            foreach (var to in stations.Where(to => to != from))
            {
                var there = grid.VisitOf(to);
                var link = new Link(time, from, Math.Max(there.Early, time + grid.Time(here.Place, there.Place)), to);
                if (link.Arrives <= there.Late
                    && (!Node.IsPickup(from) || CanRide(Node.RequestOf(from), link))
                    && (Node.IsPickup(to) || CanRide(Node.RequestOf(to), link)))
                {
                    yield return link;
                }
            }
        }
    }

    private bool CanRide(int trip, Link link)
    {
        var (pickup, dropoff) = (grid.Requests[trip].Pickup, grid.Requests[trip].Dropoff);
        return link.From != Link.Depot && link.To != Link.Depot && link.From != Node.Dropoff(trip) && link.To != Node.Pickup(trip)
            && pickup.Early + quickest.Between(pickup.Place, grid.VisitOf(link.From).Place) <= link.Leaves
            && link.Arrives + quickest.Between(grid.VisitOf(link.To).Place, dropoff.Place) <= dropoff.Late;
    }
}
