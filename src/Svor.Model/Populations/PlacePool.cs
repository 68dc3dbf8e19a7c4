namespace Svor.Model.Populations;

/// <summary>A surveyed place that others may draw, with the position of its household, and the metres that it may move.</summary>
internal sealed record Donor(int Source, Spot Spot, double Weight, double Reach);

/// <summary>
/// Places of one kind, such as workplaces, in cells of neighbours: n places make √n cells. Each place is replaced by one from its own
/// cell, drawn by weight (a hot deck: Andridge and Little, 2010), so every place keeps its expected weight.
/// </summary>
internal static class PlacePool
{
    // The scale of the reaches is fitted on whole cells with about this many places in all, by halving its range so often.
    private const int PlacesFitted = 3000;
    private const int Halvings = 6;
    private const double LeastScale = 1.0 / 32;
    private const double MostScale = 2;

    /// <summary>For each place, its cell, in which the places have their reaches.</summary>
    public static Lottery<Donor>[] CellsOf(Donor[] places, bool isHome, Terrain terrain)
    {
        var reaches = new PlaneTree(Array.ConvertAll(places, place => place.Spot.At)).Reaches();
        var cells = terrain.Cells(Array.ConvertAll(places, place => place.Spot), (int)Math.Round(Math.Sqrt(places.Length)));
        var fitted = cells.Where((_, cell) => cell % (1 + (places.Length / PlacesFitted)) == 0).SelectMany(members => members);
        var scale = Scale([.. fitted.Select(i => places[i] with { Reach = reaches[i] })], isHome, terrain);
        var cellOf = new Lottery<Donor>[places.Length];
        foreach (var members in cells)
        {
            var cell = new Lottery<Donor>(members.Select(i => places[i] with { Reach = scale * reaches[i] }), donor => donor.Weight);
            Array.ForEach(members, member => cellOf[member] = cell);
        }

        return cellOf;
    }

    /// <summary>
    /// The factor on the reaches at which a sample of drawn places, as large as the survey's, is as close-knit as the survey's own. Too
    /// little leaves copies on top of each other, and too much dissolves towns and blocks. The measure is the mean logarithm of the
    /// distance to the nearest neighbour, which estimates entropy (Kozachenko and Leonenko, 1987).
    /// </summary>
    private static double Scale(Donor[] places, bool isHome, Terrain terrain)
    {
        var gaps = new PlaneTree(Array.ConvertAll(places, place => place.Spot.At)).Gaps(rank: 1);
        if (gaps.Where(gap => gap > 0).Order().ToList() is not { Count: > 0 } apart)
        {
            return 1;
        }

        // Places that coincide count as a quarter of the usual gap apart.
        var floor = apart[apart.Count / 2] / 4;
        var (wanted, low, high) = (Looseness(gaps), LeastScale, MostScale);
        for (var halving = 0; halving < Halvings; halving++)
        {
            var (scale, random) = (Math.Sqrt(low * high), new SeededRandom(0));
            Donor[] resampled = [.. places.Select(_ => places[random.Next(places.Length)])];
            var drawn = Array.ConvertAll(resampled, donor => terrain.Around(donor.Spot, scale * donor.Reach, isHome, random).At);
            (low, high) = Looseness(new PlaneTree(drawn).Gaps(rank: 1)) < wanted ? (scale, high) : (low, scale);
        }

        return Math.Sqrt(low * high);

        // Rounded, because systems differ in the last digits of a logarithm.
        double Looseness(double[] metres) => Math.Round(metres.Average(gap => Math.Log(floor + gap)), 6);
    }
}
