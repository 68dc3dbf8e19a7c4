namespace Svor.Model.Demand.Packing;

/// <summary>Finds each household's rows in a list of trips, wherever they stand, in four bytes a row.</summary>
internal sealed class HouseholdRows
{
    private const int None = 0;

    private readonly IdNumbers numbers = new();
    private readonly List<int> firsts = [];

    // For each row, the next of the same household.
    private readonly int[] next;

    public HouseholdRows(IReadOnlyList<Trip> trips)
    {
        next = new int[trips.Count];
        List<int> lasts = [];
        foreach (var (row, household) in trips.HouseholdIds().Index())
        {
            if (numbers.TryAdd(household, out var number))
            {
                firsts.Add(row);
                lasts.Add(row);
            }
            else
            {
                next[lasts[number]] = row;
                lasts[number] = row;
            }
        }
    }

    /// <summary>How many households have trips.</summary>
    public int Count => firsts.Count;

    /// <summary>Each household's rows, in the order of its first.</summary>
    public IEnumerable<List<int>> All => Enumerable.Range(0, Count).Select(household => this[household]);

    /// <summary>The rows of a household, rising. Safe for threads.</summary>
    public List<int> this[int household]
    {
        get
        {
            List<int> rows = [firsts[household]];
            while (next[rows[^1]] is not None and var row)
            {
                rows.Add(row);
            }

            return rows;
        }
    }

    /// <summary>Empty for a household with no trip.</summary>
    public List<int> Of(string household) => numbers.Find(household) is { } number ? this[number] : [];
}
