using System.Runtime.InteropServices;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Search;

/// <summary>
/// The routes that one thread is working on. Changes since the last <see cref="Commit"/> can be undone at a cost that depends only on
/// the routes they touched.
/// </summary>
internal sealed class WorkingSolution
{
    private readonly List<Route> routes = [];
    private readonly List<Route> saved = [];
    private readonly List<int> numbers = [];
    private readonly List<int> touched = [];
    private int[] buffer = [];

    public WorkingSolution(DenseProblem problem, IEnumerable<int[]> nodes, SeededRandom random)
    {
        Problem = problem;
        Random = random;
        Inserter = new Inserter(problem, random);
        foreach (var route in nodes)
        {
            Open(route);
        }
    }

    public DenseProblem Problem { get; }

    public SeededRandom Random { get; }

    public Inserter Inserter { get; }

    public ReadOnlySpan<Route> Routes => CollectionsMarshal.AsSpan(routes);

    /// <summary>The number of every route.</summary>
    public ReadOnlySpan<int> All => CollectionsMarshal.AsSpan(numbers);

    /// <summary>The numbers of the routes changed since the last commit.</summary>
    public ReadOnlySpan<int> Touched => CollectionsMarshal.AsSpan(touched);

    /// <summary>The driving added since the last commit.</summary>
    public long AddedDriving { get; private set; }

    public long Work => Inserter.Work;

    public List<int[]> ToRoutes() => [.. routes.Where(route => route.Length > 0).Select(route => route.ToNodes())];

    public int RandomNode()
    {
        if (Problem.Anchors > 0)
        {
            return Random.Next(2 * (Problem.Requests.Length - Problem.Anchors));
        }

        var route = routes[Random.Next(routes.Count)];
        return route.Slots[1 + Random.Next(route.Length)].Node;
    }

    /// <summary>Adds a route. Nothing may be uncommitted.</summary>
    public void Open(ReadOnlySpan<int> nodes)
    {
        numbers.Add(routes.Count);
        routes.Add(new Route(Problem));
        saved.Add(new Route(Problem));
        routes[^1].Assign(nodes);
    }

    /// <summary>Drops a route with whatever it serves, giving its number to the last route. Nothing may be uncommitted.</summary>
    public void Close(int route)
    {
        routes[route] = routes[^1];
        routes.RemoveAt(routes.Count - 1);
        saved.RemoveAt(routes.Count);
        numbers.RemoveAt(routes.Count);
    }

    /// <summary>Starts again from other routes. Nothing may be uncommitted.</summary>
    public void Reset(List<int[]> nodes)
    {
        while (routes.Count > 0)
        {
            Close(routes.Count - 1);
        }

        nodes.ForEach(route => Open(route));
    }

    public void Insert(int request, Insertion insertion)
    {
        Change(insertion.Route).Insert(request, insertion.PickupAfter, insertion.DropoffAfter);
        AddedDriving += insertion.Cost;
    }

    /// <summary>Puts a request in its cheapest position among some routes and commits, if it has one.</summary>
    public bool TryPlace(int request, ReadOnlySpan<int> candidates)
    {
        var insertion = Inserter.Cheapest(request, Routes, candidates);
        if (insertion.Exists)
        {
            Insert(request, insertion);
            Commit();
        }

        return insertion.Exists;
    }

    /// <summary>Puts a request in its cheapest position, or in a new route if it has none. Nothing may be uncommitted.</summary>
    public void PlaceOrOpen(int request)
    {
        if (!TryPlace(request, All))
        {
            Open([Node.Pickup(request), Node.Dropoff(request)]);
        }
    }

    /// <summary>Takes requests out of a route. If that makes it infeasible, the result is false and the caller must undo.</summary>
    public bool Remove(int route, ReadOnlySpan<int> requests)
    {
        var changed = Change(route);
        AddedDriving -= changed.Driving;
        var feasible = changed.Remove(requests);
        AddedDriving += changed.Driving;
        return feasible && (Problem.ObeysTriangleInequality || changed.KeepsRideLimits());
    }

    /// <summary>
    /// Makes two routes trade everything after a slot at which each is empty. If the result is false, the caller must undo.
    /// </summary>
    public bool SwapTails(int first, int firstCut, int second, int secondCut)
    {
        Route a = routes[first], b = routes[second];
        if (a.Length + b.Length > buffer.Length)
        {
            buffer = new int[2 * (a.Length + b.Length)];
        }

        var split = a.CopyNodes(1, firstCut + 1, buffer);
        split += b.CopyNodes(secondCut + 1, b.Length + 1, buffer.AsSpan(split));
        var end = split + b.CopyNodes(1, secondCut + 1, buffer.AsSpan(split));
        end += a.CopyNodes(firstCut + 1, a.Length + 1, buffer.AsSpan(end));
        return Replace(first, buffer.AsSpan(0, split)) && Replace(second, buffer.AsSpan(split..end));
    }

    /// <summary>Keeps the changes, and closes any route that they emptied.</summary>
    public void Commit()
    {
        touched.Sort();
        for (var i = touched.Count - 1; i >= 0; i--)
        {
            if (routes[touched[i]].Length == 0)
            {
                Close(touched[i]);
            }
        }

        Forget();
    }

    public void Undo()
    {
        foreach (var route in touched)
        {
            (routes[route], saved[route]) = (saved[route], routes[route]);
        }

        Forget();
    }

    private bool Replace(int route, ReadOnlySpan<int> nodes)
    {
        var changed = Change(route);
        AddedDriving -= changed.Driving;
        var feasible = changed.Assign(nodes);
        AddedDriving += changed.Driving;
        return feasible && changed.KeepsRideLimits();
    }

    private void Forget()
    {
        touched.Clear();
        AddedDriving = 0;
    }

    private Route Change(int route)
    {
        if (!touched.Contains(route))
        {
            touched.Add(route);
            saved[route].CopyFrom(routes[route]);
        }

        Inserter.Work += 4 + routes[route].Length;
        return routes[route];
    }
}
