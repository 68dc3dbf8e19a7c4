using System.Text.Json.Nodes;
using Svor.Files.Mappings;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Files.Tests.Surveys;

/// <summary>What the starter guesses of invented surveys.</summary>
public sealed class StarterMappingTests
{
    [Theory]
    [InlineData("Al trabajo", "work", "Auto Acompañante", "car_passenger")]
    [InlineData("Escola/Educação", "school", "Passageiro de moto", "motorcycle")]
    [InlineData("Retour au domicile", "home", "Voiture", "car_driver")]
    [InlineData("Einkauf", "shopping", "zu Fuß", "walk")]
    [InlineData("Arzt", "medical", "U-Bahn", "metro")]
    [InlineData("Llevar a la escuela", "", "Auto - Metro", "")]
    public void A_starter_translates_labels_that_have_one_meaning(string purpose, string meant, string mode, string means)
    {
        var (json, _) = Starter(
            ("households.csv", "household_id,home_lat,home_lon\n007,10,20"),
            ("trips.csv", "household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,purpose,mode\n"
                + $"007,10,20,10.05,20,8:00,{purpose},{mode}"));

        Assert.Equal((meant, means), ((string?)json["purposes"]![purpose], (string?)json["modes"]![mode]));
    }

    [Fact]
    public void A_guess_needs_the_values_to_fit_as_well_as_the_name()
    {
        var (json, guesses) = Starter(
            ("hh.csv", "HOUSEID,HHRELATD,HHVEHCNT\n1,1,2\n2,2,1"), ("trip.csv", "HOUSEID,PERSONID,STRTTIME,WHYTO\n1,1,0800,3"));

        Assert.Equal(("", "HHVEHCNT"),
            ((string?)json["households"]!["columns"]!["home_lat"], (string?)json["households"]!["columns"]!["vehicles"]));
        Assert.Contains("trip.csv seems to have no places", guesses, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Hogares", "Hogar,Latitud,Longitud,NumVeh", "Viajes", "Hogar,OrigenLat,OrigenLon,DestinoLat,DestinoLon,HoraIni,Propósito")]
    [InlineData("domicilios", "ID_DOM,CO_DOM_Y,CO_DOM_X,QT_AUTO", "viagens", "ID_DOM,CO_O_Y,CO_O_X,CO_D_Y,CO_D_X,hora_saída,MOTIVO_D")]
    [InlineData("ménages", "id_ménage,lat,lon,nb_voitures",
        "déplacements", "id_ménage,lat_départ,lon_départ,lat_arrivée,lon_arrivée,heure_départ,motif")]
    [InlineData("Haushalte", "HH_Nr,Breite,Längengrad,Anzahl_Pkw",
        "Wege", "HH_Nr,Start_Breite,Start_Längengrad,Ziel_Breite,Ziel_Längengrad,Startzeit,Wegezweck")]
    public void A_starter_reads_a_survey_in_another_language(string homes, string homeNames, string trips, string tripNames)
    {
        (string, string)[] files =
            [($"{homes}.csv", $"{homeNames}\n1,10.5,20.5,2"), ($"{trips}.csv", $"{tripNames}\n1,10.5,20.5,10.6,20.6,07:30,work")];

        var survey = MemoryFolder.Of(files).Put("mapping.json", Starter(files).Json.ToJsonString()).ReadSurvey().Survey;

        Assert.Equal([new Household("1", new GeoPoint(10.5, 20.5), 2)], survey.Households);
        Assert.Equal((new GeoPoint(10.6, 20.6), 27_000, Purpose.Work),
            survey.Trips.Select(t => (t.Destination, t.Depart, t.Purpose)).Single());
    }

    private static (JsonNode Json, string Guesses) Starter(params (string, string)[] files)
    {
        using var source = SurveySource.FromZip(new MemoryStream(MemoryFolder.Of(files).Zip()));
        using var written = new MemoryStream();
        var starter = StarterMapping.For(source, MappingJson.Of(source));
        starter.Write(written);
        return (JsonNode.Parse(written.ToArray())!, string.Join('\n', starter.Guesses));
    }
}
