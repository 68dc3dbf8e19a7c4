using System.Text;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Tables.Csv;

/// <summary>
/// Settles the code page of a survey's tables that are not Unicode. A wrong one changes the plan only where a text then fails to match
/// another, so the page is the one under which most texts match those of the mapping and of the Unicode tables.
/// </summary>
internal sealed class CodePages
{
    private const int MostTexts = 20_000;
    private const int MostCells = 20_000_000;

    // Windows, ISO, DOS, Mac and East Asian pages. Of those that match equally well, the first is taken.
    private static readonly int[] Pages =
        [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874, 28592, 28605, 20866, 850, 852, 866, 10000, 932, 936, 949, 950];

    private readonly HashSet<string> known;
    private readonly Dictionary<string, List<byte[]>> undecided = [];
    private readonly Encoding[] candidates;

    /// <param name="expected">Texts that the mapping looks for.</param>
    /// <param name="usual">The page to take if nothing shows another.</param>
    public CodePages(IEnumerable<string> expected, Encoding usual)
    {
        known = [.. expected.Select(CellValue.Key)];
        candidates = [usual, .. Pages.Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)).OfType<Encoding>()];
    }

    /// <summary>Takes in a table that is Unicode, or that was opened as Windows-1252 for want of knowing better.</summary>
    public void Add(Table table)
    {
        HashSet<string> texts = [.. table.Header.Names.Where(name => !Ascii.IsValid(name))];
        for (var cells = 0; cells < MostCells && texts.Count < MostTexts && table.NextRow(); cells += table.CellCount)
        {
            for (var index = 0; index < table.CellCount; index++)
            {
                var column = new Column("", index);
                if (!table.IsNumber(column) && table[column] is { Length: <= 200 } cell && !Ascii.IsValid(cell))
                {
                    texts.Add(cell.ToString());
                }
            }
        }

        if (table.Form.GuessedEncoding)
        {
            undecided[table.File] = [.. texts.Select(text => TextEncoding.Western.GetBytes(text))];
        }
        else
        {
            known.UnionWith(texts.Select(CellValue.Key));
        }
    }

    /// <summary>One page for all the tables, so that ids which are the same bytes stay the same ids.</summary>
    /// <exception cref="InputException">The file is in another page than the rest.</exception>
    public Encoding For(string file)
    {
        var shared = candidates.MaxBy(page => undecided.Values.Sum(texts => Matches(texts, page, known)))!;
        HashSet<string> others =
        [
            .. known, .. undecided.Where(table => table.Key != file).SelectMany(table => table.Value).Select(text => Key(text, shared)),
        ];
        var own = undecided.GetValueOrDefault(file, []);
        var best = candidates.Prepend(shared).MaxBy(page => Matches(own, page, others))!;
        if (best == shared)
        {
            return shared;
        }

        var example = own.First(text => others.Contains(Key(text, best)) && !others.Contains(Key(text, shared)));
        throw new InputException($"{file} seems to be in another code page than the rest of the survey: its " +
            $"{Spelling.Quote(shared.GetString(example))} would match only as {Spelling.Quote(best.GetString(example))}. " +
            $"Set its \"encoding\" in mapping.json, perhaps to {best.WebName}, or save every table as \"CSV UTF-8\".");
    }

    private static string Key(byte[] text, Encoding page) => CellValue.Key(page.GetString(text));

    // A letter or two may match by chance under some page.
    private static int Matches(List<byte[]> texts, Encoding page, HashSet<string> keys) =>
        texts.Count(text => text.Length > 2 && keys.Contains(Key(text, page)));
}
