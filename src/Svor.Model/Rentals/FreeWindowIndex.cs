using Svor.Model.Travel;

namespace Svor.Model.Rentals;

/// <summary>
/// Finds the free window that can pick a request up first. A vehicle only ever waits where its window opened or where a rental ended,
/// so one fixed tree holds all those places, and a window moves from one to the next.
/// </summary>
internal sealed class FreeWindowIndex
{
    /// <summary>Small, so that time orders only the vehicles at about one place, of which a zone may have thousands.</summary>
    private const double TimeWeight = 0.001;

    private readonly FreeWindow[] windows;
    private readonly IReadOnlyList<RentalRequest> requests;
    private readonly ITravelModel travel;
    private readonly PlaceTree tree;
    private readonly BranchSummaries<Waiting> waiting;
    private readonly int[] placeOf;

    // A window is in the tree only while requests could use it. Otherwise a branch with one window in the morning and another in
    // the evening would seem to be free all day.
    private readonly Queue<int> unopened;
    private readonly Queue<int> unclosed;

    public FreeWindowIndex(IReadOnlyList<FreeWindow> windows, IReadOnlyList<RentalRequest> requests, ITravelModel travel)
    {
        this.windows = [.. windows];
        this.requests = requests;
        this.travel = travel;
        GeoPoint[] places = [.. windows.Select(window => window.From), .. requests.Select(request => request.Destination)];
        double[] times =
        [
            .. windows.Select(window => window.Start * TimeWeight),
            .. requests.Select(request => (request.EarliestPickup + request.BusySeconds) * TimeWeight),
        ];
        tree = new PlaceTree(places, (centre, place) => travel.Seconds(centre, place), travel.ObeysTriangleInequality, times);
        waiting = new BranchSummaries<Waiting>(tree, Waiting.None, Waiting.Mix);
        placeOf = [.. Enumerable.Range(0, windows.Count)];
        unopened = new Queue<int>(placeOf.OrderBy(window => windows[window].Start));
        unclosed = new Queue<int>(placeOf.OrderBy(window => windows[window].End));
    }

    /// <summary>Forgets the windows that end before this time, once no rental can finish any sooner.</summary>
    public void CloseBefore(int time)
    {
        OpenUntil(time);
        while (unclosed.TryPeek(out var window) && windows[window].End < time)
        {
            waiting.Remove(placeOf[unclosed.Dequeue()]);
        }
    }

    /// <summary>The earliest pick-up by any window; among equals, by the nearest vehicle. Null if the request fits none.</summary>
    public Rental? Earliest(int request)
    {
        var wanted = requests[request];
        OpenUntil(wanted.LatestPickup);
        return tree.Best(new Query(this, wanted), Rank.UpTo(wanted.LatestPickup)) is { } best
            ? new Rental(request, best.Id, (int)best.Cost)
            : null;
    }

    public void Take(Rental rental)
    {
        waiting.Remove(placeOf[rental.Window]);
        windows[rental.Window] = windows[rental.Window].After(requests[rental.Request], rental.Pickup);
        placeOf[rental.Window] = windows.Length + rental.Request;
        Enter(rental.Window);
    }

    private void OpenUntil(int time)
    {
        while (unopened.TryPeek(out var window) && windows[window].Start <= time)
        {
            Enter(unopened.Dequeue());
        }
    }

    private void Enter(int window) => waiting[placeOf[window]] = new Waiting(windows[window].Start, windows[window].End, window);

    private readonly record struct Waiting(int Start, int End, int Window)
    {
        public static Waiting None => new(int.MaxValue, int.MinValue, int.MaxValue);

        public static Waiting Mix(Waiting a, Waiting b) =>
            new(Math.Min(a.Start, b.Start), Math.Max(a.End, b.End), Math.Min(a.Window, b.Window));
    }

    private readonly struct Query(FreeWindowIndex index, RentalRequest request) : IPlaceQuery
    {
        public Rank Bound(in Branch branch, Rank best)
        {
            var waiting = index.waiting[branch];
            return BestCase(waiting, 0).Beats(best)
                ? BestCase(waiting, branch.Nearest(index.travel.Seconds(branch.Centre, request.Origin)))
                : Rank.Never;
        }

        public Rank Exact(int place, Rank best)
        {
            var waiting = index.waiting[place];
            if (!BestCase(waiting, 0).Beats(best))
            {
                return Rank.Never;
            }

            var window = index.windows[waiting.Window];
            var rank = BestCase(waiting, index.travel.Seconds(window.From, request.Origin));
            return rank.Beats(best) && window.EarliestPickup(request, index.travel) is not null ? rank : Rank.Never;
        }

        /// <summary>The rank of a vehicle this far away, if its next duty were right where the rental ends.</summary>
        private Rank BestCase(Waiting waiting, double approach)
        {
            var pickup = Math.Max(request.EarliestPickup, waiting.Start + Math.Max(0, approach));
            return pickup + request.BusySeconds <= waiting.End ? new Rank(pickup, approach, waiting.Window) : Rank.Never;
        }
    }
}
