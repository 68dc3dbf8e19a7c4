using Svor.Files.Plans;
using Svor.Files.Surveys;
using Svor.Files.Travel;
using Svor.Files.Verification;
using Svor.Model;
using Svor.Model.Samples;
using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Files.Tests.Travel.Roads;

public sealed class NetworkPlanTests
{
    [Fact]
    public void A_trip_takes_its_road_and_the_plan_verifies_without_the_survey()
    {
        var plan = MemoryFolder.Of(
            ("households.csv", "household_id,home_lat,home_lon\na,0,0\n"),
            ("trips.csv", "trip_id,household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,purpose\n1,a,0,0,0,0.01,08:00,work\n"),
            ("node.csv", "node_id,x_coord,y_coord\n1,0,0\n2,0.01,0\n"),
            ("link.csv", "from_node_id,to_node_id,length,free_speed\n1,2,2500,50\n2,1,1200,50\n")).Plan(new PlanSettings());
        var km = PlanReader.Read(plan.Open).Summary.Km;
        Assert.Equal((2.5, 1.2), (km.Before, km.Overnight));
        Assert.Empty(PlanVerifier.Verify(plan.Open));
    }

    [Fact]
    public void A_synthetic_town_verifies_on_roads_of_mixed_speeds()
    {
        const int Side = 20;
        var (survey, random) = (SyntheticSurvey.Generate(40, seed: 1), new SeededRandom(1));
        var (lats, lons) =
            (survey.Households.Select(home => home.Home!.Value.Lat), survey.Households.Select(home => home.Home!.Value.Lon));
        var nodes = Enumerable.Range(0, Side * Side).ToList();
        double Along(IEnumerable<double> all, int step) => all.Min() + ((all.Max() - all.Min()) * step / (Side - 1));
        var links =
            from node in nodes
            from next in (int[])[node % Side < Side - 1 ? node + 1 : -1, node - Side]
            where next >= 0
            select Invariant($"{node},{next},false,{40 + random.Next(80)}\n");
        var plan = MemoryFolder.Of(SurveyFiles.Of(survey))
            .Put("link.csv", "from_node_id,to_node_id,directed,free_speed\n" + string.Concat(links))
            .Put("node.csv", "node_id,x_coord,y_coord\n" +
                string.Concat(nodes.Select(node => Invariant($"{node},{Along(lons, node % Side)},{Along(lats, node / Side)}\n"))))
            .Plan(new PlanSettings());
        Assert.Contains(TravelBin.Name, plan.Keys);
        Assert.Empty(PlanVerifier.Verify(plan.Open));
    }
}
