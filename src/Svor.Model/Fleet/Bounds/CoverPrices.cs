using System.Runtime.CompilerServices;

namespace Svor.Model.Fleet.Bounds;

/// <summary>
/// How many sets it takes at least to cover all their members. If members have prices at which no set is worth more than one, it takes
/// the sum of the prices: the dual of the covering program. That has millions of rows, too many for a simplex method in a second.
/// So prices are found by iterative scaling, under a penalty for dear sets that is exponential and gets ever sharper. However well
/// that converges, the bound is valid, since the prices are made feasible at the end.
/// </summary>
internal sealed class CoverPrices(SetList sets, int members)
{
    private const double FirstSharpness = 20;
    private const double Sharpening = 1.4;
    private const int Stages = 12;
    private const int MostSweeps = 20;
    private const int EntriesPerStage = 20_000_000;

    // A set whose penalty is below e to this power is left out of a stage.
    private const double LeastExponent = -14;
    private const double MostExponent = 100;

    private readonly double[] prices = new double[members];

    public double Bound(RunContext run)
    {
        var holders = sets.Transposed(members);
        for (var member = 0; member < members; member++)
        {
            prices[member] = holders[member].IsEmpty ? 0 : 1;
        }

        ScaleDown(holders);
        for (var stage = 0; stage < Stages && run.Deadline is not { HasPassed: true }; stage++)
        {
            run.Cancellation.ThrowIfCancellationRequested();
            Balance(FirstSharpness * Math.Pow(Sharpening, stage));
        }

        ScaleDown(holders);
        Raise(holders);
        return prices.Sum() / Values().Append(1).Max();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Values()
    {
        var values = new double[sets.Count];
        for (var set = 0; set < values.Length; set++)
        {
            foreach (var member in sets[set])
            {
                values[set] += prices[member];
            }
        }

        return values;
    }

    /// <summary>Sets each price in turn so that the penalties of its sets add up to one, as their shares in a cover would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Balance(double sharpness)
    {
        SetList dear = new();
        List<double> found = [];
        var values = Values();
        for (var set = 0; set < values.Length; set++)
        {
            if (sharpness * (values[set] - 1) is > LeastExponent and var exponent)
            {
                dear.Add(sets[set]);
                found.Add(Math.Exp(Math.Min(MostExponent, exponent)));
            }
        }

        var holders = dear.Transposed(members);
        double[] penalties = [.. found];
        for (var sweep = Math.Clamp(EntriesPerStage / (1 + dear.Size), 2, MostSweeps); sweep > 0; sweep--)
        {
            for (var member = 0; member < members; member++)
            {
                var covered = 0.0;
                foreach (var set in holders[member])
                {
                    covered += penalties[set];
                }

                var step = covered > 0 ? Math.Clamp(-Math.Log(covered) / sharpness, -prices[member], 1 / sharpness) : 0;
                var factor = Math.Exp(sharpness * step);
                prices[member] += step;
                foreach (var set in holders[member])
                {
                    penalties[set] *= factor;
                }
            }
        }
    }

    /// <summary>Divides each price by the value of its dearest set, after which no set is worth more than one.</summary>
    private void ScaleDown(SetList holders)
    {
        var values = Values();
        for (var member = 0; member < members; member++)
        {
            prices[member] /= Math.Max(1, Dearest(holders[member], values));
        }
    }

    /// <summary>Raises each price in turn until one of its sets is worth one.</summary>
    private void Raise(SetList holders)
    {
        var values = Values();
        for (var member = 0; member < members; member++)
        {
            var room = holders[member].IsEmpty ? 0 : Math.Max(0, 1 - Dearest(holders[member], values));
            prices[member] += room;
            foreach (var set in holders[member])
            {
                values[set] += room;
            }
        }
    }

    private static double Dearest(ReadOnlySpan<int> among, double[] values)
    {
        var dearest = 0.0;
        foreach (var set in among)
        {
            dearest = values[set] > dearest ? values[set] : dearest;
        }

        return dearest;
    }
}
