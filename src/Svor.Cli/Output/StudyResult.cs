using System.Globalization;
using System.Text.Json;
using Svor.Files.Plans;
using Svor.Files.Reports.Digests;
using Svor.Model.Settings;
using Svor.Model.Studies;

namespace Svor.Cli.Output;

/// <summary>A study's tables, for a person and for a script.</summary>
internal static class StudyResult
{
    // A table with more columns goes on below, since a terminal would wrap every line.
    private const int MostColumns = 7;
    private const int NoteWidth = 110;

    /// <summary>The like-for-like tables come first.</summary>
    public static void Print(Study study, bool miles)
    {
        if (study.Main.Plan.Settings.Days is > 1 and var days)
        {
            Console.WriteLine($"Trips and distances are totals of {days} days. Today's cars driven are the most on any one of them.");
            Console.WriteLine();
        }

        foreach (var table in LikeForLike.Of(study).Concat(StudyTables.Of(study)))
        {
            foreach (var columns in Enumerable.Range(0, table.Columns.Count).Chunk(MostColumns))
            {
                Console.WriteLine(table.Title);
                Terminal.PrintTable(
                [
                    ["", .. columns.Select(column => table.Columns[column].Title)],
                    .. table.Rows.Select(row => (string[])[Title(row, miles), .. columns.Select(column => Cell(row, column, miles))]),
                ]);
                if (columns[^1] == table.Columns.Count - 1)
                {
                    table.Notes.ToList().ForEach(PrintWrapped);
                }

                Console.WriteLine();
            }
        }

        foreach (var (title, text) in PaperDifferences.Of(study))
        {
            PrintWrapped($"{title}. {text}");
            Console.WriteLine();
        }
    }

    public static void Write(Utf8JsonWriter json, Study study)
    {
        json.WriteObjects("scenarios", study.Scenarios, scenario =>
        {
            json.WriteString("scenario", scenario.Folder);
            json.WriteString("label", scenario.Label);
            json.WriteStartObject("varied");
            scenario.Varied.ToList().ForEach(value => json.WriteString(value.Setting, value.Value));
            json.WriteEndObject();
            json.WritePropertyName("summary");
            SummaryJson.Write(json, PlanDigest.Of(scenario.Plan));
        });
        WriteTables(json, "tables", StudyTables.Of(study));
        WriteTables(json, "likeForLike", LikeForLike.Of(study));
        json.WriteObjects("besideThePaper", PaperDifferences.Of(study), difference =>
        {
            json.WriteString("title", difference.Title);
            json.WriteString("text", difference.Text);
        });
    }

    private static void WriteTables(Utf8JsonWriter json, string key, IReadOnlyList<StudyTable> tables) =>
        json.WriteObjects(key, tables, table =>
        {
            json.WriteString("title", table.Title);
            json.WriteObjects("columns", table.Columns, column =>
            {
                json.WriteString("title", column.Title);
                json.WriteString("scenario", column.Folder);
            });
            json.WriteObjects("rows", table.Rows, row =>
            {
                json.WriteString("title", row.Title);
                json.WriteString("unit", Spelling.Of(row.Unit));
                json.WritePropertyName("values");
                JsonSerializer.Serialize(json, row.Values.Select(value => value is { } known ? Math.Round(known, 3) : value));
            });
            json.WritePropertyName("notes");
            JsonSerializer.Serialize(json, table.Notes);
        });

    private static void PrintWrapped(string text)
    {
        while (text.Length > NoteWidth && text.LastIndexOf(' ', NoteWidth) is > 0 and var end)
        {
            Console.WriteLine(text[..end]);
            text = text[(end + 1)..];
        }

        Console.WriteLine(text);
    }

    private static string Title(StudyRow row, bool miles) => row.Title + row.Unit switch
    {
        StudyUnit.Km => miles ? " (miles)" : " (km)",
        StudyUnit.Percent or StudyUnit.Change => " (%)",
        _ => "",
    };

    private static string Cell(StudyRow row, int column, bool miles) =>
        (row.Values[column] / (miles && row.Unit == StudyUnit.Km ? Units.KmPerMile : 1))
            ?.ToString(row.Format, CultureInfo.InvariantCulture) ?? "-";
}
