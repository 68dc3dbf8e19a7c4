using System.Globalization;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Travel.Roads;

/// <summary>Reads a _net.tntp file, the format of the Transportation Networks for Research collection.</summary>
internal static class TntpNetwork
{
    /// <summary>The file's node k becomes node number k − 1. Tolls, speed limits and link types are not used.</summary>
    /// <param name="stream">Stays the caller's to close.</param>
    /// <param name="file">The name for messages.</param>
    /// <param name="secondsPerUnit">The unit of free_flow_time, which the format leaves open.</param>
    /// <param name="kmPerUnit">The unit of length, likewise.</param>
    /// <param name="places">By node id, as <see cref="NodePlaces"/> gives them.</param>
    /// <exception cref="InputException">At the first flaw.</exception>
    public static RoadNetwork Read(
        Stream stream, string file, double secondsPerUnit = 60, double kmPerUnit = 1, IReadOnlyDictionary<string, GeoPoint>? places = null)
    {
        var written = Parse(stream, file, secondsPerUnit, kmPerUnit, places);
        return InUnit(written, kmPerUnit);
    }

    /// <summary>Like <see cref="Read"/>, with lengths in the unit that fits the map best.</summary>
    public static (RoadNetwork Network, DistanceUnit Unit) ReadInLikelyUnit(
        Stream stream, string file, double secondsPerUnit, IReadOnlyDictionary<string, GeoPoint>? places)
    {
        // Until the unit is known, a length is too long only if it is so in the smallest.
        var written = Parse(stream, file, secondsPerUnit, DistanceUnit.Feet.InKm(), places);
        var unit = LinkLengths.LikelyUnit(written.Nodes, written.Links);
        return written.Links.Max(link => link.Km) <= MostLength(unit.InKm())
            ? (InUnit(written, unit.InKm()), unit)
            : throw new InputException(FormattableString.Invariant(
                $"{file}, line {written.LongestLine}, column length: it is over {MostLength(unit.InKm())} {Spelling.Of(unit)}. ") +
                "Correct it, or set distanceUnit.");
    }

    private static double MostLength(double kmPerUnit) => Math.Floor(RoadLink.MostKm / kmPerUnit);

    private static RoadNetwork InUnit(Written written, double kmPerUnit) =>
        new(written.Nodes, [.. written.Links.Select(link => link with { Km = link.Km * kmPerUnit })]);

    private static Written Parse(
        Stream stream, string file, double secondsPerUnit, double kmPerUnit, IReadOnlyDictionary<string, GeoPoint>? places)
    {
        using var lines = new TntpLines(stream, file);
        var links = new List<RoadLink>();
        var longest = (Length: 0.0, Line: 0);
        while (lines.Next())
        {
            var (from, to) = (Node(lines, 0, "init_node"), Node(lines, 1, "term_node"));
            var capacity = lines.Number(2, "capacity", 0, 1e12);
            var length = lines.Number(3, "length", 0, MostLength(kmPerUnit));
            longest = length > longest.Length ? (length, lines.Line) : longest;
            var seconds = lines.Number(4, "free_flow_time", 0, Math.Floor(RoadLink.MostSeconds / secondsPerUnit)) * secondsPerUnit;
            var link = new RoadLink(from, to, length, seconds, capacity > 0 ? capacity : double.PositiveInfinity);
            links.Add(lines.Fields.Length == 5
                ? link
                : link with { Alpha = lines.Number(5, "b", 0, 1e12), Beta = lines.Number(6, "power", 0, 100) });
        }

        if (links.Count == 0)
        {
            throw new InputException($"{file} has no links. Give the _net.tntp file, with a line for each link.");
        }

        if (lines.Count("NUMBER OF LINKS") is { } stated && stated != links.Count)
        {
            throw new InputException($"{file} has {Wording.Count(links.Count, "link")}, but <NUMBER OF LINKS> is {stated}. " +
                "If the file is cut short, copy it again; otherwise correct the number.");
        }

        var firstThrough = lines.Count("FIRST THRU NODE") ?? 1;
        var count = Math.Max(lines.Count("NUMBER OF NODES") ?? 0, links.Max(link => Math.Max(link.From, link.To)) + 1);
        RoadNode[] nodes =
        [
            .. from number in Enumerable.Range(1, count)
               let id = number.ToString(CultureInfo.InvariantCulture)
               select new RoadNode(id, places is not null && places.TryGetValue(id, out var place) ? place : null, number >= firstThrough),
        ];
        return new Written(nodes, links, longest.Line);
    }

    private static int Node(TntpLines lines, int field, string column) =>
        lines.Number(field, column, 1, Limits.Rows) is var number && double.IsInteger(number)
            ? (int)number - 1
            : throw lines.Flaw(field, column, "is not a node's number. Write a whole number.");

    /// <summary>A network whose lengths are still in the file's own unit, and the line that has the longest.</summary>
    private sealed record Written(RoadNode[] Nodes, List<RoadLink> Links, int LongestLine);
}
