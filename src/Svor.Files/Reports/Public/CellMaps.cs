using Svor.Files.Reports.Digests;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Reports.Phrases;

namespace Svor.Files.Reports.Public;

/// <summary>
/// Homes and cars by coarse cells. The grid follows from the survey alone, so all plans of a survey have the same cells, and no
/// sliver can be cut out by laying one map over another.
/// </summary>
internal static class CellMaps
{
    private const int Rounding = 5;

    public static Section? Of(PlanDigest plan)
    {
        if (plan.Grid is not { } grid)
        {
            return null;
        }

        var cells = plan.Tally.Cells.Where(cell => cell.Homes >= Disclosure.Least).ToDictionary(cell => cell.Cell);
        var homes = cells.ToDictionary(cell => cell.Key, cell => Rounded(cell.Value.Homes));
        var share = Rounded(100.0 * cells.Values.Sum(cell => cell.Homes) / plan.Summary.Households);
        var map = new CellMap(grid, [.. cells.Keys]);
        return new Section("map", "Where the households live", Row(
            Figure(
                $"The survey's households, in cells about {Distance(grid.SideKm)} across",
                $"""
                To the nearest {Rounding}. A cell with fewer than {Disclosure.Least} is blank; those shown hold about {share:0}% of all.
                """,
                map.Draw("Households", homes)),
            Cars(map, cells.Values)));
    }

    private static Html? Cars(CellMap map, IEnumerable<CellTally> cells)
    {
        var cars = cells.Where(cell => cell.Members >= Disclosure.Least)
            .ToDictionary(cell => cell.Cell, cell => Rounded(100 * (cell.Cars / cell.Members)));

        // With one operator, every cell has the same value.
        return cars.Values.Distinct().Count() < 2 ? null : Figure(
            $"Members need from {cars.Values.Min():0} to {cars.Values.Max():0} cars for every 100 households",
            $"The clusters' cars, split evenly among their members. Grey cells have fewer than {Disclosure.Least} members.",
            map.Draw("Cars for every 100 member households", cars));
    }

    private static double Rounded(double value) => Rounding * Math.Round(value / Rounding);
}
