using System.Text;
using Svor.Files.Tables.Csv;

namespace Svor.Files.Reports.Charts;

/// <summary>A chart's numbers as CSV. save.js offers to save the numbers and the picture of any chart that carries them.</summary>
internal static class ChartData
{
    /// <param name="chart">The picture.</param>
    /// <param name="labels">The columns that say what each row is.</param>
    /// <param name="numbers">The columns that follow. A value that is not a number is an empty cell.</param>
    public static Html Attach(Html chart, (string Name, string[] Texts)[] labels, IEnumerable<(string Name, double[] Values)> numbers)
    {
        var layout = new CsvLayout<int>();
        foreach (var (name, texts) in labels)
        {
            layout.Text(SpreadsheetText.Guard(name)!, row => texts[row]);
        }

        foreach (var (name, values) in numbers)
        {
            layout.Number(SpreadsheetText.Guard(name)!, row => double.IsFinite(values[row]) ? (decimal)values[row] : null, "0.###");
        }

        using var csv = new MemoryStream();
        layout.Write(csv, Enumerable.Range(0, labels[0].Texts.Length));
        return $"<div class=\"chart\" data-csv=\"{Encoding.UTF8.GetString(csv.ToArray())}\">\n{chart}\n</div>";
    }
}
