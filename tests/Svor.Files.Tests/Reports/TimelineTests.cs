using Svor.Files.Reports;
using Svor.Model;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using Svor.Model.Settings;
using static Svor.Files.Tests.Reports.Examples;

namespace Svor.Files.Tests.Reports;

public sealed class TimelineTests
{
    private const int Hour = 3600;

    [Fact]
    public void A_shared_car_drives_empty_just_in_time_for_its_next_pick_up()
    {
        Assert.Equal(
            [
                new Leg(Activity.Loaded, 8 * Hour, (8 * Hour) + 112, East(0), East(1)),
                new Leg(Activity.Empty, (9 * Hour) - 112, 9 * Hour, East(1), East(0)),
                new Leg(Activity.Loaded, 9 * Hour, (9 * Hour) + 112, East(0), East(1)),
                new Leg(Activity.Rented, 12 * Hour, (12 * Hour) + 112, East(1), East(2)),
            ],
            new Timeline(Street).Vehicles[0]);
    }

    [Fact]
    public void A_providers_car_comes_from_the_depot_and_goes_back()
    {
        Assert.Equal(
            [
                new Leg(Activity.Empty, (8 * Hour) - 112, 8 * Hour, East(0), East(1)),
                new Leg(Activity.Rented, 8 * Hour, (8 * Hour) + 112, East(1), East(2)),
                new Leg(Activity.Empty, (8 * Hour) + 112, (8 * Hour) + 112 + 223, East(2), East(0)),
            ],
            new Timeline(Street).Vehicles[1]);
    }

    [Fact]
    public void A_leg_counts_in_each_period_by_the_time_that_it_spends_there()
    {
        var loaded = new Timeline(Street).Busy(Activity.Loaded, 60);

        // The day starts at 03:00, so 08:00 is minute 300.
        Assert.Equal([0, 1, 52 / 60.0, 0], loaded[299..303]);
        Assert.Equal(2 * 112, loaded.Sum() * 60, 6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(45)]
    public void Legs_join_up_and_put_each_car_at_its_stops_on_time(int boarding)
    {
        var survey = Model.Samples.SyntheticSurvey.Generate(40, 2);
        var plan = Planner.Plan(survey, new PlanSettings { Radius = 5, Boarding = boarding }, new RunContext());

        Assert.NotEmpty(plan.Vehicles);
        foreach (var (vehicle, legs) in plan.Vehicles.Zip(new Timeline(plan).Vehicles))
        {
            Assert.All(
                legs.Zip(legs.Skip(1)), pair => Assert.True(pair.First.To == pair.Second.From && pair.First.End <= pair.Second.Start));
            Assert.All(vehicle.Itinerary.Stops, stop => Assert.Contains(legs, leg => leg.Activity != Activity.Empty &&
                (stop.Action == StopAction.Pickup ? (leg.From, leg.Start) : (leg.To, leg.End)) == (stop.Place, stop.Time)));
        }
    }
}
