namespace Svor.Model.Populations;

/// <summary>A surveyed place that others may draw, with the position of its household, and the metres that it may move.</summary>
internal sealed record Donor(int Source, Spot Spot, double Weight, double Reach);

/// <summary>
/// Places of one kind, such as workplaces, in cells of neighbours: n places make √n cells. Each place is replaced by one from its own
/// cell, drawn by weight (a hot deck: Andridge and Little, 2010), so every place keeps its expected weight.
/// </summary>
internal static class PlacePool
{
    /// <summary>For each place, its cell.</summary>
    public static Lottery<Donor>[] CellsOf(IReadOnlyList<(int Source, Spot Spot, double Weight)> places)
    {
        PlanePoint[] points = [.. places.Select(place => place.Spot.At)];
        var reaches = new PlaneTree(points).Reaches();
        var cellOf = new Lottery<Donor>[points.Length];
        foreach (var members in PlaneTree.Cells(points, (int)Math.Round(Math.Sqrt(points.Length)), _ => 1))
        {
            var cell = new Lottery<Donor>(
                members.Select(i => new Donor(places[i].Source, places[i].Spot, places[i].Weight, reaches[i])), donor => donor.Weight);
            Array.ForEach(members, member => cellOf[member] = cell);
        }

        return cellOf;
    }
}
