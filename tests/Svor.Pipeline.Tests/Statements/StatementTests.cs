using System.Text;
using Svor.Model.Fleet;
using Svor.Model.Rentals.Live;
using Svor.Model.Settings;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Statements;
using Svor.Pipeline.Tests.Rentals;

namespace Svor.Pipeline.Tests.Statements;

public sealed class StatementTests
{
    private static readonly DateOnly First = new(2130, 5, 1);
    private static readonly SyntheticTown Town = new(toll: false);

    /// <summary>
    /// A car costs 10 a date and 1 a km. Households a and b share one that goes 0, 1, 4, 0; c drives its own 0, 2, 0. A rental from 2 to 5
    /// adds 6 km to the latter, which leaves 14 of its price for idle times that are almost equal.
    /// </summary>
    [Fact]
    public void A_date_is_settled_as_worked_out_by_hand()
    {
        LiveVehicle[] cars = [Car("v", "ab", ("=a", 0, 1), ("b", 1, 4)), Car("w", "c", ("c", 0, 2)), new("p", [])];
        var settings = new PlanSettings { SharedCarCost = 3650, KmCost = 1, RentalPrice = 20, Boarding = 0 };
        var area = new LiveArea(cars, [new("=a", null, null, "ab"), new("b", null, null, "ab"), new("c", null, null, "c")]);
        var fleet = new LiveFleet("r", area, ServiceArea.Around([SyntheticTown.At(0), SyntheticTown.At(9)]), Town, settings);
        var sale = new Sale("hash", default, 30, 3);
        var sold = Rental("2", "p", fleet) with { Sale = sale };
        Entry[] entries =
        [
            Rental("1", "w", fleet),
            sold with { Booking = sold.Booking with { Price = 30, Reference = "=1+1" } },
            Rental("3", "v", fleet) with { Sale = sale, Hold = null, Cancelled = true },
            Rental("4", "v", fleet) with { Sale = sale, Hold = null },
        ];
        var statement = new Statement();
        statement.Add(new ServiceDate(First, fleet, entries, [], [], []));

        using var csv = new MemoryStream();
        StatementRow.Layout.Write(csv, statement.Settle(new Dictionary<string, string> { ["hash"] = "acme" }, only: null, default));

        const string Times = "2130-05-01T12:00:00+00:00,2130-05-01T13:00:00+00:00";
        Assert.Equal(
            [
                "kind,id,client,rides,hours,km,not_driven,vehicle_share,km_share,income,rentals_paid,due,"
                    + "status,pickup,dropoff,price,reference",
                "household,'=a,,1,0.083,1,0,2.50,2.00,1.73,,2.77,,,,,",
                "household,b,,1,0.25,3,0,7.50,6.00,5.22,,8.28,,,,,",
                "household,c,,1,0.167,2,0,10.00,10.00,13.05,,6.95,,,,,",
                "provider,,,1,1,3,0,,,30.00,,-30.00,,,,,",
                "client,,,1,1,3,0,,,,20.00,20.00,,,,,",
                $"rental,1,,1,1,3,0,,,,,,charged,{Times},20.00,",
                "client,hash,acme,1,1,3,1,,,,30.00,30.00,,,,,",
                $"rental,2,acme,1,1,3,0,,,,,,charged,{Times},30.00,'=1+1",
                $"rental,3,acme,0,0,0,0,,,,,,cancelled,{Times},0.00,",
                $"rental,4,acme,0,0,0,1,,,,,,not_driven,{Times},0.00,",
            ],
            Encoding.UTF8.GetString(csv.ToArray()).TrimEnd().Split('\n'));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    [InlineData(4, true)]
    public void A_month_of_bookings_changes_outages_and_revisions_adds_up_to_the_cent(int seed, bool inAreas)
    {
        var random = new Random(seed);
        var fleet = Town.Draw("0", random, inAreas);
        var (ledger, statement, rides) = (new Ledger(DateOnly.MinValue, fleet), new Statement(), 0);
        for (var date = First; date.Month == First.Month; date = date.AddDays(1))
        {
            fleet = date.Day % 10 == 0 ? Town.Draw($"{date.Day}", random, inAreas) : fleet;
            ledger.Begin(fleet, new DateTimeOffset(date.ToDateTime(new TimeOnly(3, 0)), TimeSpan.Zero));
            ledger.FollowServing();
            var household = $"h{random.Next(SyntheticTown.Households)}";
            var booked = Enumerable.Range(0, 8).Select(i => ledger.Book(Request(), $"client{i % 3}").Booking).OfType<Booking>().ToList();
            booked.Take(1).ToList().ForEach(booking => ledger.Cancel(ledger.Find(booking.Id)!));
            ledger.AddTrip(household, Request());
            ledger.DropTrip(household, date, $"{household}-back");
            ledger.TakeOutOfService(new Outage($"{date}", fleet.Vehicles().ElementAt(random.Next(5)).Id, ledger.Now, ledger.Now + 80_000));
            ledger.ToCommit();

            var day = new ServiceDate(
                date, ledger.Timetable.FleetOn(date), [.. ledger.EntriesOn(date)], [.. ledger.DaysOn(date)], [.. ledger.ChangesOn(date)],
                [ledger.Outages[$"{date}"]]);
            statement.Add(day);
            rides += Enumerable.Range(0, SyntheticTown.Households).Sum(i => day.RidesOf($"h{i}").Count());
        }

        var rows = statement.Settle(new Dictionary<string, string>(), only: null, default).ToList();
        var paid = ledger.Entries.Where(entry => entry is { Cancelled: false, Hold: not null }).Sum(entry => entry.Booking.Price);
        Assert.True(paid > 0);
        Assert.Equal((paid, paid), (rows.Sum(row => row.RentalsPaid), rows.Sum(row => row.Income)));
        Assert.All(rows, row => Assert.Equal(0, (row.Due ?? 0) % 0.01m));
        Assert.Equal(ledger.Entries.Count(), rows.Count(row => row.Kind == RowKind.Rental));
        Assert.Equal(rides, rows.Where(row => row.Kind == RowKind.Household).Sum(row => row.Use.Rides + row.Use.NotDriven));
        Assert.All(statement.Areas, area =>
        {
            var own = statement.Settle(new Dictionary<string, string>(), area, default).ToList();
            Assert.Equal(own.Sum(row => row.RentalsPaid), own.Sum(row => row.Income));
            Assert.Equal(rows.Where(row => row.Area == area), own.Where(row => row.Area is not null));
        });

        LiveRequest Request()
        {
            var from = ledger.Now + random.Next(3600, 60_000);
            return new(SyntheticTown.At(random.Next(10)), SyntheticTown.At(random.Next(10)), from, from + 10_000, random.Next(4000));
        }
    }

    private static LiveVehicle Car(string id, string cluster, params (string Household, int From, int To)[] trips) => new(id,
    [
        .. trips.SelectMany((trip, i) => new Stop[]
        {
            new(i, StopAction.Pickup, SyntheticTown.At(trip.From), (8 + i) * 3600),
            new(i, StopAction.Dropoff, SyntheticTown.At(trip.To), ((8 + i) * 3600) + 1800),
        }),
    ])
    {
        ClusterId = cluster,
        Riders = [.. trips.SelectMany(trip => Enumerable.Repeat(new Rider(trip.Household, trip.Household, 1), 2))],
    };

    /// <summary>As format 1 stored it, with no price and no client.</summary>
    private static Entry Rental(string id, string car, LiveFleet fleet)
    {
        var noon = new DateTimeOffset(First.ToDateTime(new TimeOnly(12, 0)), TimeSpan.Zero);
        var booking = new Booking(id, car, noon, noon.AddHours(1), SyntheticTown.At(2), SyntheticTown.At(5), 1);
        return new Entry(booking, First, booking.HoldOn(First, fleet));
    }
}
