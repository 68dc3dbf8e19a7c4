using System.Text;
using Svor.Files.Plans;
using Svor.Files.Reports.Digests;
using Svor.Files.Verification;
using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using Svor.Model.Samples;
using Svor.Model.Settings;
using static Svor.Files.Tests.Reports.Examples;

namespace Svor.Files.Tests.Plans;

public sealed class LegsTests
{
    [Fact]
    public void Cars_drive_empty_just_in_time_and_end_the_day_where_they_began_it()
    {
        Assert.Equal(
            """
            vehicle_id,kind,start,end,km,from_lat,from_lon,to_lat,to_lon,people
            v1,loaded,08:00:00,08:01:52,1.112,0,0,0,0.01,1
            v1,idle,08:01:52,08:58:08,0,0,0.01,0,0.01,0
            v1,empty,08:58:08,09:00:00,1.112,0,0.01,0,0,0
            v1,loaded,09:00:00,09:01:52,1.112,0,0,0,0.01,1
            v1,idle,09:01:52,12:00:00,0,0,0.01,0,0.01,0
            v1,rented,12:00:00,12:01:52,1.112,0,0.01,0,0.02,1
            v1,idle,12:01:52,27:00:00,0,0,0.02,0,0.02,0
            v1,overnight,27:00:00,27:03:43,2.224,0,0.02,0,0,0
            v1,idle,27:03:43,32:00:00,0,0,0,0,0,0
            p1,empty,07:58:08,08:00:00,1.112,0,0,0,0.01,0
            p1,rented,08:00:00,08:01:52,1.112,0,0.01,0,0.02,1
            p1,empty,08:01:52,08:05:35,2.224,0,0.02,0,0,0

            """,
            Text(LegsCsv.Of(Street)));
    }

    [Theory]
    [InlineData("v1,idle,08:01:52,08:58:08", "v1,idle,08:01:52,08:58:00", "does not start when")]
    [InlineData("08:58:08", "08:59:00", "cannot be driven")]
    [InlineData("27:03:43,2.224", "27:03:43,2.2", "wrong distance")]
    [InlineData("v1,rented", "v1,loaded", "not those of its itinerary")]
    [InlineData("p1,empty,08:01:52,08:05:35,2.224,0,0.02,0,0,0\n", "", "does not end where")]
    [InlineData("p1,", "p2,", "has no itinerary")]
    public void The_verifier_finds_a_changed_leg(string was, string now, string fault)
    {
        var folder = MemoryFolder.Of(PlanFiles.Of(Street));
        var changed = Encoding.UTF8.GetBytes(folder.Text(LegsCsv.Name).Replace(was, now, StringComparison.Ordinal));

        var violations = PlanVerifier.Verify(name => name == LegsCsv.Name ? new MemoryStream(changed) : folder.Open(name));

        Assert.Contains(violations, violation => violation.Rule == "legs" && violation.Text.Contains(fault, StringComparison.Ordinal));
    }

    [Fact]
    public void A_leg_counts_in_each_period_by_the_time_that_it_spends_there()
    {
        Trip[] trips = [Ride("t", "h", 0, 4, 8)];
        var loaded = FleetDay.Of(Of([new("h", East(0))], trips)).Busy(LegKind.Loaded, 300);

        // The day starts at 03:00, so 08:00 is period 60. The ride takes 445 s.
        Assert.Equal([0, 1, 145 / 300.0, 0], loaded[59..63]);
        Assert.Equal(445, loaded.Sum() * 300, 6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(45)]
    public void Legs_verify_and_add_up_to_the_plans_distance(int boarding)
    {
        var plan = Planner.Plan(SyntheticSurvey.Generate(40, 2), new PlanSettings { Radius = 5, Boarding = boarding });

        Assert.Empty(PlanVerifier.Verify(MemoryFolder.Of(PlanFiles.Of(plan)).Open));
        Assert.Equal(plan.Summary.Km.Total, plan.Days.SelectMany(day => day.Legs).Sum(leg => leg.Km), 0.11);
    }
}
