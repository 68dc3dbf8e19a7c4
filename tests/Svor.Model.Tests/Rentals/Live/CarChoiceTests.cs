using Svor.Model.Rentals.Live;
using static Svor.Model.Tests.Rentals.Live.Road;

namespace Svor.Model.Tests.Rentals.Live;

public sealed class CarChoiceTests
{
    [Fact]
    public void A_car_is_fetched_from_its_last_dropoff() => Assert.Equal(
        new Hold("c", Date, new(At(4), Time(8) + 2400), new(At(5), Time(8) + 3000)), Open(Commuter).Offer(Request(4, 5, 8, 10), 0)?.Hold);

    [Theory]
    [InlineData(16, 3, 5, 2400)]
    [InlineData(20, 0, 3, (12 * Hour) - 1800)]
    public void A_rental_leaves_the_car_able_to_make_its_next_duty_even_tomorrow(int hour, int from, int to, int mostSeconds)
    {
        Assert.NotNull(Offer(mostSeconds));
        Assert.Null(Offer(mostSeconds + 1));

        Offer? Offer(int seconds) => Open(Commuter).Offer(Request(from, to, hour, hour + ((double)seconds / Hour), seconds), 0);
    }

    [Fact]
    public void The_policy_chooses_between_least_empty_driving_and_earliest_finish()
    {
        var (timetable, request) = (Open(Commuter, Provider), Request(3, 4, 8, 12));

        Assert.Equal("c", timetable.Offer(request, 0)?.Hold.VehicleId);
        Assert.Equal("p", timetable.Offer(request with { Policy = RentalPolicy.EarliestFinish }, 0)?.Hold.VehicleId);
    }

    [Fact]
    public void A_car_cannot_set_out_before_now() =>
        Assert.Equal(Time(11) + 1200, Open(Commuter).Offer(Request(5, 6, 10, 12), Time(11))?.Pickup);

    [Fact]
    public void A_car_that_has_left_for_its_next_duty_is_not_offered()
    {
        // The toll road from 0 to 6 takes three hours, so the car leaves at 09:00, though by way of 3 it could leave at 11:00.
        var timetable = new Timetable(FleetOf([new("c", [.. Duty(1, 0, 6), .. Duty(6, 5, 12)])], toll: true));

        Assert.NotNull(timetable.Offer(Request(0, 3, 10, 11), Time(9)));
        Assert.Null(timetable.Offer(Request(0, 3, 10, 11), Time(9) + 1));
    }

    [Fact]
    public void Boarding_delays_the_dropoff_and_the_next_pickup()
    {
        var timetable = new Timetable(FleetOf([Provider], new() { Boarding = 60 }));
        var first = timetable.Offer(Request(9, 8, 10, 12), 0)!;
        timetable.Add(first.Hold);

        Assert.Equal(660, first.Dropoff - first.Pickup);
        Assert.Equal(first.Dropoff + 60, timetable.Offer(Request(8, 9, 10, 12), 0)?.Pickup);
    }

    [Fact]
    public void A_rental_runs_through_the_turn_of_the_day_and_holds_the_car_on_both_dates()
    {
        var timetable = Open(Provider);

        Assert.Equal(Time(26), Book(timetable, Request(2, 2, 26, 28, 2 * Hour)).Start.Time);
        Assert.Equal(Time(28), timetable.Offer(Request(2, 3, 27, 30), 0)?.Pickup);
    }

    [Fact]
    public void A_providers_car_starts_the_next_date_at_the_depot()
    {
        var timetable = Open(Provider);
        Book(timetable, Request(9, 0, 10, 12));

        Assert.Equal(Time(36), timetable.Offer(Request(9, 8, 30, 40), Time(36))?.Pickup);
    }

    [Theory]
    [InlineData(0, 8.5)]
    [InlineData(1, 8)]
    [InlineData(2, 8.5)]
    [InlineData(3, 8)]
    [InlineData(7, 8.5)]
    public void A_weeks_duties_fall_on_their_own_weekdays(int daysAfterMonday, double hour)
    {
        // Out at 08:00 and back at 17:00, on Mondays, Wednesdays and Fridays. On the other days the car is free.
        var car =
            new LiveVehicle("w", [.. Enumerable.Range(0, 3).SelectMany(i => Duty(0, 3, (48 * i) + 8).Concat(Duty(3, 0, (48 * i) + 17)))]);
        var timetable = new Timetable(FleetOf([car], new() { Days = 7 }));
        var midnight = 24 * daysAfterMonday;

        Assert.Equal(Time(midnight + hour), timetable.Offer(Request(3, 4, midnight + 8, midnight + 10), 0)?.Pickup);
    }

    [Fact]
    public void Yesterdays_duty_holds_the_car_past_the_turn_of_the_day() => Assert.Equal(
        Time(3.5), Open(new LiveVehicle("n", [.. Duty(0, 3, 20), .. Duty(6, 0, 26.5)])).Offer(Request(0, 1, 3, 5), 0)?.Pickup);

    [Theory]
    [InlineData(3, 10, -7, 23)]
    [InlineData(11, 3, -8, 25)]
    public void Owners_keep_their_wall_clock_times_when_the_clocks_change(int month, int day, int offset, int hours)
    {
        var timetable = new Timetable(FleetOf([Commuter], new() { TimeZone = "America/Los_Angeles" }));
        var dropoff = new DateTimeOffset(2030, month, day, 8, 30, 0, TimeSpan.FromHours(offset)).ToUnixTimeSeconds();

        Assert.Equal(hours * Hour, timetable.StartOf(new(2030, month, day)) - timetable.StartOf(new(2030, month, day - 1)));
        Assert.Equal(dropoff, timetable.Offer(new LiveRequest(At(3), At(4), dropoff - 900, dropoff + Hour), 0)?.Pickup);
    }

    [Theory]
    [InlineData(1, 10, 5, 0, "PartyTooLarge")]
    [InlineData(10, 12, 1, 0, "OutsideArea")]
    [InlineData(1, 9.1, 1, 0, "WindowTooShort")]
    [InlineData(1, 10, 1, 9.9, "InThePast")]
    public void A_request_that_no_car_could_meet_is_told_why(int to, double closes, int people, double now, string expected)
    {
        var (timetable, request) = (Open(Commuter), Request(0, to, 9, closes) with { People = people });

        Assert.Null(timetable.Offer(request, Time(now)));
        Assert.Equal(expected, timetable.Serving.RefusalOf(request, Time(now)).ToString());
    }

    [Theory]
    [InlineData(16.75, 16.5)]
    [InlineData(17.5, 18)]
    public void The_nearest_time_may_be_before_the_window_or_after(double wanted, double nearest) =>
        Assert.Equal(Time(nearest), Open(Commuter).Nearest(Request(3, 3, wanted, wanted + 0.5, 1800), 0)?.Pickup);

    [Theory]
    [InlineData("LeastEmptyDriving")]
    [InlineData("EarliestFinish")]
    public void A_batch_serves_two_where_one_by_one_the_first_would_block_the_second(string policy)
    {
        var offers = Open(Commuter)
            .Offers([Request(3, 3, 10, 13, Hour), Request(3, 3, 10, 10.5, 1800)], Enum.Parse<RentalPolicy>(policy), 0);

        Assert.Equal([Time(10.5), Time(10)], offers.Select(offer => offer?.Pickup));
    }
}
