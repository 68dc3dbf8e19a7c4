using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Files.Surveys.Rows;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Samples;
using Svor.Model.Travel;

namespace Svor.Files.Tests.Surveys;

public sealed class LargeSurveyTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_messy_survey_reads_the_same_packed_as_plain(int seed)
    {
        var random = new Random(seed);
        var survey = SyntheticSurvey.Generate(150, seed);
        var files = MemoryFolder.Of(SurveyFiles.Of(new Survey(
            [.. survey.Households.Skip(3).Select(household => household with { Home = Spoiled(household.Home!.Value) })],
            [.. survey.Trips.Select(trip => trip with { Origin = Spoiled(trip.Origin!.Value) }).OrderBy(_ => random.Next())])));
        files.Put("mapping.json", """{"spreadMinutes": 15, "trips": {"drop": {"mode": ["bus"]}}}""");
        files.Put("settings.json", """{"speed": 1.5}""");
        using var source = SurveySource.FromZip(new MemoryStream(files.Zip()));

        var (plain, packed) = (SurveyReader.Read(source), SurveyReader.Read(source, mostPlain: 0));

        Assert.IsType<List<Trip>>(plain.Survey.Trips);
        Assert.IsType<PackedTrips>(packed.Survey.Trips);
        Assert.IsType<PackedHouseholds>(packed.Survey.Households);
        Assert.Equal(plain.Survey.Trips, packed.Survey.Trips);
        Assert.Equal(plain.Survey.Households, packed.Survey.Households);
        Assert.Equal(plain.Notes, packed.Notes);
        Assert.Superset(
            new HashSet<string?> { "missing_place", "wrong_sign", "too_long", "row_left_out" },
            packed.Survey.Trips.Select(trip => trip.Flaw?.Code).ToHashSet());

        GeoPoint? Spoiled(GeoPoint place) => random.Next(40) switch
        {
            0 => null,
            1 => new GeoPoint(0, 0),
            2 => new GeoPoint(place.Lat, -place.Lon),
            _ => place,
        };
    }

    [Theory]
    [InlineData(0)]
    [InlineData(800)]
    [InlineData(10_000)]
    public void Rows_come_back_as_they_were_added_whenever_packing_starts(int mostPlain)
    {
        var random = new Random(1);
        List<TripRow> rows =
        [
            .. SyntheticSurvey.Generate(500, 1).Trips.Select((trip, index) => new TripRow(trip, (2 * index) + 2)
            {
                Day = random.Next(2) == 0 ? null : $"{random.Next(3)}",
                OriginNumber = random.Next(2) == 0 ? null : random.Next(1, 3000),
                HasId = random.Next(2) == 0,
            }),
        ];

        var packed = new TripRows(expected: 1, mostPlain);
        rows.ForEach(packed.Add);

        Assert.Equal(rows.Count > mostPlain, packed.Trips is PackedTrips);
        Assert.Equal(rows[777].Trip.Id, packed.IdAt(777));
        Assert.Equal(rows, packed);
        Assert.Equal(rows[777], packed[777]);
        Assert.Equal(rows.Select(row => row.OriginNumber ?? row.Number), packed.OriginNumbers);
        Assert.Equal(rows.Count(row => row.HasId), packed.CountKinds(row => row.HasId));
    }

    [Fact]
    public void A_sample_that_is_written_as_it_is_drawn_is_the_synthetic_survey()
    {
        var survey = SyntheticSurvey.Generate(200, 5);
        var sample = new SampleFiles(200, 5);

        var files = MemoryFolder.Of(sample.Files());

        Assert.All(MemoryFolder.Of(SurveyFiles.Of(survey)), table => Assert.Equal(table.Value, files[table.Key]));
        Assert.Equal(survey.Trips.Count, sample.Trips);
        Assert.All(SampleFiles.Names, name => Assert.True(SampleFiles.IsOfSample(name, files.Open)));
        Assert.Equal(files["README.md"], MemoryFolder.Of(new SampleFiles(200, 5).Files().TakeLast(1))["README.md"]);
    }

    [Fact]
    public void Tens_of_millions_of_rows_are_read_only_from_a_file_that_is_large_enough_to_hold_them()
    {
        const int SaoPaulo = 28_000_000;

        Limits.CheckContent("trips.csv", SaoPaulo, 110L * SaoPaulo, packedBytes: 10L * SaoPaulo);
        Limits.CheckSize("trips.csv", 300L * SaoPaulo, packedBytes: 10L * SaoPaulo);
        Assert.Throws<InputException>(() => Limits.CheckContent("trips.csv", Limits.Rows + 1, characters: 0, packedBytes: 15_000_000));
    }

    [Fact]
    public void Trips_may_have_more_rows_than_zones()
    {
        var blank = new string('\n', Limits.Rows);
        var survey = SyntheticSurvey.Generate(10, 1);
        var files = MemoryFolder.Of(SurveyFiles.Of(survey));

        Assert.Equal(survey.Trips, files.Put("trips.csv", files.Text("trips.csv") + blank).ReadSurvey().Survey.Trips);
        Assert.Contains("5,000,000 rows", files.Put("zones.csv", $"zone_id,lat,lon\n{blank}").Refusal(), StringComparison.Ordinal);
    }
}
