using System.Text.RegularExpressions;
using Svor.Files.Instances;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Files.Tables.Numbers;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel.Roads;
using static System.FormattableString;

namespace Svor.Files.Congestion;

/// <summary>Vehicles an hour between a network's nodes, from a TNTP trips file or from a CSV file with a row for each pair.</summary>
/// <param name="Pairs">In the file's order. A pair that is given twice counts twice.</param>
/// <param name="Warning">Where the file disagrees with its own total.</param>
internal sealed partial record TripMatrix(IReadOnlyList<NodeDemand> Pairs, string? Warning = null)
{
    private const double MostVehicles = 1e8;

    // Published files round their cells after adding them up.
    private const double TotalTolerance = 1e-4;

    /// <exception cref="InputException">It is damaged, or names a node that the network lacks.</exception>
    public static TripMatrix Read(Stream stream, string file, RoadNetwork network)
    {
        var nodes = network.Nodes.Index().ToDictionary(node => node.Item.Id, node => node.Index, StringComparer.Ordinal);
        return file.Contains(".csv", StringComparison.OrdinalIgnoreCase) ? ReadCsv(stream, file, nodes) : ReadTntp(stream, file, nodes);
    }

    private static TripMatrix ReadCsv(Stream stream, string file, Dictionary<string, int> nodes)
    {
        var bytes = Limits.ReadWhole(file, stream, Limits.HeldBytes);
        using var table = TextTable.Open(file, () => new MemoryStream(bytes), new TableOptions(), ["origin", "destination", "vehicles"]);
        var header = table.Header;
        var cells = new Cells(table);
        var (origin, destination, vehicles) = (header.Require("origin"), header.Require("destination"), header.Require("vehicles"));
        return new(cells.ReadAll(() =>
            new NodeDemand(Node(origin), Node(destination), cells.Number(cells.Filled(vehicles), 0, MostVehicles) ?? 0)));

        int Node(Column column)
        {
            var node = 0;
            if (cells.Id(cells.Filled(column)) is { } id && !nodes.TryGetValue(NumberText.WithoutPointZero(id), out node))
            {
                cells.Reject(column, "unknown_node", "is not a node of the network. Use the network's own node ids.");
            }

            return node;
        }
    }

    private static TripMatrix ReadTntp(Stream stream, string file, Dictionary<string, int> nodes)
    {
        using var lines = new InstanceLines(stream, file);
        var pairs = new List<NodeDemand>();
        var origin = (int?)null;
        var stated = (double?)null;
        while (lines.Next() is { } whole)
        {
            var line = whole.Split('~')[0];
            if (line.StartsWith('<'))
            {
                stated = NumberText.Plain(Total().Match(line).Groups[1].ValueSpan) ?? stated;
                continue;
            }

            foreach (Match entry in Entry().Matches(line))
            {
                var (start, end, flow) = (entry.Groups["origin"], entry.Groups["destination"], entry.Groups["flow"]);
                if (start.Success)
                {
                    origin = Node(start);
                }
                else if (!end.Success || origin is null)
                {
                    var expected = origin is null ? "a line such as 'Origin 1'" : "a destination and its demand, such as '2 : 100.5;'";
                    throw lines.Error($"expected {expected}, but found {Spelling.Quote(entry.Value)}.", column: entry.Index + 1);
                }
                else if (lines.Parse(flow.Value, flow.Index + 1) is not 0 and var vehicles)
                {
                    pairs.Add(vehicles > 0
                        ? new NodeDemand(origin.Value, Node(end), vehicles)
                        : throw lines.Error("a demand cannot be negative. Correct it.", column: flow.Index + 1));
                }
            }
        }

        var sum = pairs.Sum(pair => pair.Vehicles);
        return origin is null
            ? throw new InputException($"{file} has no line such as 'Origin 1'. Give the network's _trips.tntp file.")
            : new(pairs, Math.Abs(sum - (stated ?? sum)) > TotalTolerance * sum
                ? Invariant($"{file}: demands add up to {sum:0.##}, but <TOTAL OD FLOW> is {stated:0.##}. Check that the file is whole.")
                : null);

        int Node(Group id) => nodes.TryGetValue(id.Value, out var node) || nodes.TryGetValue(id.Value.TrimStart('0'), out node)
            ? node
            : throw lines.Error($"{Spelling.Quote(id.Value)} is not a node of the network. Use its own node ids.", column: id.Index + 1);
    }

    [GeneratedRegex(@"^<\s*TOTAL OD FLOW\s*>\s*([^\s;]+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Total();

    [GeneratedRegex(
        @"origin[\s:]*(?<origin>[^\s:;]+)|(?<destination>[^\s:;]+)\s*:\s*(?<flow>[^\s:;]+)|[^\s;]+",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Entry();
}
