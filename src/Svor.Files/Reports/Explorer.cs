namespace Svor.Files.Reports;

/// <summary>The part of a plan's report that scripts draw: the map, and each cluster's cars and timetables.</summary>
internal static class Explorer
{
    /// <summary>Asked for tiles only while the reader has the street map switched on.</summary>
    public const string StreetMapHost = "https://tile.openstreetmap.org";

    /// <summary>Each comes after those that it needs.</summary>
    public static IReadOnlyList<string> Scripts { get; } =
    [
        "elements.js", "legs.js", "plan.js", "viewport.js", "shading.js", "traffic.js", "player.js", "streets.js", "map.js",
        "timeline.js", "members.js", "explorer.js",
    ];

    public static Section Section(bool requests) =>
        new("clusters", requests ? "The fleet" : "Clusters", Html.Trusted(Page.Asset("explorer.html")));
}
