using Parquet;
using Parquet.Schema;
using Svor.Files.Tests.Surveys;

namespace Svor.Files.Tests.Tables.Columnar;

public sealed class ParquetTests
{
    private const string Pandas = """
        {"index_columns": [{"kind": "range", "name": "trip_id", "start": 10, "stop": 18, "step": 2}], "columns": [
        {"field_name": "zoned", "metadata": {"timezone": "-05:00"}}, {"field_name": "span", "numpy_type": "timedelta64[ns]"}]}
        """;

    [Fact]
    public async Task Every_type_reads_as_its_text_in_every_row_group()
    {
        const string Filled = "São|12|40.7|1.5|2030-03-04 07:30:00|2030-03-04 07:30:00Z|2030-03-04 02:30:00-05:00|07:30:00|25:00:00|true";
        const string Sparse = "||0.1|||||||";
        Assert.Equal([$"{Sparse}|10", $"{Filled}|12", $"{Sparse}|14", $"{Filled}|16"], Sample.Cells("t.parquet", await EveryType()));
    }

    [Theory]
    [InlineData("households.parquet")]
    [InlineData("Households.snappy.parquet")]
    [InlineData("households.csv")]
    public async Task A_survey_reads_the_same_with_a_table_as_Parquet(string name)
    {
        var survey = SurveyReaderTests.Survey();
        var expected = survey.ReadSurvey().Survey.Households;
        DataField[] fields =
        [
            new DataField<string>("household_id"), new DataField<double?>("home_lat"), new DataField<double?>("home_lon"),
            new DataField<double?>("vehicles"),
        ];
        survey.Remove("households.csv");
        survey[name] = await Write(fields, groups: 1, null, async group =>
        {
            await group.WriteAsync(fields[0], (string[])["007"]);
            await Put<double>(group, fields[1], 10);
            await Put<double>(group, fields[2], 20);
            await Put<double>(group, fields[3], 2);
        });

        Assert.Equal(expected, survey.ReadSurvey().Survey.Households);
    }

    [Theory]
    [InlineData("skims.csv")]
    [InlineData("link.csv")]
    [InlineData("node.csv")]
    [InlineData("zones.csv")]
    public async Task Skims_networks_and_zones_may_be_Parquet(string file)
    {
        var survey = Fuzzing.SoundSurveys.With(file);
        var expected = survey.ReadSurvey();
        var rows = survey.Text(file).Trim().Split('\n').Select(line => line.Split(',')).ToList();
        DataField[] fields = [.. rows[0].Select(name => new DataField<string>(name))];
        survey.Remove(file);
        survey[Path.ChangeExtension(file, ".parquet")] = await Write(fields, groups: 1, null, async group =>
        {
            foreach (var (index, field) in fields.Index())
            {
                await group.WriteAsync(field, rows.Skip(1).Select(row => row[index]).ToArray());
            }
        });

        Assert.Equal(
            expected.Notes.Select(note => note.Text.Replace(".csv", "")).Order(),
            survey.ReadSurvey().Notes.Select(note => note.Text.Replace(".csv", "").Replace(".parquet", "")).Order());
    }

    [Fact]
    public async Task A_CSV_comes_first_and_Parquet_stands_in_for_one()
    {
        var parquet = await EveryType();
        using var source = new MemoryFolder { ["a.parquet"] = parquet, ["b.parquet"] = parquet }.Put("a.csv", "id").Source();
        Assert.Equal(("a.csv", "b.parquet"), (source.FindTable("a"), source.FindTable("b.csv")));
    }

    [Fact]
    public async Task A_file_cut_short_is_refused()
    {
        var cut = (await EveryType())[..^20];
        Assert.Contains("cannot be read as Parquet", Sample.Refusal(() => Sample.Cells("t.parquet", cut)));
    }

    [Fact]
    public void A_footer_that_never_ends_is_refused() => Assert.Contains(
        "cannot be read as Parquet", Sample.Refusal(() => Sample.Cells("t.parquet", [.. "PAR1"u8, 0x15, 0x80, 2, 0, 0, 0, .. "PAR1"u8])));

    [Fact]
    public async Task A_small_file_of_many_rows_is_refused_before_they_are_read()
    {
        DataField[] fields = [new DataField<int?>("id")];
        var bomb = await Write(fields, groups: 2, null, group => Put(group, fields[0], new int?[100_000]));
        Assert.Contains("its rows must repeat", Sample.Refusal(() => Sample.Cells("t.parquet", bomb)));
    }

    internal static Task<byte[]> EveryType()
    {
        static DataField Moment(string name, bool utc) =>
            new DateTimeDataField(name, DateTimeFormat.Timestamp, utc, DateTimeTimeUnit.Micros, isNullable: true);
        DataField[] fields =
        [
            new DataField<string>("text"), new DataField<double?>("id"), new DataField<float?>("lat"),
            new DecimalDataField("fare", 9, 2, isNullable: true), Moment("local", false), Moment("utc", true), Moment("zoned", true),
            new TimeDataField("time", TimeUnitPrecision.Micros, isNullable: true), new DataField<long?>("span"),
            new DataField<bool?>("flag"),
        ];
        return Write(fields, groups: 2, Pandas, async group =>
        {
            await group.WriteAsync(fields[0], (string[])[null!, "São"]);
            await Put<double>(group, fields[1], double.NaN, 12);
            await Put<float>(group, fields[2], 0.1f, 40.7f);
            await Put<decimal>(group, fields[3], null, 1.50m);
            foreach (var field in fields[4..7])
            {
                await Put<DateTime>(group, field, null, new DateTime(2030, 3, 4, 7, 30, 0, DateTimeKind.Utc));
            }

            await Put<long>(group, fields[7], null, 27_000_000_000);
            await Put<long>(group, fields[8], null, 90_000_000_000_000);
            await Put<bool>(group, fields[9], null, true);
        });
    }

    private static async Task Put<T>(ParquetRowGroupWriter group, DataField field, params T?[] values)
        where T : struct => await group.WriteAsync<T>(field, new ReadOnlyMemory<T?>(values));

    private static async Task<byte[]> Write(DataField[] fields, int groups, string? pandas, Func<ParquetRowGroupWriter, Task> fill)
    {
        using var stream = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), stream))
        {
            writer.CustomMetadata = pandas is null ? [] : new Dictionary<string, string> { ["pandas"] = pandas };
            for (var index = 0; index < groups; index++)
            {
                using var group = writer.CreateRowGroup();
                await fill(group);
            }
        }

        return stream.ToArray();
    }
}
