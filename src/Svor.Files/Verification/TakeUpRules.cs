using Svor.Files.Plans;
using Svor.Files.Studies;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Model;
using static System.FormattableString;

namespace Svor.Files.Verification;

/// <summary>
/// Each row of take-up.csv agrees with itself and with the survey's weights. The levels' plans are not kept, so their fleets cannot be
/// checked.
/// </summary>
internal static class TakeUpRules
{
    /// <summary>Empty for a study without the file.</summary>
    /// <param name="open">Opens the study's files.</param>
    /// <param name="scenario">The folder of the survey's own plan, which verifies.</param>
    public static IReadOnlyList<Violation> Check(Func<string, Stream> open, string scenario)
    {
        try
        {
            using var table = new CsvTable(TakeUpFiles.Name, open(TakeUpFiles.Name));
            var (_, summary) = SummaryJson.Read(PlanReader.ReadSummary(name => open($"{scenario}/{name}")));
            var columns = TakeUpFiles.Layout.Header.Split(',').Select(name => table.Header.Require(name)).ToList();
            var cells = new Cells(table);
            return
            [
                .. from row in cells.ReadAll(() => columns.ToDictionary(column => column.Name, column => cells.Number(column, 0, 1e15)))
                    .Index()
                   from fault in Faults(row.Item, summary.Region?.Households ?? summary.Households)
                   select new Violation("take_up", Invariant($"{TakeUpFiles.Name}, row {row.Index + 2}: {fault}.")),
            ];
        }
        catch (FileNotFoundException)
        {
            return [];
        }
        catch (InputException damage)
        {
            return [.. damage.Problems.Select(problem => new Violation("format", problem))];
        }
    }

    private static IEnumerable<string> Faults(Dictionary<string, double?> row, double region)
    {
        // The summary rounds the region to a tenth of a household.
        if (!(Math.Abs((row["take_up"] * region) - row["households"] ?? double.NaN) <= 1.05
            && row["households_served"] <= row["households"]))
        {
            yield return "the households are not that share of the region";
        }

        foreach (var cars in (string[])["cars", "today_cars"])
        {
            var (stated, found) = (row[$"{cars}_per_1000_trips"], row["trips_served"] > 0 ? 1000 * row[cars] / row["trips_served"] : null);
            if (stated.HasValue != found.HasValue || Math.Abs(stated - found ?? 0) > 0.051)
            {
                yield return $"{cars}_per_1000_trips does not follow from {cars} and trips_served";
            }
        }

        foreach (var total in (string[])["cars", "km"])
        {
            var (low, high) = (row[$"{total}_low"], row[$"{total}_high"]);
            if (!(low <= row[total] && row[total] <= high && (row["areas_planned"] < row["areas"] || low == high)))
            {
                yield return $"the interval of {total} must hold it, and be that figure alone if every area was planned";
            }
        }
    }
}
