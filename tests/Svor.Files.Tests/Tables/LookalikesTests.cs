using Svor.Files.Tables;

namespace Svor.Files.Tests.Tables;

public sealed class LookalikesTests
{
    private static readonly string[] Wanted = ["vehicles", "person_id", "trip_id", "mode", "arrive", "origin_purpose", "free_speed"];

    [Theory]
    [InlineData("vehicels", "vehicles")]
    [InlineData("origin_pur", "origin_purpose")]
    [InlineData("free_spee (mph)", "free_speed")]
    [InlineData("num_vehículos", "vehicles")]
    [InlineData("Ankunftszeit", "arrive")]
    [InlineData("HoraFin", "arrive")]
    [InlineData("motivo_origem", "origin_purpose")]
    [InlineData("mode_déplacement", "mode")]
    [InlineData("Persona", "person_id")]
    [InlineData("vehicle_id", null)]
    [InlineData("node", null)]
    [InlineData("income", null)]
    public void A_name_is_matched_when_cut_short_misspelt_or_translated(string name, string? meant) =>
        Assert.Equal(meant, Lookalikes.Meant(name, Wanted));

    [Theory]
    [InlineData("Zonas_2012.csv", "zones.csv")]
    [InlineData("skim.csv.gz", "skims.csv")]
    [InlineData("persons.csv", null)]
    public void A_file_is_matched_by_its_stem(string name, string? meant) =>
        Assert.Equal(meant, Lookalikes.MeantFile(name, ["zones.csv", "skims.csv"]));

    [Theory]
    [InlineData("7", "'7' is not '007': they differ in leading zeros")]
    [InlineData("12.0", "'12.0' is not '12': one is written as a decimal")]
    [InlineData("ab-1", "is not 'AB-1': they differ in case")]
    [InlineData("AB1", "is not 'AB-1': their parts are joined differently")]
    [InlineData("1400000US12000000345", "is not '12000000345': one has a prefix")]
    [InlineData("1.2E+10", "rounded '1.2E+10'")]
    [InlineData("13", "The nearest to '13' are '12' and '15'.")]
    public void An_unknown_id_is_shown_beside_the_nearest_with_the_cause(string id, string text) =>
        Assert.Contains(text, new NearestIds(["007", "12", "15", "AB-1", "12000000345"]).Explain(id), StringComparison.Ordinal);
}
