using Svor.Files.Plans;
using Svor.Files.Verification;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Samples;
using Svor.Model.Settings;
using Svor.Model.Stress;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;
using Svor.Model.Travel.TimeOfDay;
using static Svor.Files.Tests.Reports.Examples;

namespace Svor.Files.Tests.Plans;

[Trait("Category", "Slow")]
public sealed class RealDayTests
{
    private const int Hour = 3600;

    [Theory]
    [InlineData("profile")]
    [InlineData("periods")]
    public void Plans_by_time_of_day_verify_with_every_awkward_feature(string kind)
    {
        for (var seed = 0; seed < 24; seed++)
        {
            var settings = new PlanSettings
            {
                Boarding = seed % 2 * 40,
                MaxRideFactor = seed % 3 == 0 ? 1 + (seed % 4 * 0.2) : null,
                Slack = seed % 4 == 1 ? 0 : 5,
                Clustering = seed % 4 == 3 ? ClusteringMethod.Single : ClusteringMethod.Residence,
                OnTime = seed % 6 == 2 ? 0.9 : null,
                Effort = 0.01,
            };

            var plan = Planner.Plan(RandomSurvey(kind, seed, households: seed == 7 ? 60 : 12), settings);

            Assert.Empty(PlanVerifier.Verify(MemoryFolder.Of(PlanFiles.Of(plan)).Open).Select(fault => $"{seed}: {fault.Text}"));
        }
    }

    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 2)]
    public void A_car_that_could_not_start_its_day_again_trades_its_evening_or_counts_as_two(bool hasNeighbour, int cars)
    {
        // The night's ride ends at 27:31, an hour's drive from where the day starts at 03:00.
        Trip[] trips =
        [
            Ride("dawn", "ann", 0, 1, 3),
            Ride("night", "ann", 15, 32, 27),
            .. hasNeighbour ? [Ride("late-start", "bob", 0, 1, 9), Ride("clash", "ann", 5, 6, 9)] : Array.Empty<Trip>(),
        ];

        var plan = Of([new("ann", East(0)), new("bob", East(0))], trips);

        Assert.Equal(cars, plan.Summary.Vehicles.Total);
        Assert.All(plan.Days, day => Assert.Equal(24 * Hour, day.Legs[^1].End - day.Legs[0].Start));
        Assert.Empty(PlanVerifier.Verify(MemoryFolder.Of(PlanFiles.Of(plan)).Open));
    }

    [Fact]
    public void A_lone_drive_is_on_time_as_often_as_the_lognormal_law_says()
    {
        // A drive of 3,003 s is on time up to a factor of 1.1, which a lognormal with a variation of 0.2 stays below 71.9% of the time.
        var plan = Of([new("ann", East(0))], Ride("far", "ann", 0, 27, 8));

        var result = Stress(plan, new StressOptions(0.2, 0, 4000));

        Assert.Equal(0.719, result.OnTime, 0.025);
        Assert.Equal(0.719, result.OnTimeOwnCar, 0.025);
        Assert.Equal(new StressVehicles(1, 1, 1), result.Vehicles);
        Assert.Equal(1, Stress(plan, new StressOptions(0, 0, 3)).OnTime);
    }

    [Fact]
    public void Lateness_spreads_to_the_next_rider_and_shifted_days_need_a_second_car()
    {
        var back = Ride("back", "bob", 27, 26, 9) with { EarliestDeparture = (8 * Hour) + 3003, LatestArrival = (8 * Hour) + 3115 };
        var plan = Of([new("ann", East(0)), new("bob", East(0))], Ride("far", "ann", 0, 27, 8), back);

        var result = Stress(plan, new StressOptions(0.2, 15, 600));

        Assert.Equal(0.719, result.OnTime, 0.05);
        Assert.Equal((0.719 + 1) / 2, result.OnTimeOwnCar, 0.03);
        Assert.Equal((1, 2), (result.Vehicles.Planned, result.Vehicles.P95));
        Assert.Equal(1.5, result.Vehicles.Mean, 0.11);
        Assert.Equal(0.5, result.Spill.ToProvider, 0.11);
        Assert.Equal(0, Stress(plan, new StressOptions(0.2, 0, 5) { Drop = 1 }).Vehicles.Mean);
    }

    [Fact]
    public void A_share_on_time_is_reached_on_draws_that_the_planner_never_saw()
    {
        var survey = SyntheticSurvey.Generate(120, 3);
        var settings = new PlanSettings { Clustering = ClusteringMethod.Single, Speed = 30, Variability = 0.3, Effort = 0.05 };
        var days = new StressOptions(0.3, 0, 300) { Seed = 9 };

        var (tight, roomy) = (Planner.Plan(survey, settings), Planner.Plan(survey, settings with { OnTime = 0.94 }));

        Assert.InRange(Stress(tight, days).OnTime, 0.5, 0.92);
        Assert.InRange(Stress(roomy, days).OnTime, 0.935, 0.96);
        Assert.DoesNotContain(roomy.Warnings, warning => warning.Contains("on time", StringComparison.Ordinal));
        Assert.Contains(
            Planner.Plan(survey, settings with { OnTime = 0.999 }).Warnings, text => text.StartsWith("Only ", StringComparison.Ordinal));
    }

    /// <summary>Through the plan's files, as the tool does it.</summary>
    private static StressResult Stress(Plan plan, StressOptions options) =>
        new StressTest(new RebuiltPlan(PlanReader.Read(MemoryFolder.Of(PlanFiles.Of(plan)).Open)).ForStress(), options)
            .Run(new RunContext());

    private static Survey RandomSurvey(string kind, int seed, int households)
    {
        var random = new Random(seed);
        int[] starts = [0, .. Enumerable.Range(0, 12).Select(i => (6 * Hour) + (1800 * i))];
        GeoPoint[] places = [.. Enumerable.Range(0, 6).Select(_ => new GeoPoint(random.NextDouble() / 10, random.NextDouble() / 10))];
        TravelData travel = new SpeedProfile([.. starts.Select(start => (start, 15.0 + random.Next(40)))]);
        if (kind == "periods")
        {
            places = [.. places.Select((place, zone) => GeoPoint.InZone($"{zone}", place))];
            TravelPeriod[] periods =
                [.. starts.Select(start => new TravelPeriod(start, [.. Cells(300, 1500).Select(time => (float)time)]))];
            travel = new SkimData(new SkimZones(places), [.. Cells(300, 1500)], [.. Cells(2, 9).Select(km => (float)km)])
                .WithPeriods(periods);
        }

        var trips = Enumerable.Range(0, 4 * households).Select(i =>
        {
            var start = i % 9 == 0 ? (23 * Hour) + (300 * random.Next(40)) : (6 * Hour) + (300 * random.Next(70));
            var minutes = 5 * random.Next(1, 8);
            var trip = new Trip($"t{i}", $"h{i % households}")
            {
                PersonId = $"p{random.Next(2)}",
                Origin = places[random.Next(6)],
                Destination = places[random.Next(6)],
                Purpose = random.Next(2) == 0 ? Purpose.Work : Purpose.Shopping,
                DurationSeconds = random.Next(4) == 0 ? 60 * minutes : null,
            };
            return i % 3 == 0
                ? trip with { EarliestDeparture = start, LatestArrival = start + (60 * minutes) }
                : trip with { Depart = start, Arrive = start + (60 * minutes) };
        });
        return new Survey([.. Enumerable.Range(0, households).Select(i => new Household($"h{i}", places[i % 3], 1))], [.. trips])
        {
            Travel = travel,
        };

        IEnumerable<int> Cells(int least, int most) => Enumerable.Range(0, 36).Select(_ => random.Next(least, most));
    }
}
