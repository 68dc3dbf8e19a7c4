using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Files.Reports.Public;

/// <summary>
/// Nearly square cells, counted from the equator and the prime meridian so that no edge is set by a home. Each size is twice the last.
/// </summary>
/// <param name="LatStep">A cell's height in degrees.</param>
/// <param name="LonStep">Its width in degrees.</param>
internal sealed record CellGrid(double LatStep, double LonStep)
{
    private const double FinestDegrees = 0.01;
    private const int Sizes = 8;
    private const int MostCellsAcross = 48;
    private const double LeastShareShown = 0.75;
    private const double KmPerDegree = SpherePoint.EarthRadiusMetres * Math.PI / 180 / 1000;

    public double SideKm => LatStep * KmPerDegree;

    public static CellGrid? For(Survey survey) =>
        For([.. survey.Households.Where(household => household.Home is { HasCoordinates: true })
            .Select(household => household.Home!.Value)]);

    /// <summary>The finest grid on which most of the homes lie in cells that may be shown. Null if there is none.</summary>
    public static CellGrid? For(IReadOnlyList<GeoPoint> homes)
    {
        if (homes.Count < Disclosure.Least)
        {
            return null;
        }

        var latitude = Math.Clamp(5 * Math.Round(homes.Average(home => home.Lat) / 5), -80, 80);
        var stretch = Math.Round(1 / Math.Cos(double.DegreesToRadians(latitude)), 1);
        return Enumerable.Range(0, Sizes)
            .Select(size => FinestDegrees * (1 << size))
            .Select(step => new CellGrid(step, step * stretch))
            .FirstOrDefault(grid => grid.Suits(homes));
    }

    public Cell CellOf(GeoPoint place) => new((int)Math.Floor(place.Lat / LatStep), (int)Math.Floor(place.Lon / LonStep));

    private bool Suits(IReadOnlyList<GeoPoint> homes)
    {
        var shown = homes.CountBy(CellOf).Where(cell => cell.Value >= Disclosure.Least).ToDictionary();
        return shown.Values.Sum() >= LeastShareShown * homes.Count
            && shown.Keys.Max(cell => cell.Row) - shown.Keys.Min(cell => cell.Row) < MostCellsAcross
            && shown.Keys.Max(cell => cell.Column) - shown.Keys.Min(cell => cell.Column) < MostCellsAcross;
    }
}

/// <summary>Rows count northwards and columns eastwards.</summary>
internal readonly record struct Cell(int Row, int Column);
