using System.Globalization;
using System.Text;
using CsCheck;
using CsvHelper;
using CsvHelper.Configuration;
using Svor.Files.Tables.Csv;

namespace Svor.Files.Tests.Fuzzing;

public sealed class CsvComparisonTests
{
    private static readonly Gen<string> Cell =
        Gen.OneOfConst("a", "17", " ", ",", ";", "\t", "\"", "\"\"", "\n", "\r\n", "\r", "é", "東", "😀")
            .Array[0, 5].Select(string.Concat);

    // One file in eight is long enough for several of the reader's buffers.
    private static readonly Gen<(string Text, char Delimiter, bool Wide)> Files =
        from delimiter in Gen.OneOfConst(',', ';', '\t')
        from lineEnd in Gen.OneOfConst("\n", "\r\n", "\r")
        from length in Gen.OneOfConst(1, 2, 3, 5, 10, 20, 50, 6000)
        from rows in Gen.Select(Cell, Gen.Bool).Array[2, 6].Array[length]
        from ends in Gen.Bool
        from wide in Gen.Bool
        let lines = rows.Select(row => string.Join(delimiter, row.Select(cell => Written(cell.Item1, delimiter, cell.Item2))))
        select (string.Join(lineEnd, lines) + (ends ? lineEnd : ""), delimiter, wide);

    [Fact]
    public Task Every_cell_is_what_CsvHelper_reads() => Fuzz.Holds(Files, 24, file => file.Text[..Math.Min(500, file.Text.Length)], file =>
    {
        var encoding = file.Wide ? Encoding.Unicode : Encoding.UTF8;
        var options = new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = $"{file.Delimiter}", IgnoreBlankLines = false };
        using var theirs = new CsvParser(new StringReader(file.Text), options);
        using var ours = new DelimitedRows("t.csv", new MemoryStream(encoding.GetBytes(file.Text)), encoding, file.Delimiter);
        while (theirs.Read())
        {
            Assert.True(ours.Next());
            string[] cells = [.. Enumerable.Range(0, ours.Count).Select(index => ours[index].ToString())];
            Assert.Equal(string.Join('|', theirs.Record!.Select(cell => cell.Trim())), string.Join('|', cells));
        }

        Assert.False(ours.Next());
    });

    private static string Written(string cell, char delimiter, bool quoted) =>
        quoted || cell.AsSpan().ContainsAny($"\"\r\n{delimiter}") ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell;
}
