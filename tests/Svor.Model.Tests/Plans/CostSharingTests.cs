using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Tests.Plans;

public sealed class CostSharingTests
{
    private static readonly GeoPoint Home = new(0, 0);

    private static readonly PlanSettings Prices =
        new() { Speed = 30, CarCost = 700, SharedCarCost = 1000, KmCost = 0, RentalPrice = 10, DaysPerYear = 3 };

    [Fact]
    public void Members_share_costs_and_income_by_riding_time_and_a_renter_pays_by_the_hour()
    {
        // One car is used for an hour by a and two by b, and rented for an hour by c: 30 a year.
        var plan = PlanOf(Prices, Ride("a", 8, 1), Ride("b", 10, 2), Ride("c", 14, 1) with { Essential = false });

        Assert.Equal(
            [new("a", "c1", 1400, 333.33m, 0, 10, 0, 1000), new("b", "c1", 0, 666.67m, 0, 20, 0, 1000),
                new("c", null, null, 0, 0, 0, 30, null)],
            plan.Costs);
        Assert.Equal([false, true, null], plan.Costs.Select(cost => cost.BetterOffToday));
        Assert.Equal(new CostTotals(1400, 1000, 430, 1000, 0, 30, 30, 0, 1, 1), plan.Summary.Costs);
    }

    [Fact]
    public void A_household_that_pays_for_a_neighbours_peak_is_better_off_alone()
    {
        // The twelve people of b need three cars for an hour. a rides for nine hours, so it pays for three quarters of them.
        var plan = PlanOf(Prices, Ride("a", 10, 9), Ride("b", 8, 1) with { People = 12 });

        Assert.Equal(
            [(2250, 1000, true), (750, 3000, false)], plan.Costs.Take(2).Select(c => (c.Member, c.Alone!.Value, c.BetterOffAlone)));
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(100)]
    [InlineData(1e17)]
    public void Shares_are_whole_cents_that_add_up(double amount)
    {
        var shares = Prices.Split((decimal)amount, [1, 7, 999_999_937, 3]);

        Assert.Equal((decimal)amount, shares.Sum());
        Assert.All(shares, share => Assert.Equal(Math.Round(Math.Abs(share), 2), share));
    }

    private static Trip Ride(string household, int hour, int hours) => new($"{household}{hour}", household)
    {
        Origin = Home,
        Destination = Home,
        EarliestDeparture = hour * 3600,
        LatestArrival = (hour + hours) * 3600,
        DurationSeconds = hours * 3600,
        Essential = true,
    };

    private static Plan PlanOf(PlanSettings settings, params Trip[] trips) =>
        Planner.Plan(new Survey([new("a", Home, 2), new("b", Home, 0), new("c", Home)], trips), settings, new RunContext());
}
