using Svor.Model.Demand;
using Svor.Model.Plans;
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

    public static Section? Of(Plan plan)
    {
        Household[] placed = [.. plan.Demand.Survey.Households.Where(household => household.Home is { HasCoordinates: true })];
        if (CellGrid.For([.. placed.Select(household => household.Home!.Value)]) is not { } grid)
        {
            return null;
        }

        var cells = placed.GroupBy(household => grid.CellOf(household.Home!.Value), household => household.Id)
            .Where(cell => cell.Count() >= Disclosure.Least)
            .ToDictionary(cell => cell.Key, cell => cell.ToArray());
        var homes = cells.ToDictionary(cell => cell.Key, cell => Rounded(cell.Value.Length));
        var share = Rounded(100.0 * cells.Values.Sum(ids => ids.Length) / plan.Summary.Households);
        var map = new CellMap(grid, [.. cells.Keys]);
        return new Section("map", "Where the households live", Row(
            Figure(
                $"The survey's households, in cells about {Distance(grid.SideKm)} across",
                $"""
                To the nearest {Rounding}. A cell with fewer than {Disclosure.Least} is blank; those shown hold about {share:0}% of all.
                """,
                map.Draw("Households", homes)),
            Cars(plan, map, cells)));
    }

    private static Html? Cars(Plan plan, CellMap map, Dictionary<Cell, string[]> cells)
    {
        var carsEach = plan.Clusters.Zip(plan.Fleets)
            .SelectMany(
                cluster => cluster.First.HouseholdIds,
                (cluster, id) => KeyValuePair.Create(id, (double)cluster.Second.Itineraries.Count / cluster.First.HouseholdIds.Count))
            .ToDictionary(StringComparer.Ordinal);
        var cars = cells
            .Select(cell => (cell.Key, Members: cell.Value.Where(carsEach.ContainsKey).ToArray()))
            .Where(cell => cell.Members.Length >= Disclosure.Least)
            .ToDictionary(cell => cell.Key, cell => Rounded(100 * cell.Members.Average(id => carsEach[id])));

        // With one operator, every cell has the same value.
        return cars.Values.Distinct().Count() < 2 ? null : Figure(
            $"Members need from {cars.Values.Min():0} to {cars.Values.Max():0} cars for every 100 households",
            $"The clusters' cars, split evenly among their members. Grey cells have fewer than {Disclosure.Least} members.",
            map.Draw("Cars for every 100 member households", cars));
    }

    private static double Rounded(double value) => Rounding * Math.Round(value / Rounding);
}
