using Svor.Files.Reports.Public;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Areas;
using Svor.Model.Demand;
using Svor.Model.Rentals.Live;
using Svor.Model.Travel;

namespace Svor.Files.Areas;

/// <summary>A survey that has been cut into areas, for a host to store each area's rows until their turn comes.</summary>
internal sealed class SurveySplit
{
    private readonly Survey survey;
    private readonly AreaRows[] rows;

    private SurveySplit(SurveyInput input, int count, EarlierAreas? earlier)
    {
        survey = input.Survey;
        (var basis, Travel) = SharedBasis.Of(survey, input.Settings, earlier?.Plan(0));
        var travel = TravelModels.For(basis.Settings with { Speed = basis.Speed }, Travel);
        rows = AreaRows.Of(survey, input.Settings, count, travel, earlier is null ? null : earlier.AreaOf);
        var ends = survey.Trips.Where(trip => AreaRules.MayBePlanned(trip, input.Settings))
            .SelectMany(trip => new[] { trip.Origin!.Value, trip.Destination!.Value });
        Layout = new AreaLayout(basis, survey.Origin, SurveyFingerprint.Of(survey), CellGrid.For(survey), [.. rows.Select(Outline)])
        {
            Follows = earlier is not null,
            Served = ServiceArea.Around(ends, basis.Settings.Depot),
            Miles = input.Host.Miles,
        };
    }

    public AreaLayout Layout { get; }

    /// <summary>The skims, the network or the fitted curve.</summary>
    public TravelData? Travel { get; }

    /// <summary>Decides on the areas, and on whether an earlier plan can be followed.</summary>
    /// <returns>
    /// The split, which is null for a survey that is planned in one piece; the earlier plan if it is followed; and if it is not, the
    /// start of a sentence that says why, and ends with that plan's name.
    /// </returns>
    /// <exception cref="InputException">The survey cannot be planned, or not in the areas that are asked for.</exception>
    public static (SurveySplit? Split, EarlierAreas? Earlier, string? Loss) Following(SurveyInput input, EarlierAreas? earlier)
    {
        var precedes = earlier?.Precedes(input.Survey);
        var count = AreaRules.Count(input.Survey, input.Settings, precedes == true ? earlier!.Count : null);
        var loss = precedes switch
        {
            false => "Most households or their homes are not those of",
            true when earlier!.Count != count => $"The survey is planned in {Wording.Count(count, "area")}, unlike",
            _ => null,
        };
        earlier = loss is null ? earlier : null;
        return (count == 1 ? null : new SurveySplit(input, count, earlier), earlier, loss);
    }

    /// <summary>Reads what <see cref="Write"/> wrote.</summary>
    public static Survey Read(Stream stream, AreaLayout layout, int area, TravelData? travel)
    {
        var part = new Survey([.. PackedHouseholds.Read(stream)], [.. PackedTrips.Read(stream)]);
        return layout.Basis.Complete(part, travel) with { Area = layout.Areas[area].Tag, Origin = layout.Origin };
    }

    /// <summary>Writes one area's households and trips. Thread-safe.</summary>
    public void Write(Stream stream, int area)
    {
        PackedHouseholds.Of(rows[area].Households.Select(row => survey.Households[row])).Write(stream);
        PackedTrips.Of(rows[area].Trips.Select(row => survey.Trips[row])).Write(stream);
    }

    /// <summary>Where nobody has a home, the area is where its trips start.</summary>
    private AreaOutline Outline(AreaRows area)
    {
        var homes = area.Households.ConvertAll(row => survey.Households[row].Home);
        var places = homes.Exists(home => home is not null) ? homes : area.Trips.ConvertAll(row => survey.Trips[row].Origin);
        string[] zones = [.. places.Select(place => place?.Zone).OfType<string>().Distinct().Order(StringComparer.Ordinal)];
        return new AreaOutline(area.Tag, AreaBox.Around(places), zones.Length > 0 ? zones : null);
    }
}
