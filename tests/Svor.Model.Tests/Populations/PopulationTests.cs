using NetTopologySuite.Geometries;
using Svor.Model.Demand;
using Svor.Model.Populations;
using Svor.Model.Samples;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Tests.Populations;

public sealed class PopulationTests
{
    private static readonly Survey Fine = Weighted(300, row => 4.5 + (row % 5 * 4));
    private static readonly Population Usual = Of(Fine);

    /// <summary>A synthetic survey with weights.</summary>
    internal static Survey Weighted(int households, Func<int, double> weight)
    {
        var survey = SyntheticSurvey.Generate(households, seed: 1);
        return survey with { Households = [.. survey.Households.Select((household, row) => household with { Weight = weight(row) })] };
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.37)]
    [InlineData(0.01)]
    public void Each_household_has_its_share_of_copies_to_within_one(double share)
    {
        var counts = Usual.Counts(share);

        Assert.Equal(share * 3750, counts.Sum(), 1.0);
        Assert.All(counts.Zip(Fine.Households), pair => Assert.Equal(share * pair.Second.Weight!.Value, pair.First, 1.0));
        Assert.Equal(counts.Sum(), Usual.InTurn(counts).Distinct().Count());
    }

    [Fact]
    public void Days_stay_coherent_and_companions_stay_together()
    {
        foreach (var copy in Usual.InTurn(Usual.Counts(0.2)))
        {
            var (source, (household, trips)) = (Usual.Sources[copy.Source], Usual.Draw(copy));
            Assert.Equal(household, Usual.Household(copy));
            var rows = source.Trips.Zip(trips).OrderBy(row => SurveyClock.Start(row.First)).ToList();
            Assert.All(rows, row => Assert.Equal(row.First.Destination == source.Household.Home, row.Second.Destination == household.Home));
            Assert.All(
                rows.GroupBy(row => (row.First.Origin, row.First.Destination, row.First.Depart)),
                party => Assert.Single(party.Select(row => (row.Second.Origin, row.Second.Destination, row.Second.Depart)).Distinct()));
            foreach (var (last, next) in rows.GroupBy(row => row.First.PersonId).SelectMany(day => day.Zip(day.Skip(1))))
            {
                Assert.Equal(last.First.Destination == next.First.Origin, last.Second.Destination == next.Second.Origin);
                Assert.True(Stay(last.Second, next.Second) >= Math.Min(Stay(last.First, next.First), Stay(last.First, next.First) / 2));
            }
        }

        static int Stay(Trip last, Trip next) => SurveyClock.Reported(next)!.Value.Start - SurveyClock.Reported(last)!.Value.End;
    }

    [Fact]
    public void The_weighted_totals_are_kept_though_no_two_copies_are_alike()
    {
        var drawn = All(Usual);
        var trips = drawn.SelectMany(one => one.Trips).ToList();
        var weights = Fine.Households.ToDictionary(household => household.Id, household => household.Weight!.Value);
        var totals = new PopulationTotals(Usual, share: 1);
        drawn.ForEach(one => totals.Add(one.Household, one.Trips));

        Assert.Equal(drawn.Count, drawn.DistinctBy(one => one.Household.Home).Count());
        Assert.All(totals.Breakdowns(), breakdown => Assert.InRange(breakdown.Misplaced, 0, 0.06));
        Func<Trip, double>[] measures =
        [
            trip => trip.Origin!.Value.MetresTo(trip.Destination!.Value),
            trip => trip.Depart / 3600 is 7 or 8 ? 1 : 0,
            trip => trip.Destination!.Value.Lat > 32.9 ? 1 : 0,
        ];
        Assert.All(measures,
            measure => Assert.Equal(1, trips.Sum(measure) / Fine.Trips.Sum(one => weights[one.HouseholdId] * measure(one)), 0.05));
    }

    [Fact]
    public void Totals_that_are_not_kept_are_shown_as_misplaced()
    {
        var totals = new PopulationTotals(Usual, share: 1);
        All(Usual).ForEach(one => totals.Add(one.Household, [.. one.Trips.Select(trip => trip with { Depart = 4 * 3600 })]));

        Assert.InRange(totals.Breakdowns().Single(breakdown => breakdown.Key == "hour").Misplaced, 0.9, 1);
    }

    [Fact]
    public void A_draw_depends_on_the_seed_and_on_no_other_draw()
    {
        var copy = new Copy(Usual.Sources.Index().Last(source => source.Item.Trips.Length > 1).Index, 3);
        All(Usual);

        Assert.Equal(Of(Fine).Draw(copy).Trips, Usual.Draw(copy).Trips);
        Assert.NotEqual(Of(Fine, seed: 2).Draw(copy).Trips, Usual.Draw(copy).Trips);
    }

    [Fact]
    public void A_survey_of_zone_centres_and_round_times_gives_no_other_places_or_times()
    {
        var survey = Zoned();
        var drawn = All(Of(survey));
        var population = new Survey(drawn.ConvertAll(one => one.Household), [.. drawn.SelectMany(one => one.Trips)]);

        Assert.Subset(survey.Places().ToHashSet(), population.Places().ToHashSet());
        Assert.All(population.Trips, trip => Assert.Equal(0, trip.Depart % 300));
    }

    [Fact]
    public void With_polygons_places_fill_their_zones_and_each_zone_keeps_its_households()
    {
        var survey = Zoned();
        ZoneOutline[] outlines =
        [
            .. survey.Places().Distinct()
                .Select((centre, zone) => new ZoneOutline($"{zone}", new Point(centre.Lon, centre.Lat).Buffer(0.04, 1))),
        ];
        var drawn = All(Of(survey with { Outlines = outlines }));

        Assert.Equal(drawn.Count, drawn.DistinctBy(one => one.Household.Home).Count());
        Assert.All(drawn.SelectMany(one => one.Trips).Take(500), trip => Assert.Contains(outlines, zone => Holds(zone, trip.Destination)));
        Assert.All(survey.Households.GroupBy(household => household.Home), zone => Assert.Equal(
            zone.Sum(household => household.Weight!.Value), drawn.Count(one => Centre(one.Household.Home) == zone.Key), 12.0));

        static bool Holds(ZoneOutline zone, GeoPoint? place) => zone.Shape.Contains(new Point(place!.Value.Lon, place.Value.Lat));
    }

    [Fact]
    public void Households_that_stand_for_themselves_are_drawn_as_they_are()
    {
        var survey = Weighted(20, _ => 1);

        Assert.Equal(survey.Trips.Select(Journey).Order(), All(Of(survey)).SelectMany(one => one.Trips).Select(Journey).Order());

        static string Journey(Trip trip) => (trip with { Id = "", HouseholdId = "" }).ToString();
    }

    [Fact]
    public void The_tree_finds_what_a_search_of_every_point_does()
    {
        var random = new SeededRandom(1);
        PlanePoint[] points = [.. Enumerable.Range(0, 300).Select(_ => new PlanePoint(random.Next(40), random.Next(15)))];
        var tree = new PlaneTree(points);

        Assert.Equal(points.Select(point => points.Select(other => (other - point).Length).Order().ElementAt(3)), tree.Gaps(rank: 3));
        Assert.All(
            points.Select(_ => 60 * PlanePoint.InDisc(random)),
            target => Assert.Equal(points.Min(point => (point - target).Length), (points[tree.Nearest(target)] - target).Length));
    }

    private static Population Of(Survey survey, int seed = 1) =>
        new(DemandRules.Apply(survey, new PlanSettings { Speed = 40, Seed = seed }));

    private static List<(Household Household, Trip[] Trips)> All(Population population) =>
        [.. population.InTurn(population.Counts(1)).Select(population.Draw)];

    private static GeoPoint? Centre(GeoPoint? place) => new GeoPoint(Math.Round(place!.Value.Lat, 1), Math.Round(place.Value.Lon, 1));

    private static Survey Zoned() => new(
        [.. Fine.Households.Select(household => household with { Home = Centre(household.Home) })],
        [
            .. Fine.Trips.Select(trip =>
                trip with { Origin = Centre(trip.Origin), Destination = Centre(trip.Destination), Depart = trip.Depart / 300 * 300 }),
        ]);
}
