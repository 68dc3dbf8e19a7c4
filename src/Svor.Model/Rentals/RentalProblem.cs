using Svor.Model.Travel;

namespace Svor.Model.Rentals;

/// <summary>Something worth having, which is had only if the owners' vehicles serve every one of its requests.</summary>
internal sealed record Prize(int[] Requests, int Weight);

/// <summary>The owners' free windows, the requests that compete for them, and what serving those is worth.</summary>
internal sealed record RentalProblem(FreeWindow[] Windows, RentalRequest[] Requests, Prize[] Prizes, GeoPoint Depot, ITravelModel Travel)
{
    /// <summary>A provider's vehicle may leave the depot as early, and come back as late, as it needs to.</summary>
    public FreeWindow ProviderDay => new(Depot, int.MinValue / 2, Depot);

    public long Objective(IEnumerable<int[]> ownerRoutes)
    {
        var served = ownerRoutes.SelectMany(route => route).ToHashSet();
        return Prizes.Where(prize => prize.Requests.All(served.Contains)).Sum(prize => (long)prize.Weight);
    }

    public int[] LeftBy(int[][] routes) => [.. Enumerable.Range(0, Requests.Length).Except(routes.SelectMany(route => route))];

    /// <summary>Each window's route by Algorithm 1.</summary>
    public int[][] ByEarliestFinish(CancellationToken cancellation)
    {
        var rentals = EarliestFinish.Allocate(Windows, Requests, Travel, cancellation).ToLookup(r => r.Window, r => r.Request);
        return [.. Windows.Select((_, window) => rentals[window].ToArray())];
    }

    /// <summary>Gives whatever the owners' routes leave to the paper's provider fleet.</summary>
    public RentalRoutes WithProvider(int[][] owners, CancellationToken cancellation)
    {
        var left = LeftBy(owners);
        var rentals = ProviderFleet.Serve([.. left.Select(request => Requests[request])], Travel, cancellation);
        return new RentalRoutes(owners, [.. rentals.GroupBy(r => r.Window, r => left[r.Request]).Select(route => route.ToArray())]);
    }

    /// <summary>Each request of a route with its earliest pick-up.</summary>
    public IEnumerable<(int Request, int Pickup)> Schedule(FreeWindow window, int[] route)
    {
        foreach (var id in route)
        {
            var pickup = Timing.EarliestStart(window.Start, Travel.Seconds(window.From, Requests[id].Origin), Requests[id].EarliestPickup);
            yield return (id, pickup);
            window = window.After(Requests[id], pickup);
        }
    }
}

/// <summary>The requests, in driving order, of each free window and of each of the provider's vehicles.</summary>
internal sealed record RentalRoutes(int[][] Owners, int[][] Provider);
