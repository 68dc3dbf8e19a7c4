using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Tests.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Tests.Plans;

public sealed class CostSharingTests
{
    private static readonly GeoPoint Home = new(0, 0);

    private static readonly PlanSettings Terms =
        new() { Speed = 30, CarCost = 700, SharedCarCost = 1000, KmCost = 0, RentalPrice = 10, DaysPerYear = 3 };

    [Fact]
    public void Members_share_costs_and_income_by_riding_time_and_a_renter_pays_by_the_hour()
    {
        // One car is used for an hour by a and two by b, and rented for an hour by c: 30 a year.
        var plan = PlanOf(Terms, Ride("a", 8, 1), Ride("b", 10, 2), Ride("c", 14, 1) with { Essential = false });

        // Alone, either would have the only car in the pool but for the other's share: a has 1 / (1 + 2/3) of 30, and b 1 / (1 + 1/3).
        Assert.Equal(
            [("a", 1400, 333.33m, 10, 0, 982), ("b", 0, 666.67m, 20, 0, 977.5m), ("c", null, 0, 0, 30, null)],
            plan.Costs.Select(cost => (cost.HouseholdId, cost.Today, cost.VehicleShare, cost.IncomeShare, cost.RentalsPaid, cost.Alone)));
        Assert.Equal([false, true, null], plan.Costs.Select(cost => cost.BetterOffToday));
        var totals = plan.Summary.Costs!;
        Assert.Equal((1400, 1000, 430, 1000, 1), (totals.Today, totals.Member, totals.Saving, totals.Total, totals.UnknownToday));
        Assert.Equal((0, 30), (totals.IncomeFromMembers, totals.IncomeFromOthers));
        Assert.Equal(new CostComparison(2, 1400, 970, 1, 1), totals.Compared);
    }

    [Fact]
    public void Income_does_not_depend_on_whose_car_was_rented()
    {
        // Both cars are idle when c rents one of them, and neither drives.
        var apart = Terms with { Clustering = ClusteringMethod.Household };
        var plan = PlanOf(apart, Ride("a", 8, 1), Ride("b", 8, 1), Ride("c", 14, 2) with { Essential = false });

        Assert.Equal([30, 30, 0], plan.Costs.Select(cost => cost.IncomeShare));
    }

    [Fact]
    public void The_pool_refunds_the_driving_that_a_rental_adds()
    {
        // a and b each drive 10 km out and 10 back overnight. One of the cars takes c 5 km on, and so drives 10 km more: 30 a year.
        var survey = new Survey(
            [new("a", Equator.Km(0)), new("b", Equator.Km(0)), new("c", Equator.Km(0))],
            [
                Equator.Drive(0, 10, "8:00"),
                Equator.Drive(0, 10, "8:00") with { HouseholdId = "b" },
                Equator.Drive(10, 15, "12:00") with { HouseholdId = "c", Essential = false },
            ]);

        var plan = Planner.Plan(
            survey, Terms with { Speed = 60, Detour = 1, KmCost = 1, RentalPrice = 200, Clustering = ClusteringMethod.Household });

        // Five minutes bring 50 a year, which leaves 10 for each.
        Assert.Equal([60, 90], plan.Costs.Take(2).Select(cost => cost.KmShare).Order());
        Assert.Equal([1050, 1050, 50], plan.Costs.Select(cost => cost.Member));
    }

    [Fact]
    public void The_providers_loss_is_in_the_plans_cost_and_in_no_households()
    {
        // b rents for two hours while the only car is busy with a, so the provider buys one for 1,000 and earns 60.
        var plan = PlanOf(Terms, Ride("a", 8, 3), Ride("b", 8, 2) with { Essential = false });

        var totals = plan.Summary.Costs!;
        Assert.Equal(new ProviderAccount(1000, 0, 60, -940, 166.67m), totals.Provider);
        Assert.Equal((1060, 2000, 2000), (totals.Member, totals.Total, totals.Compared!.Plan));
    }

    [Fact]
    public void A_household_with_no_served_trip_is_on_neither_side()
    {
        var plan = PlanOf(Terms, Ride("b", 8, 1));

        Assert.Equal(new CostComparison(1, 0, 1000, 0, 1), plan.Summary.Costs!.Compared);
    }

    [Fact]
    public void A_household_that_pays_for_a_neighbours_peak_is_better_off_alone()
    {
        // The twelve people of b need three cars for an hour. a rides for nine hours, so it pays for three quarters of them.
        var plan = PlanOf(Terms, Ride("a", 10, 9), Ride("b", 8, 1) with { People = 12 });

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
