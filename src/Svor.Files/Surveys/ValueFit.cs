using Svor.Files.Tables;
using Svor.Files.Tables.Times;
using Svor.Model;

namespace Svor.Files.Surveys;

/// <summary>Whether a column's first values could be those of a field. A name alone misleads: HHRELATD is no latitude.</summary>
internal sealed class ValueFit
{
    private const int MostRows = 200;
    private const int MostCodes = 100;

    // Codes for "no answer" need not fit.
    private const double Enough = 0.7;

    private readonly Dictionary<string, List<string>> values = new(StringComparer.Ordinal);

    public ValueFit(Table table)
    {
        Column[] columns = [.. table.Header.Names.Select((name, index) => new Column(name, index)).DistinctBy(column => column.Name)];
        Array.ForEach(columns, column => values[column.Name] = []);
        try
        {
            var cells = new Cells(table);
            for (var row = 0; row < MostRows && cells.NextRow(); row++)
            {
                foreach (var column in columns.Where(column => !cells[column].IsEmpty))
                {
                    values[column.Name].Add(cells[column].ToString());
                }
            }
        }
        catch (InputException)
        {
            // Reading the survey meets the same problem, and reports it.
        }
    }

    public bool Fits(string column, string field)
    {
        var cells = values.GetValueOrDefault(column, []);
        return field.Split('_')[^1] switch
        {
            "lat" => Degrees(90),
            "lon" => Degrees(180),
            "x" or "y" => Numbers(number => Math.Abs(number) > 1000),
            "weight" => Numbers(number => number >= 0),
            "vehicles" => Mostly(cell => cell is [>= '0' and <= '9', '+' or ' ', ..] || CellValue.Number(cell) is >= 0 and <= 50)
                && !cells.Exists(IsFraction),
            "depart" or "arrive" => Mostly(cell => TimeText.Clock(cell, out _, out _) is not null)
                || (Numbers(number => number is >= 0 and <= ClockTime.Latest)
                    && cells.Exists(cell => IsFraction(cell) || CellValue.Number(cell) > 4)),
            "purpose" or "mode" => Mostly(cell => !IsFraction(cell) && ClockTime.Parse(cell) is null)
                && cells.Distinct().Count() <= MostCodes,
            _ => Mostly(cell => !IsFraction(cell)),
        };

        bool Mostly(Func<string, bool> fits) => cells.Count > 0 && cells.Count(fits) >= Enough * cells.Count;

        bool Numbers(Func<decimal, bool> fits) => Mostly(cell => CellValue.Number(cell) is { } number && fits(number));

        // Small whole numbers are codes.
        bool Degrees(int most) => Numbers(number => Math.Abs(number) <= most)
            && (cells.Exists(IsFraction) || cells.TrueForAll(cell => CellValue.Number(cell) is >= 10 or <= -10));
    }

    private static bool IsFraction(string cell) => CellValue.Number(cell) is { } number && !decimal.IsInteger(number);
}
