using Svor.Model.Demand;

namespace Svor.Files.Surveys.Rows;

/// <summary>
/// The rows of trips that the user chose not to plan. Each is kept as its id, its household and a reason, and nothing more: so the plan
/// accounts for it, but no place, time or purpose of it can change the plan.
/// </summary>
internal sealed class LeftOutRows
{
    private readonly TripRows rows = new();

    public static Reason OfHousehold { get; } = new(
        "household_left_out", "The mapping leaves its household out. Change keep or drop under households to plan it.");

    public int Count => rows.Count;

    /// <summary>How many were left out with their household.</summary>
    public int OfHouseholds { get; private set; }

    public void Add(int number, string? id, string household, Reason reason)
    {
        rows.Add(new TripRow(new Trip(id ?? TripRow.NameOf(number), household) { Flaw = reason }, number));
        OfHouseholds += reason == OfHousehold ? 1 : 0;
    }

    /// <summary>All rows, in the table's order. Ids may start afresh each day, so one that is taken gains its row, as in 17-row9.</summary>
    public TripRows Among(TripRows chosen, UniqueIds ids)
    {
        if (rows.Count == 0)
        {
            return chosen;
        }

        var all = new TripRows(chosen.Count + rows.Count);
        var next = 0;
        foreach (var row in Enumerable.Range(0, rows.Count).OrderBy(index => rows.Numbers[index]).Select(index => rows[index]))
        {
            var id = row.Trip.Id;
            while (!ids.TryAdd(id, row.Number))
            {
                id = $"{id}-{TripRow.NameOf(row.Number)}";
            }

            AddChosenBefore(row.Number);
            all.Add(row with { Trip = row.Trip with { Id = id } });
        }

        AddChosenBefore(int.MaxValue);
        return all;

        void AddChosenBefore(int number)
        {
            while (next < chosen.Count && chosen.Numbers[next] < number)
            {
                all.Add(chosen[next++]);
            }
        }
    }
}
