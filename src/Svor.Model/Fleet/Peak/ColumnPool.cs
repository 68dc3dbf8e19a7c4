using Svor.Model.Fleet.Problem;
using Svor.Model.Fleet.Search;

namespace Svor.Model.Fleet.Peak;

/// <summary>The routes to choose from, for the requests that are still open. No two serve the same requests.</summary>
internal sealed class ColumnPool(DenseProblem problem, RouteCost costs)
{
    private const int ColumnsPerRequest = 4;
    private const int LeastRequests = 400;
    private const float LeastValueInUse = 1e-3f;

    private readonly Dictionary<ulong, Column> byKey = [];
    private readonly Route trial = new(problem);

    public RouteCost Costs => costs;

    public List<Column> Columns { get; private set; } = [];

    /// <summary>Whether each request is served by a route that has been fixed.</summary>
    public bool[] Closed { get; } = new bool[problem.Requests.Length];

    public void Add(Column column)
    {
        if (byKey.TryAdd(column.Key, column))
        {
            Columns.Add(column);
            return;
        }

        var known = byKey[column.Key];
        known.Value = Math.Min(1, known.Value + column.Value);
        (known.Nodes, known.Cost) = column.Cost < known.Cost ? (column.Nodes, column.Cost) : (known.Nodes, known.Cost);
    }

    public Column ColumnOf(int[] nodes, float value = 0)
    {
        var (driving, place) = (0L, 0);
        foreach (var node in nodes)
        {
            driving += problem.Time(place, place = problem.VisitOf(node).Place);
        }

        return new Column(nodes, costs.Of(driving + problem.Time(place, 0))) { Value = value };
    }

    public void Close(Column column) => Array.ForEach(column.Requests, request => Closed[request] = true);

    /// <summary>Starts again from these columns without their closed requests, and a route of its own for each open request.</summary>
    public void Refill(List<Column> columns)
    {
        Columns = [];
        byKey.Clear();
        foreach (var column in columns)
        {
            if (Opened(column) is { } open)
            {
                Add(open);
            }
        }

        for (var request = 0; request < Closed.Length; request++)
        {
            if (!Closed[request])
            {
                Add(ColumnOf([Node.Pickup(request), Node.Dropoff(request)]));
            }
        }
    }

    /// <summary>Keeps the columns in use and, of the others, those that come nearest to being worth their vehicle.</summary>
    public void Prune(float[] prices)
    {
        var most = ColumnsPerRequest * Math.Max(LeastRequests, Closed.AsSpan().Count(false));
        if (Columns.Count > most)
        {
            Columns = [.. Columns.OrderBy(column => column.Value > LeastValueInUse ? float.MinValue : column.ReducedCost(prices))];
            Columns[most..].ForEach(column => byKey.Remove(column.Key));
            Columns.RemoveRange(most, Columns.Count - most);
        }
    }

    /// <summary>Where times break the triangle inequality, a route may need a stop that has been taken out of it.</summary>
    public bool IsFeasible(int[] nodes) => problem.ObeysTriangleInequality || (trial.Assign(nodes) && trial.KeepsRideLimits());

    private Column? Opened(Column column)
    {
        foreach (var request in column.Requests)
        {
            if (Closed[request])
            {
                var nodes = Array.FindAll(column.Nodes, node => !Closed[Node.RequestOf(node)]);
                return nodes.Length > 0 && IsFeasible(nodes) ? ColumnOf(nodes, column.Value) : null;
            }
        }

        return column;
    }
}
