using Svor.Files.Reports;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Studies;
using static Svor.Files.Tests.Reports.Examples;

namespace Svor.Files.Tests.Studies;

public sealed class LikeForLikeTests
{
    // Ann drives 11.1 km to work with Bob beside her, and neither comes back. Cat takes the bus. Dan's three cars stay at home.
    private static readonly Survey Commute = new(
        [new("ann", East(0), 2), new("bob", East(0), 1), new("cat", East(0), 1), new("dan", East(0), 3)],
        [
            Ride("drives", "ann", 0, 10, 8) with { Mode = Mode.CarDriver },
            Ride("rides", "bob", 0, 10, 8) with { Mode = Mode.CarPassenger },
            Ride("by-bus", "cat", 0, 10, 8) with { Mode = Mode.Bus },
        ]);

    [Fact]
    public void Today_is_the_served_households_and_their_drivers_and_a_plan_has_its_overnight_drives()
    {
        var table = LikeForLike.Of(StudyOf(Commute))[0];

        Assert.Equal(["Today", "Household", "Residence", "Overlap", "Savings", "Single"], table.Columns.Select(column => column.Title));
        Assert.Equal([3, 2, 1, 1, 1, 1], Values(table, "Cars owned"));
        Assert.Equal([1, 2, 1, 1, 1, 1], Values(table, "Cars driven"));
        Assert.Equal([null, 100, 0, 0, 0, 0], Values(table, "Change in cars driven"));
        Assert.Equal([11, 44, 22, 22, 22, 22], Values(table, "Driving"));
        Assert.Equal([null, 22, 11, 11, 11, 11], Values(table, "Of it, overnight"));
        Assert.Equal([null, 1, 2, 2, 2, 2], Values(table, "Households per cluster"));
    }

    [Fact]
    public void The_papers_tables_keep_its_count_and_say_so_but_costs_leave_the_unserved_out()
    {
        var table = StudyTables.Of(StudyOf(Commute))[0];

        Assert.Equal([7, 2, 2, 1], Values(table, "Vehicles"));
        Assert.Equal([22, 22, 22, 11], Values(table, "Distance"));
        Assert.Contains("not like for like", Assert.Single(table.Notes), StringComparison.Ordinal);

        // Ann's and Bob's three cars, at 6,000 each.
        Assert.Equal(18_000, Values(table, "Households' yearly cost")[0]);
    }

    [Fact]
    public void Scenarios_that_serve_different_trips_each_have_their_own_today()
    {
        var study = StudyOf(Commute, "modes=car_driver,all");
        var table = LikeForLike.Of(study)[0];

        Assert.DoesNotContain(table.Columns, column => column.Folder is null);
        Assert.Equal([2, 4], Values(table, "Cars owned, today"));
        Assert.Equal([-50, -75], Values(table, "Change in cars owned"));
        Assert.Contains("each is compared with its own today", Text(StudyReport.Of(study)), StringComparison.Ordinal);
    }

    [Fact]
    public void What_the_survey_cannot_tell_is_said_and_not_shown_as_zero()
    {
        var bare = new Survey([new("ann", East(0))], [Ride("to-work", "ann", 0, 10, 8)]);

        var tables = LikeForLike.Of(StudyOf(bare));

        Assert.All(Values(tables[0], "Change in cars owned"), Assert.Null);
        Assert.Null(Values(tables[0], "Cars driven")[0]);
        Assert.Contains(tables[0].Notes, note => note.Contains("no car counts", StringComparison.Ordinal));
        Assert.Contains(tables[0].Notes, note => note.Contains("no modes", StringComparison.Ordinal));

        // The plan's one car still has its price.
        Assert.Equal([null, 9000], Values(tables[2], "Households' yearly cost")[..2]);
        Assert.False(double.IsNegative(Values(tables[2], "Provider's profit")[1].GetValueOrDefault(-1)));
    }

    [Fact]
    public void A_study_names_the_modes_that_would_plan_the_public_transport_that_it_left_out()
    {
        var text = PaperDifferences.Of(StudyOf(Commute))[0].Text;

        Assert.Contains("(1 in the survey)", text, StringComparison.Ordinal);
        Assert.EndsWith(
            "--modes car_driver,car_passenger,taxi,shuttle,unknown,van,bus,metro,train,transit.", text, StringComparison.Ordinal);
    }

    [Fact]
    public void Clusterings_take_residences_count_and_a_study_says_when_they_do_not()
    {
        // Three households 11 km apart, whose trips one car could make in turn.
        var apart = new Survey(
            [new("ann", East(0)), new("bob", East(10)), new("cat", East(20))],
            [Ride("a", "ann", 0, 10, 8), Ride("b", "bob", 10, 20, 9), Ride("c", "cat", 20, 30, 10)]);

        var matched = LikeForLike.Of(StudyOf(apart))[0];
        var asTyped = LikeForLike.Of(StudyOf(apart, "clustering=residence,overlap"))[0];

        Assert.Equal([null, 3, 3, 3, 3, 1], Values(matched, "Clusters"));
        Assert.Contains(matched.Notes, note => note.Contains("at one count", StringComparison.Ordinal));
        Assert.Equal([null, 3, 1], Values(asTyped, "Clusters"));
        Assert.Contains(asTyped.Notes, note => note.Contains("Give --clusters", StringComparison.Ordinal));
    }

    [Fact]
    public void A_survey_of_rentals_alone_has_no_count_to_match()
    {
        var errands = new Survey([new("ann", East(0), 1)], [Ride("to-shop", "ann", 0, 10, 8, essential: false)]);

        Assert.Equal([null, 0, 0, 0, 0, 1], Values(LikeForLike.Of(StudyOf(errands))[0], "Clusters"));
    }

    private static Study StudyOf(Survey survey, params string[] varied) => StudyPlanner.Plan(
        survey,
        StudyDesign.Of(Settings with { Effort = 0.01, KmCost = 0 }, [.. varied.Select(text => Variation.Parse(text, "--vary"))]),
        new RunContext(),
        TimeProvider.System);

    private static double?[] Values(StudyTable table, string title) =>
        [.. table.Rows.Single(row => row.Title == title).Values.Select(value => value is { } known ? Math.Round(known) : value)];
}
