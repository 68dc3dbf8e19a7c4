using Svor.Model.Rentals;
using static Svor.Model.Tests.Demand.Equator;

namespace Svor.Model.Tests.Rentals;

[Trait("Category", "Slow")]
public class EarliestFinishTests
{
    [Fact]
    public void The_request_that_finishes_first_wins_even_if_it_starts_later()
    {
        RentalRequest[] requests =
        [
            RentalRequest.Of(Km(0), Km(30), Window("9:00", "9:30"), 0, 0, Road),
            RentalRequest.Of(Km(0), Km(5), Window("9:10", "9:15"), 0, 0, Road),
            RentalRequest.Of(Km(7), Km(0), Window("9:10", "9:30"), 0, 0, Road),
        ];
        Assert.Equal(
            [new Rental(1, 0, At("9:10")), new Rental(2, 0, At("9:17"))],
            EarliestFinish.Allocate([new FreeWindow(Km(0), At("8:00"))], requests, Road, default));
    }

    [Fact]
    public void Of_two_vehicles_that_finish_together_the_nearer_goes()
    {
        var request = RentalRequest.Of(Km(10), Km(12), Window("9:00", "9:30"), 0, 0, Road);
        var rentals = EarliestFinish.Allocate([new FreeWindow(Km(0), 0), new FreeWindow(Km(11), At("8:30"))], [request], Road, default);
        Assert.Equal([new Rental(0, 1, At("9:00"))], rentals);
    }

    [Theory]
    [InlineData("straight", 5)]
    [InlineData("straight", 70)]
    [InlineData("uphill", 5)]
    [InlineData("uphill", 70)]
    public void The_index_gives_the_matches_of_the_plain_listing_in_the_same_order(string kind, int windows)
    {
        var travel = RandomRentals.Travel(kind);
        for (var seed = 0; seed < 8; seed++)
        {
            var day = new RandomRentals(seed, windows, 90, travel);
            var expected = PlainListing.Allocate(day.Windows, day.Requests, [.. Enumerable.Range(0, 90)], travel);

            Assert.NotEmpty(expected);
            Assert.Equal(expected, EarliestFinish.Allocate(day.Windows, day.Requests, travel, default));
        }
    }

    [Fact]
    public void Matches_are_feasible_where_travel_breaks_the_triangle_inequality()
    {
        var travel = RandomRentals.Travel("erratic");
        for (var seed = 0; seed < 20; seed++)
        {
            var day = new RandomRentals(seed, 30, 150, travel);
            var rentals = EarliestFinish.Allocate(day.Windows, day.Requests, travel, default);

            Assert.NotEmpty(rentals);
            Assert.Distinct(rentals.Select(rental => rental.Request));
            foreach (var inWindow in rentals.GroupBy(rental => rental.Window))
            {
                var (place, time, duty, end) = day.Windows[inWindow.Key];
                foreach (var rental in inWindow)
                {
                    var (origin, destination, window, ride, boarding) = day.Requests[rental.Request];
                    Assert.InRange(rental.Pickup, Math.Max(window.Start, time + travel.Seconds(place, origin)), window.End - ride);
                    (place, time) = (destination, rental.Pickup + ride + boarding);
                }

                Assert.True(duty is null || time + travel.Seconds(place, duty.Value) <= end);
            }
        }
    }
}
