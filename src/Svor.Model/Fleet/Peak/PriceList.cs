using Svor.Model.Fleet.Bounds;

namespace Svor.Model.Fleet.Peak;

/// <summary>The requests that have a price, in its order.</summary>
internal sealed class PriceList
{
    private const float LeastPrice = 1e-3f;

    public PriceList(float[] prices)
    {
        Prices = prices;
        DearestFirst = [.. Enumerable.Range(0, prices.Length).Where(one => prices[one] > LeastPrice).OrderBy(one => -prices[one])];
        (Ranks, Priced) = (new int[prices.Length], BitMatrix.EmptySet(prices.Length));
        foreach (var (rank, request) in DearestFirst.Index())
        {
            Ranks[request] = rank;
            BitMatrix.Add(Priced, request);
        }
    }

    public float[] Prices { get; }

    public int[] DearestFirst { get; }

    /// <summary>Each request's position in <see cref="DearestFirst"/>.</summary>
    public int[] Ranks { get; }

    public ulong[] Priced { get; }
}
