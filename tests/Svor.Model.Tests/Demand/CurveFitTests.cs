using Svor.Model.Demand;
using Svor.Model.Samples;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Tests.Demand;

public sealed class CurveFitTests
{
    private const int Hour = 3600;

    private static readonly PlanSettings Straight = new() { Detour = 1 };

    [Theory]
    [InlineData(1, 12)]
    [InlineData(20, 12)]
    [InlineData(5, 8.2)]
    public void A_known_curve_is_found_through_rounded_and_wrong_diaries(double km, double hour)
    {
        var random = new SeededRandom(1);
        var drives = Enumerable.Range(0, 6000).Select(i =>
        {
            var (far, start) = (Math.Exp(1.6 + random.NextNormal()), (6 * Hour) + random.Next(14 * Hour));
            var rounded = 300 * Math.Max(1, (int)Math.Round(Truth(far, start) * Math.Exp(0.3 * random.NextNormal()) / 300));
            return new ReportedDrive(far, new TimeWindow(start, start + rounded + (i % 20 == 0 ? 10 * Hour : 0)));
        });

        var travel = CurveFit.Of([.. drives])!.ModelFor(Straight);

        var leaves = (int)(hour * Hour);
        Assert.InRange(travel.SecondsAt(East(0), East(km), leaves) / Truth(km, leaves), 0.88, 1.12);

        static double Truth(double km, int start) => 500 * Math.Pow(km, 0.6) * (start is >= 7 * Hour and < 10 * Hour ? 1.4 : 1);
    }

    [Fact]
    public void Whatever_the_diaries_say_the_curve_keeps_the_triangle_inequality()
    {
        for (var seed = 0UL; seed < 30; seed++)
        {
            var random = new SeededRandom(seed);
            var power = (4 * random.NextDouble()) - 1.5;
            var drives = Enumerable.Range(0, 60).Select(_ => seed % 5 == 0 ? 3 : 0.1 + (30 * random.NextDouble()))
                .Select(km => new ReportedDrive(km, new TimeWindow(0, 1 + (int)Math.Min(40_000, 300 * Math.Pow(km, power)))));
            var travel = CurveFit.Of([.. drives])!.ModelFor(Straight);

            for (var i = 0; i < 200; i++)
            {
                var via = East(Math.Exp(6 * random.NextDouble()) / 4);
                var end = East(Math.Exp(6 * random.NextDouble()) / 4);
                Assert.InRange(travel.Seconds(East(0), end), 1, travel.Seconds(East(0), via) + travel.Seconds(via, end));
            }
        }
    }

    [Theory]
    [InlineData(100, null, null, "Fitted")]
    [InlineData(100, 30.0, null, "StraightLine")]
    [InlineData(100, null, "StraightLine", "StraightLine")]
    [InlineData(100, 30.0, "Fitted", "Fitted")]
    [InlineData(5, null, "Fitted", "StraightLine")]
    public void A_curve_is_the_default_where_there_are_trips_enough(int households, double? speed, string? asked, string used)
    {
        var settings = new PlanSettings { Speed = speed, Travel = asked is null ? null : Enum.Parse<TravelKind>(asked) };

        Assert.Equal(used, $"{DemandRules.Apply(SyntheticSurvey.Generate(households, 1), settings).Settings.Travel}");
    }

    [Fact]
    public void Someone_due_at_work_leaves_earlier_and_so_does_the_trip_before()
    {
        // Each drive takes 20 minutes, and was reported as 10.
        var (home, shop, work) = (East(0), East(9.999), East(19.998));
        Trip Drive(string id, GeoPoint from, GeoPoint to, int minute, Purpose purpose) => new(id, "h")
        {
            PersonId = "p",
            Origin = from,
            Destination = to,
            Depart = minute * 60,
            Arrive = (minute + 10) * 60,
            Purpose = purpose,
        };
        Trip[] trips = [Drive("1", home, shop, 465, Purpose.Shopping), Drive("2", shop, work, 480, Purpose.Work),
            Drive("3", work, shop, 1000, Purpose.Home)];

        var demand = DemandRules.Apply(new Survey([new("h", home)], trips), Straight with { Speed = 30 });

        Assert.Equal([(455, 475), (475, 495), (995, 1025)],
            demand.Trips.Select(trip => (trip.Window!.Value.Start / 60, trip.Window.Value.End / 60)));
    }

    private static GeoPoint East(double km) => new(0, km / 111.19508);
}
