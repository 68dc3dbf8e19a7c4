using System.Text;
using CsCheck;
using Svor.Files.Instances;
using Svor.Files.Projections;
using Svor.Files.Tables;
using Svor.Files.Tests.Tables;
using Svor.Files.Tests.Tables.Columnar;
using Svor.Files.Tests.Tables.Workbooks;

namespace Svor.Files.Tests.Fuzzing;

/// <summary>Each reader first reads the sound file, so that the changes to it are known to reach past its first checks.</summary>
[Trait("Category", "Slow")]
public sealed class ReaderFuzzTests
{
    private const int Inputs = 30;
    private const string Stops = "0 0 0 0 0 100 0 0 0\n1 3 4 7 10 20 2 0 2\n2 4 5 -7 30 40 3 1 0\n";

    [Theory]
    [InlineData("households.csv")]
    [InlineData("trips.csv")]
    [InlineData("zones.csv")]
    [InlineData("zones.geojson")]
    [InlineData("skims.csv")]
    [InlineData("mapping.json")]
    [InlineData("settings.json")]
    [InlineData("plans.xml")]
    [InlineData("network.xml")]
    [InlineData("t_net.tntp")]
    [InlineData("t_node.tntp")]
    [InlineData("link.csv")]
    [InlineData("node.csv")]
    [InlineData("config.csv")]
    [InlineData("link_tod.csv")]
    [InlineData("time_set_definitions.csv")]
    [InlineData("speeds.csv")]
    [InlineData("periods.csv")]
    [InlineData("days.csv")]
    public Task A_survey_with_a_changed_file_is_read_or_refused(string file)
    {
        var survey = SoundSurveys.With(file);
        Assert.NotEmpty(survey.ReadSurvey().Survey.Trips);
        return Fuzz.Reads(Fuzz.Mutations(survey[file]), Inputs, changed =>
        {
            survey[file] = changed;
            survey.ReadSurvey();
        });
    }

    [Theory]
    [InlineData("areas.shp")]
    [InlineData("areas.DBF")]
    public Task A_changed_shapefile_is_read_or_refused(string file)
    {
        var survey = Shapes.ZoneShapesTests.Town("Юг", "Север", Shapes.ZoneShapesTests.Districts());
        Assert.NotEmpty(survey.ReadSurvey().Survey.Trips);
        return Fuzz.Reads(Fuzz.ByteChanges(survey[file]), Inputs, changed =>
        {
            survey[file] = changed;
            survey.ReadSurvey();
        });
    }

    [Fact]
    public Task A_coordinate_system_cut_short_anywhere_is_refused() => Fuzz.Holds(
        Gen.Int[0, SoundSurveys.Wkt.Length - 1].Select(length => SoundSurveys.Wkt[..length]), Inputs, text => text,
        text => Sample.Refusal(() => Projection.Parse(text)));

    [Fact]
    public void A_coordinate_system_with_an_endless_number_is_refused() =>
        Assert.Contains("too long", Sample.Refusal(() => Projection.Parse(SoundSurveys.Wkt.Replace("6378137", new string('6', 50_000)))));

    [Fact]
    public void A_shape_whose_part_starts_outside_its_points_is_refused()
    {
        const int HighByteOfFirstStart = 100 + 8 + 44 + 3;
        var survey = Shapes.ZoneShapesTests.Town("Юг", "Север", Shapes.ZoneShapesTests.Districts());
        survey["areas.shp"][HighByteOfFirstStart] = 0xF4;
        Assert.Contains("is damaged", survey.Refusal());
    }

    [Fact]
    public Task A_changed_zip_is_read_or_refused() =>
        Fuzz.Reads(Fuzz.ByteChanges(SoundSurveys.With("trips.csv").Zip("survey/")), Inputs, zip => MemoryFolder.ReadZip(zip));

    [Theory]
    [InlineData("t.csv.gz")]
    [InlineData("t.csv.bz2")]
    [InlineData("t.xlsx")]
    [InlineData("t.parquet")]
    public async Task A_changed_binary_table_is_read_or_refused(string file)
    {
        var text = SoundSurveys.With("trips.csv")["trips.csv"];
        var sound = file switch
        {
            "t.csv.gz" => Sample.Gzip(text),
            "t.csv.bz2" => Surveys.Storage.PackedTests.Bzip2(text),
            "t.xlsx" => WorkbookTests.Parts(("t", WorkbookTests.SoundRows)).Zip(),
            _ => await ParquetTests.EveryType(),
        };
        Assert.NotEmpty(Sample.Cells(file, sound));
        await Fuzz.Reads(Fuzz.ByteChanges(sound), Inputs, changed => Sample.Cells(file, changed));
    }

    [Theory]
    [InlineData("xl/worksheets/sheet1.xml")]
    [InlineData("xl/workbook.xml")]
    [InlineData("xl/styles.xml")]
    public Task A_workbook_with_a_changed_part_is_read_or_refused(string part)
    {
        var parts = WorkbookTests.Parts(("t", WorkbookTests.SoundRows));
        return Fuzz.Reads(Fuzz.Mutations(parts[part]), Inputs, changed =>
        {
            parts[part] = changed;
            Sample.Cells("t.xlsx", parts.Zip());
        });
    }

    [Theory]
    [InlineData("5 10 1\n" + Stops)]
    [InlineData("NAME: tiny\nCAPACITY: 10\nNODES\n" + Stops + "EDGES\n0 1 2\n3 0 4\n5 6 0\nEOF\n")]
    public Task A_changed_benchmark_file_is_read_or_refused(string text) =>
        Changes(text, bytes => InstanceReader.Read(new MemoryStream(bytes), "t.txt"));

    [Theory]
    [InlineData(SoundSurveys.Wkt)]
    [InlineData("EPSG:25832")]
    public Task A_changed_coordinate_system_is_read_or_refused(string text) =>
        Changes(text, bytes => Projection.Parse(Encoding.UTF8.GetString(bytes)));

    [Theory]
    [InlineData("7:30\n7h30\n7.30 p.m.\n1 day, 02:00:00\n2030-03-04T07:30:00.5\n13/04/2030 7:30\n4 Mar 2030 7 PM")]
    [InlineData("0730\n1745\n2359")]
    [InlineData("0.3125\n0,75\n47546.75")]
    public Task Changed_times_are_in_range_or_flawed(string cells) => Values(cells, (row, value) =>
        Assert.True(row.Time(value, 48 * 3600) is { } time ? time is >= 0 and <= 48 * 3600 : row[value].IsEmpty || row.Flaw is not null));

    [Fact]
    public Task Changed_numbers_are_in_range_or_flawed() => Values("1,234.5\n−1,5\n1 234\n(5)\n2.0e3\n１２\n1'000", (row, value) =>
        Assert.True(row.Number(value, -1e9, 1e9) is { } number ? Math.Abs(number) <= 1e9 : row[value].IsEmpty || row.Flaw is not null));

    private static Task Changes(string text, Action<byte[]> read)
    {
        read(Encoding.UTF8.GetBytes(text));
        return Fuzz.Reads(Fuzz.Mutations(Encoding.UTF8.GetBytes(text)), 3 * Inputs, read);
    }

    private static Task Values(string cells, Action<Cells, Column> check) =>
        Fuzz.Reads(Fuzz.Mutations(Encoding.UTF8.GetBytes(cells)), Inputs, bytes =>
        {
            using var table = Sample.Column(Encoding.UTF8.GetString(bytes).Replace('\n', '|'));
            for (var row = new Cells(table); row.NextRow();)
            {
                check(row, table.Header.Find("value"));
            }
        });
}
