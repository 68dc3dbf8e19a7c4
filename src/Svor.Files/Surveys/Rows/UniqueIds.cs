using Svor.Model;
using Svor.Model.Demand.Packing;
using Svor.Model.Settings;

namespace Svor.Files.Surveys.Rows;

/// <summary>Finds ids that stand on more than one row. Nobody can tell which row is right, so they spoil the file.</summary>
internal sealed class UniqueIds(string file, string column, string cure, int expected = 0)
{
    public const string RoundedCure = "A spreadsheet has rounded these ids: export them again as text.";

    private const int MostReported = 5;

    private readonly IdNumbers numbers = new(expected);
    private readonly List<int> rows = new(expected);
    private readonly List<string> problems = [];
    private int repeats;

    /// <summary>Whether an id is such as 3.00100E+13.</summary>
    public static bool IsRounded(string id) => id is [>= '1' and <= '9', .., 'E', '+', _, _];

    /// <summary>False if the id is taken, which is then no fault.</summary>
    public bool TryAdd(string id, int row)
    {
        var isNew = numbers.TryAdd(id, out _);
        if (isNew)
        {
            rows.Add(row);
        }

        return isNew;
    }

    public void Add(string id, int row)
    {
        if (!TryAdd(id, row))
        {
            AddRepeat(id, row, rows[numbers.Find(id)!.Value]);
        }
    }

    /// <summary>For a reader that keeps its rows by id anyway, and so finds the repeats itself.</summary>
    public void AddRepeat(string id, int row, int firstRow)
    {
        if (++repeats <= MostReported)
        {
            problems.Add($"{file}, row {row}, column {column}: {Spelling.Quote(id)} is a duplicate of row {firstRow}." +
                (repeats == 1 ? $" {(IsRounded(id) ? RoundedCure : cure)}" : ""));
        }
    }

    /// <exception cref="InputException">An id was repeated.</exception>
    public void Check()
    {
        if (repeats > MostReported)
        {
            problems.Add($"{file}: {Wording.Count(repeats, "row")} in all repeat an earlier {column}.");
        }

        if (repeats > 0)
        {
            throw new InputException(problems);
        }
    }
}
