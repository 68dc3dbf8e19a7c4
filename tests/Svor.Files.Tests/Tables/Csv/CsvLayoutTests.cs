using System.Globalization;
using System.Text;
using Svor.Files.Tables.Csv;
using Svor.Model.Travel;
using static System.FormattableString;

namespace Svor.Files.Tests.Tables.Csv;

/// <summary>Numbers are written digit by digit, and must be what .NET's formats give.</summary>
public sealed class CsvLayoutTests
{
    private const int Rows = 20_000;

    private readonly Random random = new(1);

    [Theory]
    [InlineData("0.00")]
    [InlineData("0.#")]
    [InlineData("0.###")]
    [InlineData("0.0#")]
    [InlineData("0.############")]
    [InlineData("0")]
    [InlineData("00.0")]
    public void Decimals_are_written_as_their_format_says(string format) => AssertCells(
        new CsvLayout<decimal>().Number("a", number => number, format),
        () => new decimal(
            random.Next(10_000), random.Next(8) == 0 ? random.Next() : 0, random.Next(8) == 0 ? random.Next() : 0, random.Next(2) == 0,
            (byte)random.Next(random.Next(4) == 0 ? 29 : 6)),
        number => number.ToString(format, CultureInfo.InvariantCulture));

    [Fact]
    public void Coordinates_are_the_shortest_text_that_reads_back() => AssertCells(
        new CsvLayout<GeoPoint>().Place("", place => place),
        () => new GeoPoint(Degrees(90), Degrees(180)),
        place => Invariant($"{place.Lat},{place.Lon}"));

    [Fact]
    public void Times_and_minutes_are_right_on_any_day() => AssertCells(
        new CsvLayout<int>().Time("a", time => time).Minutes("b", time => time).Minutes("c", time => -time).Whole("d", time => -time),
        () => random.Next() >> random.Next(32),
        time => Invariant($"{time / 3600:00}:{time / 60 % 60:00}:{time % 60:00},{time / 60m:0.###},{-time / 60m:0.###},{-time}"));

    [Fact]
    public void Text_is_quoted_only_where_it_must_be_however_long_it_is()
    {
        var longest = new string('é', 70_000);
        string?[] texts = [null, " a ", "a,b", "5\"", "a\rb", "a\nb", "=1", "東京\ud800", longest];
        var layout = new CsvLayout<string?>().Text("a", text => text).Truth("b", _ => null);
        using var stream = new MemoryStream();

        layout.Write(stream, texts[..4]);
        layout.WriteRows(stream, texts[4..]);

        Assert.Equal(
            $"a,b\n,\n a ,\n\"a,b\",\n\"5\"\"\",\n\"a\rb\",\n\"a\nb\",\n'=1,\n東京\ufffd,\n{longest},\n",
            Encoding.UTF8.GetString(stream.ToArray()));
    }

    private static void AssertCells<T>(CsvLayout<T> layout, Func<T> draw, Func<T, string> expected)
    {
        List<T> rows = [.. Enumerable.Range(0, Rows).Select(_ => draw())];
        using var stream = new MemoryStream();

        layout.WriteRows(stream, rows);

        Assert.Equal(rows.Select(expected).Append(""), Encoding.UTF8.GetString(stream.ToArray()).Split('\n'));
    }

    private double Degrees(int most) =>
        Math.Round(((2 * random.NextDouble()) - 1) * most / Math.Pow(10, Math.Max(0, random.Next(-8, 9))), random.Next(16));
}
