using Svor.Files.Plans;
using Svor.Files.Studies;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Verification;

/// <summary>Checks every scenario that study.csv lists, and that its row says what the scenario's summary does.</summary>
internal static class StudyVerifier
{
    private static readonly CsvLayout<StudyLine> Layout = StudyCsv.WithComparisons(StudyCsv.Totals());
    private static readonly string[] Columns = Layout.Header.Split(',');
    private static readonly string[] Required = StudyCsv.Totals().Header.Split(',');

    /// <summary>Empty for a sound study. Each violation's text starts with its scenario.</summary>
    /// <exception cref="InputException">A plan is from a later Svor.</exception>
    public static IReadOnlyList<Violation> Verify(Func<string, Stream> open)
    {
        List<string?[]> rows;
        try
        {
            rows = Rows(open(StudyCsv.Name));
        }
        catch (InputException damage)
        {
            return [.. damage.Problems.Select(problem => new Violation("format", problem))];
        }

        Violation[] violations = rows.Count == 0
            ? [new Violation("study", $"{StudyCsv.Name} lists no scenario.")]
            : [.. rows.SelectMany(
                row => Check(row, open), (row, found) => found with { Text = $"{Spelling.Quote(row[0])}: {found.Text}" })];
        return violations.Length > 0 ? violations : TakeUpRules.Check(open, rows[0][0]!);
    }

    private static IReadOnlyList<Violation> Check(string?[] row, Func<string, Stream> open)
    {
        if (row[0] is not { } folder || folder[0] == '.' || !folder.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' or '.'))
        {
            return [new Violation("study", $"{StudyCsv.Name} names a scenario that is not a folder of the study.")];
        }

        Stream Open(string name) => open($"{folder}/{name}");
        if (PlanVerifier.Verify(Open) is [_, ..] violations)
        {
            return violations;
        }

        var (settings, summary) = SummaryJson.Read(PlanReader.ReadSummary(Open));
        var expected = new MemoryStream();
        using var clusters = new CsvTable(ClustersCsv.Name, Open(ClustersCsv.Name));
        int[] sizes = [.. ClustersCsv.Read(clusters).Select(cluster => cluster.Households)];
        Layout.Write(expected, [new StudyLine(folder, settings, summary, sizes)]);
        expected.Position = 0;

        // A plan of the first release has no like-for-like figures, and its study no columns for them.
        var count = summary.Today is null ? Required.Length : Columns.Length;
        return
        [
            .. from cell in Columns.Take(count).Zip(row, Rows(expected)[0])
               where cell.Second != cell.Third
               select new Violation(
                   "study",
                   $"{StudyCsv.Name} gives {Spelling.Quote(cell.Second)} for {cell.First}; the plan gives {Spelling.Quote(cell.Third)}."),
        ];
    }

    private static List<string?[]> Rows(Stream stream)
    {
        using var table = new CsvTable(StudyCsv.Name, stream);
        var cells = new Cells(table);
        var columns = Columns.Select(name => Required.Contains(name) ? table.Header.Require(name) : table.Header.Find(name)).ToList();
        return cells.ReadAll(() => columns.Select(cells.Text).ToArray());
    }
}
