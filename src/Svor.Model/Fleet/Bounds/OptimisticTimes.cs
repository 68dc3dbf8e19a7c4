using System.Numerics;
using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Bounds;

/// <summary>
/// Times that no vehicle can beat, whatever it stops for on the way. Proofs rest on these, because the direct time is such a bound only
/// under the triangle inequality.
/// </summary>
internal sealed class OptimisticTimes
{
    /// <summary>The most places for which shortest paths are worked out, at cubic cost.</summary>
    public const int MostClosed = 1500;

    private readonly DenseProblem problem;
    private readonly int[]? shortest;

    /// <summary>Bounds the times of a table.</summary>
    /// <param name="problem">The table.</param>
    /// <param name="isWhole">
    /// False if vehicles can stop at places that the table lacks. Without the triangle inequality, zero is then all that is sure.
    /// </param>
    public OptimisticTimes(DenseProblem problem, bool isWhole = true)
    {
        this.problem = problem;
        var size = problem.PlaceCount;
        shortest = problem.ObeysTriangleInequality ? null : new int[size * size];
        if (shortest is null || !isWhole || size > MostClosed)
        {
            return;
        }

        for (var from = 0; from < size; from++)
        {
            problem.From(from).CopyTo(shortest.AsSpan(from * size));
        }

        // Floyd-Warshall. No route passes through place 0, the depot.
        for (var via = 1; via < size; via++)
        {
            for (var from = 0; from < size; from++)
            {
                Relax(shortest.AsSpan(from * size, size), shortest[(from * size) + via], shortest.AsSpan(via * size, size));
            }
        }
    }

    private OptimisticTimes(DenseProblem problem, int[]? shortest) => (this.problem, this.shortest) = (problem, shortest);

    /// <summary>The direct times, whether or not a detour could beat them. Enough for a search, but not for a proof.</summary>
    public static OptimisticTimes Direct(DenseProblem problem) => new(problem, shortest: null);

    public int Between(int from, int to) => shortest is null ? problem.Time(from, to) : shortest[(from * problem.PlaceCount) + to];

    public ReadOnlySpan<int> From(int place) =>
        shortest is null ? problem.From(place) : shortest.AsSpan(place * problem.PlaceCount, problem.PlaceCount);

    private static void Relax(Span<int> row, int toVia, ReadOnlySpan<int> fromVia)
    {
        var to = 0;
        for (; to <= row.Length - Vector<int>.Count; to += Vector<int>.Count)
        {
            Vector.Min(new Vector<int>(row[to..]), new Vector<int>(toVia) + new Vector<int>(fromVia[to..])).CopyTo(row[to..]);
        }

        for (; to < row.Length; to++)
        {
            row[to] = Math.Min(row[to], toVia + fromVia[to]);
        }
    }
}
