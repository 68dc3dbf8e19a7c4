namespace Svor.Model.Demand;

/// <summary>Weighted least squares for a few dozen unknowns, of which each observation names only some.</summary>
internal sealed class NormalEquations(int size)
{
    // A row for each unknown, with the right-hand side at its end.
    private readonly double[][] rows = [.. Enumerable.Range(0, size).Select(_ => new double[size + 1])];

    public void Add(List<(int Unknown, double Factor)> terms, double observed, double weight)
    {
        foreach (var (row, factor) in terms)
        {
            foreach (var (column, other) in terms)
            {
                rows[row][column] += weight * factor * other;
            }

            rows[row][size] += weight * factor * observed;
        }
    }

    /// <summary>Gauss-Jordan elimination, which needs no pivoting here because the matrix is positive definite.</summary>
    public double[] Solve()
    {
        const double Ridge = 1e-9;
        for (var pivot = 0; pivot < size; pivot++)
        {
            rows[pivot][pivot] += Ridge;
            for (var row = 0; row < size; row++)
            {
                var multiple = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
                for (var column = pivot; column <= size; column++)
                {
                    rows[row][column] -= multiple * rows[pivot][column];
                }
            }
        }

        return [.. rows.Select((row, unknown) => row[size] / row[unknown])];
    }
}
