using Svor.Model.Rentals.Live;
using Svor.Model.Settings;
using static Svor.Model.Tests.Rentals.Live.Road;

namespace Svor.Model.Tests.Rentals.Live;

public sealed class UsualCalendarsTests
{
    [Theory]
    [InlineData(1, "UTC", 7)]
    [InlineData(2, "America/Los_Angeles", 7)]
    [InlineData(3, "America/Los_Angeles", 5)]
    [InlineData(4, "Asia/Kathmandu", 2)]
    public void A_copied_calendar_offers_what_one_that_is_worked_out_in_full_does(ulong seed, string timeZone, int weekdays)
    {
        var random = new SeededRandom(seed);
        var cars = Enumerable.Range(0, 5).Select(i => new LiveVehicle(
            $"v{i}", [.. Duty(random.Next(10), random.Next(10), 4 + random.Next(7)), .. Duty(random.Next(10), 2, 15 + random.Next(12))]));
        var settings = new PlanSettings { TimeZone = timeZone, Weekdays = [.. Enum.GetValues<DayOfWeek>().Take(weekdays)] };
        var fleet = FleetOf([.. cars, Provider], settings);
        var area = fleet.Areas.Load(LiveArea.Whole);
        List<Action<Timetable>> changes = [];
        var copied = 0;
        for (var i = 0; i < 300; i++)
        {
            // The dates lie around the spring clock change.
            var (timetable, opens) = (new Timetable(fleet), (24 * (random.Next(35) - 75)) + random.Next(24));
            changes.ForEach(change => change(timetable));
            var request = Request(random.Next(10), random.Next(10), opens, opens + 12, random.Next(8 * Hour));
            var (date, car) = (timetable.DateOf(request.EarliestDeparture), $"v{random.Next(5)}");
            copied += UsualCalendars.For(timetable, area, date) is null ? 0 : 1;

            var calendar = timetable.Calendars.Of(LiveArea.Whole, date);
            var full = new RentalCalendar(timetable, area, date);

            Assert.All(area.Vehicles, one => Assert.Equal(Best(full, one.Id), Best(calendar, one.Id)));
            var outage = new Outage($"{i}", car, Time(opens), Time(opens + 30)) { Stands = new(At(4), Time(opens)) };
            changes.Add(
                i % 25 == 0 ? one => one.SetOutages(car, [outage])
                : i % 10 == 0 || Best(full, null) is not { } offer ? one => one.SetDuties(car, date, [])
                : one => one.Add(offer.Hold));

            Offer? Best(RentalCalendar one, string? id) =>
                one.Best(request, 0, default(Latest), (vehicle, _) => (id ?? vehicle) == vehicle)?.Offer;
        }

        Assert.InRange(copied, 150, timeZone == "America/Los_Angeles" ? 250 : 300);
    }

    [Theory]
    [InlineData(1, 7)]
    [InlineData(3, 5)]
    [InlineData(7, 2)]
    public void The_usual_gaps_are_those_of_an_untouched_timetable(int days, int weekdays)
    {
        var random = new SeededRandom((ulong)days);
        var settings = new PlanSettings { Days = days, Boarding = 30, Weekdays = [.. Enum.GetValues<DayOfWeek>().Take(weekdays)] };
        for (var i = 0; i < 100; i++)
        {
            // A late duty can run past the next date's first.
            var hours = Enumerable.Range(0, random.Next(6)).Select(_ => 3 + random.Next((24 * days) + 4)).Distinct().Order();
            var car = new LiveVehicle("v", [.. hours.SelectMany(hour => Duty(random.Next(5), random.Next(5), hour))]);
            var (timetable, date) = (new Timetable(FleetOf([car], settings)), Date.AddDays(random.Next(21)));

            Assert.Equal(timetable.GapsOf(car, date), car.UsualGaps(date, timetable.StartOf(date), timetable.Serving));
        }
    }

    private readonly struct Latest : IPreference
    {
        public (long Pickup, long Cost, long SecondCost) Choose(long first, long last, long emptySeconds) => (last, emptySeconds, first);
    }
}
