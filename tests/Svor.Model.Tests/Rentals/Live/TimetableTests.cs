using Svor.Model.Rentals.Live;
using Svor.Model.Travel;
using static Svor.Model.Tests.Rentals.Live.Road;

namespace Svor.Model.Tests.Rentals.Live;

public sealed class TimetableTests
{
    [Fact]
    public void A_cancellation_frees_everything_until_the_car_sets_out_and_then_leaves_it_at_the_origin()
    {
        var timetable = Open(Commuter);
        var hold = Book(timetable, Request(6, 7, 12, 13));

        Assert.Null(timetable.RemainderOf(hold, Time(11.5)));
        Assert.Equal(hold with { End = hold.Start }, timetable.RemainderOf(hold, Time(11.5) + 1));
    }

    [Fact]
    public void A_cancelled_short_cut_is_still_driven_if_a_later_booking_needs_it()
    {
        var timetable = new Timetable(FleetOf([Provider], toll: true));
        Book(timetable, Request(9, 9, 9, 10, Hour));
        var bridge = Book(timetable, Request(9, 6, 10, 11, Hour));
        Book(timetable, Request(3, 3, 11.5, 12, 1800));

        Assert.Equal(bridge with { End = new(At(6), Time(10.5)) }, timetable.RemainderOf(bridge, 0));
    }

    [Fact]
    public void The_spring_clock_change_puts_a_duty_off_until_its_car_can_get_there()
    {
        // Home at 01:50, and at 03:05 a pick-up 70 minutes away, on a night that has no hour from 02:00.
        LiveVehicle car = new("c", [.. Duty(7, 8, 3 + (5 / 60.0)), .. Duty(5, 0, 25)]);
        var timetable = new Timetable(FleetOf([car], new() { TimeZone = "America/Los_Angeles" }));
        var (home, next) = (timetable.DutiesOf("c", new(2030, 3, 9))[^1], timetable.DutiesOf("c", new(2030, 3, 10))[0]);

        Assert.Equal((4200, 600), (next.Start.Time - home.Ends, next.Ends - next.Start.Time));
        Assert.Equal(timetable.StartOf(new(2030, 3, 11)) + 300, timetable.DutiesOf("c", new(2030, 3, 11))[0].Start.Time, 1.0);
    }

    [Theory]
    [InlineData(0, 8.5)]
    [InlineData(3, 8)]
    [InlineData(7, 8.5)]
    public void The_owners_day_holds_the_car_on_the_named_weekdays_alone(int daysAfterMonday, double hour)
    {
        var timetable = new Timetable(FleetOf([Commuter], new() { Weekdays = [DayOfWeek.Monday] }));
        var midnight = 24 * daysAfterMonday;

        Assert.Equal(Time(midnight + hour), timetable.Offer(Request(3, 4, midnight + 8, midnight + 10), 0)?.Pickup);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void The_index_chooses_as_a_plain_scan_does(ulong seed)
    {
        var random = new SeededRandom(seed);
        var fleet = FleetOf(Vehicles(random, 30));
        var (timetable, taken, booked) = (new Timetable(fleet), Duties(fleet), 0);
        for (var i = 0; i < 600; i++)
        {
            var (request, now) = (Random(random) with { Policy = (RentalPolicy)(i % 2) }, Time(i / 60.0));
            var plain =
                from car in taken.GroupBy(hold => hold.VehicleId)
                let day = car.OrderBy(hold => hold.Start.Time).ToList()
                from gap in day.Zip(day.Skip(1), (before, after) => (Free: before.End, Due: after.Start))
                let fetch = fleet.Travel.Seconds(gap.Free.Place, request.Origin)
                let onward = fleet.Travel.Seconds(request.Destination, gap.Due.Place)
                let pickup = Math.Max(request.EarliestDeparture, Math.Max(now, gap.Free.Time) + fetch)
                where pickup + fleet.RentalSeconds(request) <= Math.Min(request.LatestArrival, gap.Due.Time - onward)
                let empty = (long)fetch + onward - fleet.Travel.Seconds(gap.Free.Place, gap.Due.Place)
                orderby i % 2 == 0 ? (empty, pickup) : (pickup, empty)
                select ((long, long)?)(pickup, empty);

            var offer = timetable.Offer(request, now);

            Assert.Equal(plain.FirstOrDefault(), offer is null ? null : (offer.Pickup, offer.EmptySeconds));
            if (offer is not null)
            {
                timetable.Add(offer.Hold);
                taken.Add(offer.Hold);
                booked++;
            }
        }

        Assert.InRange(booked, 200, 599);
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    [InlineData(3, true)]
    public void Bookings_batches_and_cancellations_add_up_to_what_each_car_can_drive(ulong seed, bool toll)
    {
        var random = new SeededRandom(seed);
        var fleet = FleetOf([.. Vehicles(random, 4), Provider], toll: toll);
        var timetable = new Timetable(fleet);
        List<Hold> booked = [], remainders = [];
        for (var i = 0; i < 400; i++)
        {
            var now = Time(i / 10.0);
            if (i % 40 == 0)
            {
                LiveRequest[] batch = [.. Enumerable.Range(0, 12).Select(_ => Random(random))];
                var oneByOne = batch.Select(one => timetable.Offer(one, now) is null ? null : Book(timetable, one, now))
                    .OfType<Hold>().ToList();
                oneByOne.ForEach(timetable.Remove);
                var together = timetable.Offers(batch, default, now).OfType<Offer>().Select(offer => offer.Hold).ToList();
                Assert.True(together.Count >= oneByOne.Count);
                together.ForEach(timetable.Add);
                booked.AddRange(together);
            }
            else if (i % 5 == 0 && booked.Where(hold => hold.Start.Time >= now).MinBy(hold => hold.Start.Time) is { } next)
            {
                var remainder = timetable.RemainderOf(next, now);
                timetable.Remove(next);
                booked.Remove(next);
                if (remainder is not null)
                {
                    timetable.Add(remainder);
                    remainders.Add(remainder);
                }
            }
            else if (Random(random) is var request && timetable.Offer(request, now) is not null)
            {
                booked.Add(Book(timetable, request, now));
            }
        }

        Assert.True(booked.Count > 30 && remainders.Count > 0);
        foreach (var car in Duties(fleet).Concat(booked).Concat(remainders).GroupBy(hold => hold.VehicleId))
        {
            var day = car.OrderBy(hold => (hold.Start.Time, hold.End.Time)).ToList();
            Assert.All(day.Zip(day.Skip(1), (before, after) => (From: before.End, To: after.Start)), leg => Assert.True(
                leg.From.Time + Math.Min(Drive(leg.From.Place, leg.To.Place), car.Key == "p" ? ByDepot(leg.From, leg.To) : int.MaxValue)
                <= leg.To.Time));
        }

        int Drive(GeoPoint from, GeoPoint to) => fleet.Travel.Seconds(from, to);
        int ByDepot(Waypoint from, Waypoint to) => Drive(from.Place, At(9)) + Drive(At(9), to.Place);
    }

    private static LiveVehicle[] Vehicles(SeededRandom random, int count) => [.. Enumerable.Range(0, count).Select(i => new LiveVehicle(
        $"v{i}",
        [.. Duty(random.Next(10), random.Next(10), 8 + random.Next(3)), .. Duty(random.Next(10), random.Next(10), 17 + random.Next(9))]))];

    private static LiveRequest Random(SeededRandom random)
    {
        var opens = random.NextDouble() * 60;
        return Request(random.Next(10), random.Next(10), opens, opens + 2, random.Next(Hour));
    }

    private static List<Hold> Duties(LiveFleet fleet) =>
    [
        .. from vehicle in fleet.Vehicles()
           from day in Enumerable.Range(-2, 7)
           from ends in vehicle.OwnerStops.Chunk(2)
           let midnight = Time(24 * day)
           select new Hold(vehicle.Id, Date, new(ends[0].Place, midnight + ends[0].Time), new(ends[1].Place, midnight + ends[1].Time)),
    ];
}
