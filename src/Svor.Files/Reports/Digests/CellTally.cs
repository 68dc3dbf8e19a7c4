using Svor.Files.Reports.Public;
using Svor.Model.Plans;

namespace Svor.Files.Reports.Digests;

/// <summary>The homes in one cell of a <see cref="CellGrid"/>.</summary>
/// <param name="Cell">Which it is.</param>
/// <param name="Homes">How many it has.</param>
/// <param name="Members">Those that are in a cluster.</param>
/// <param name="Cars">Their clusters' cars, split evenly among each cluster's members.</param>
internal sealed record CellTally(Cell Cell, int Homes, int Members, double Cars)
{
    public static List<CellTally> Of(Plan plan, CellGrid grid)
    {
        var carsEach = plan.Clusters.Zip(plan.Fleets)
            .SelectMany(
                cluster => cluster.First.HouseholdIds,
                (cluster, id) => KeyValuePair.Create(id, (double)cluster.Second.Itineraries.Count / cluster.First.HouseholdIds.Count))
            .ToDictionary(StringComparer.Ordinal);
        return Sum(
            from household in plan.Demand.Survey.Households
            where household.Home is { HasCoordinates: true }
            let cars = carsEach.GetValueOrDefault(household.Id, -1)
            select new CellTally(grid.CellOf(household.Home!.Value), 1, cars < 0 ? 0 : 1, Math.Max(0, cars)));
    }

    public static List<CellTally> Sum(IEnumerable<CellTally> all) =>
    [
        .. all.GroupBy(one => one.Cell, (cell, same) =>
            new CellTally(cell, same.Sum(one => one.Homes), same.Sum(one => one.Members), same.Sum(one => one.Cars))),
    ];
}
