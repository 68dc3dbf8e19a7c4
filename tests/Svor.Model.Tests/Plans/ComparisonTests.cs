using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using static Svor.Model.Tests.Demand.Equator;

namespace Svor.Model.Tests.Plans;

public sealed class ComparisonTests
{
    [Fact]
    public void Today_counts_the_served_households_and_the_cars_that_they_put_on_the_road()
    {
        var plan = PlanOf(
            [new("a", Km(0), 3), new("b", Km(0), 1), new("absent", Km(0), 5), new("walks", Km(0), 7)],
            Drive(0, 10, "8:00") with { PersonId = "1" },
            Drive(0, 10, "8:00") with { PersonId = "2", Mode = Mode.CarPassenger },
            Drive(10, 0, "17:00") with { PersonId = "1" },
            Drive(0, 7, "9:00") with { PersonId = "3", Mode = Mode.Shuttle },
            Drive(0, 4, "9:00") with { HouseholdId = "b", PersonId = "1", Mode = Mode.Taxi },
            Drive(0, 4, "9:00") with { HouseholdId = "b", PersonId = "2", Mode = Mode.Taxi },
            Drive(0, 1, "9:00") with { HouseholdId = "walks", Mode = Mode.Walk });

        Assert.Equal((2, 4, 1, 24), (plan.Today.Households, plan.Today.Cars, plan.Today.CarsDriven, plan.Today.Km));
        Assert.Equal((1, 17, 4.5), (plan.Today.ParkedAway, plan.Today.Kwh, plan.Today.Co2Kg));
        Assert.Equal((16, 31), (plan.Summary.Vehicles.Owned, plan.Summary.Km.Before));
    }

    [Fact]
    public void Two_drivers_side_by_side_drove_two_cars_but_no_more_than_they_own()
    {
        Trip[] trips = [Drive(0, 10, "8:00") with { PersonId = "1" }, Drive(0, 10, "8:00") with { PersonId = "2" }];

        var today = PlanOf([new("a", Km(0), 3)], trips).Today;

        Assert.Equal((2, 20), (today.CarsDriven, today.Km));
        Assert.Equal(1, PlanOf([new("a", Km(0), 1)], trips).Today.CarsDriven);
    }

    [Fact]
    public void Trips_that_name_nobody_count_as_the_fewest_drivers()
    {
        var plan = PlanOf([new("a", Km(0), 4)], Drive(0, 10, "8:00"), Drive(0, 9, "8:05"), Drive(10, 0, "17:00"), Drive(9, 0, "18:00"));

        Assert.Equal((2, null), (plan.Today.CarsDriven, plan.Today.ParkedAway));
    }

    [Fact]
    public void What_the_survey_cannot_tell_is_unknown()
    {
        var trip = Drive(0, 10, "8:00");

        var noModes = PlanOf([new("a", Km(0), 2)], trip with { Mode = Mode.Unknown }).Today;
        var noCars = PlanOf([new("a", Km(0)), new("absent", Km(0), 2)], trip).Today;

        Assert.Equal((2, null, 10, 1), (noModes.Cars, noModes.CarsDriven, noModes.Km, noModes.UnknownModes));
        Assert.Equal((null, null, 1), (noCars.Cars, noCars.CarsDriven, noCars.UnknownCars));
    }

    [Fact]
    public void Rides_and_occupancy_follow_from_a_day_worked_out_by_hand()
    {
        // The one car takes b at 8:02 and a on the way at 8:04, drops both at 8:14, waits, and takes a on to km 13 at noon.
        var plan = PlanOf(
            [new("a", Km(0), 1), new("b", Km(0), 1)],
            Within(2, 12, "8:00", "8:14") with { Depart = At("8:03"), Arrive = At("8:10") },
            Within(0, 12, "8:02", "8:14") with { HouseholdId = "b", Depart = At("8:02"), Arrive = At("8:20") },
            Within(12, 13, "12:00", "12:01"));

        var (rides, operation) = (plan.Summary.Rides!, plan.Summary.Operation!);
        Assert.Equal(new Spread(2, 0, 0, 0), rides.MinutesEarlier);
        Assert.Equal(new Spread(2, 0, 4, 4), rides.MinutesLater);
        Assert.Equal((2, 0.667), (rides.Shared, rides.SharedShare));
        Assert.Equal(26, plan.Summary.Km.Total);
        Assert.Equal(new OperationTotals(1.769, 0.885, 0.5, 1, 18.5, 4.9), operation);
    }

    [Fact]
    public void A_rider_who_is_taken_the_wrong_way_first_has_a_longer_ride()
    {
        var demand = DemandOf(
            Within(0, 10, "8:00", "8:30") with { Depart = At("8:03") }, Within(-2, 10, "8:00", "8:30") with { HouseholdId = "b" });
        Stop[] stops =
        [
            new(0, StopAction.Pickup, Km(0), At("8:00")), new(1, StopAction.Pickup, Km(-2), At("8:02")),
            new(0, StopAction.Dropoff, Km(10), At("8:14")), new(1, StopAction.Dropoff, Km(10), At("8:14")),
        ];

        var car = new Vehicle("v1", "c1", new Itinerary(stops));
        var rides = RideSums.Of(Ride.All(demand, [car], [new VehicleDay(car.Itinerary, demand, depot: null)]), slackMinutes: 5).Totals();

        Assert.Equal(new RideTotals(new(1, 3, 3, 3), null, new(2, 0, 4, 4), new(2, 1, 1.4, 1.4), 2, 1), rides);
    }

    [Fact]
    public void Percentiles_are_by_nearest_rank() =>
        Assert.Equal(new Spread(11, 6, 10, 11), Spread.Of(Spread.Hundredths([null, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1])));

    [Fact]
    public void Many_absent_households_and_many_flawed_trips_are_warned_of()
    {
        var sound = DemandOf(Drive(0, 1, "8:00"), Drive(0, 1, "8:00") with { HouseholdId = "b" });
        var thin = DemandOf(Drive(0, 1, "8:00"), Drive(0, 1, "9:00") with { Origin = null });

        Assert.Empty(DemandWarnings.Of(sound));
        Assert.Collection(
            DemandWarnings.Of(thin),
            warning => Assert.StartsWith("No trip is served for 1 of 2 households (50%)", warning, StringComparison.Ordinal),
            warning => Assert.StartsWith("The plan leaves out 1 of 2 trips (50%)", warning, StringComparison.Ordinal));
    }

    private static Plan PlanOf(Household[] households, params Trip[] trips) => Planner.Plan(new Survey(households, trips), MinuteAKm);
}
