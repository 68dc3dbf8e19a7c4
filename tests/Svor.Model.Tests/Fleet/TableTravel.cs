using Svor.Model.Travel;

namespace Svor.Model.Tests.Fleet;

/// <summary>Travel between numbered places, with whatever times a test wants.</summary>
internal sealed class TableTravel(Func<int, int, int> seconds, bool metric) : ITravelModel
{
    public bool ObeysTriangleInequality => metric;

    /// <summary>Places along a road, a minute apart.</summary>
    public static TableTravel Road { get; } = new((from, to) => 60 * Math.Abs(from - to), metric: true);

    public static GeoPoint Place(int number) => new(0, number / 1000.0);

    /// <summary>One-way distances on a grid, or else arbitrary times: asymmetric, some zero, many longer than a detour.</summary>
    public static TableTravel Random(Random random, int places, int step, bool metric)
    {
        var points = Enumerable.Range(0, places).Select(_ => (X: random.Next(4), Y: random.Next(4))).ToArray();
        var salt = random.Next();
        return metric
            ? new((a, b) => step * (Math.Abs(points[a].X - points[b].X) + Math.Max(0, points[a].Y - points[b].Y)), metric)
            : new((a, b) => a == b ? 0 : step * new SeededRandom((ulong)(salt + (a * places) + b)).Next(8), metric);
    }

    public int Seconds(GeoPoint from, GeoPoint to) => seconds(Number(from), Number(to));

    public double Km(GeoPoint from, GeoPoint to) => Seconds(from, to) / 120.0;

    public int[] SecondsTable(IReadOnlyList<GeoPoint> places)
    {
        int[] numbers = [.. places.Select(Number)];
        var table = new int[numbers.Length * numbers.Length];
        for (var from = 0; from < numbers.Length; from++)
        {
            for (var to = 0; to < numbers.Length; to++)
            {
                table[(from * numbers.Length) + to] = seconds(numbers[from], numbers[to]);
            }
        }

        return table;
    }

    private static int Number(GeoPoint place) => (int)Math.Round(place.Lon * 1000);
}
