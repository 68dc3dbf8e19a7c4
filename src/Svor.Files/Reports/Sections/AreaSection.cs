using Svor.Files.Reports.Digests;
using Svor.Model.Demand;
using static Svor.Files.Reports.Blocks;
using static Svor.Files.Reports.Phrases;
using static Svor.Files.Wording;

namespace Svor.Files.Reports.Sections;

/// <summary>What stands for the map and the timetables in the report of a plan that is too large for them.</summary>
internal static class AreaSection
{
    private const int MostRowsShown = 12;

    public static Section Of(PlanDigest plan)
    {
        Html detail = $"""
            A browser could not hold the day of every car, so this report has totals only. The tables beside it have the rest, and
            plan.geojson opens in a GIS.
            """;
        if (plan.Areas.Count == 0)
        {
            return new Section("areas", "Cars and timetables", $"<p>{detail}</p>");
        }

        var rows = plan.Areas.Select(Html[] (area, position) =>
        [
            $"{AreaTag.IdOf(position)}",
            $"{area.Today!.Households}",
            $"{area.Trips.Served}",
            area.Today.Cars is { } owned ? Html.Of($"{owned}") : $"–",
            $"{area.Vehicles.Cluster}",
            $"{area.Vehicles.Provider}",
            BareDistance(area.Today.Km, 0),
            BareDistance(area.Km.Total, 0),
        ]);
        Html[] headings =
        [
            $"Area", $"Served households", $"Trips", $"Cars today", $"Clusters' cars", $"Provider's cars",
            $"Driven today, {DistanceUnit()}", $"In the plan, {DistanceUnit()}",
        ];
        var table = Table("The plan by area", headings, rows);
        return new Section("areas", "Areas", $"""
            <p>{detail} An area's cars and clusters have ids that start with its own.</p>
            {(plan.Areas.Count > MostRowsShown ? Folded($"All {Count(plan.Areas.Count, "area")}", table) : table)}
            """);
    }

    /// <summary>Null for a plan in one piece.</summary>
    public static Html? Assumption(PlanDigest plan) => plan.Areas.Count == 0 ? null : Point("Each area is planned alone", $"""
        The households are cut into {Count(plan.Areas.Count, "area")} by where they live. Clusters form within an area, whose
        households rent only its cars and share only its income. One plan for all may drive a little less, or need fewer cars.
        """);
}
