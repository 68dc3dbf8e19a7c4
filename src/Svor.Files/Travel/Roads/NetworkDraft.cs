using Svor.Files.Projections;
using Svor.Files.Tables;
using Svor.Files.Tables.Numbers;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Roads;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Files.Travel.Roads;

/// <summary>Gathers a network whose links name their nodes by id.</summary>
internal sealed class NetworkDraft
{
    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);
    private readonly List<RoadNode> nodes = [];

    public List<RoadLink> Links { get; } = [];

    /// <summary>The links' seconds by time of day, if the files give any.</summary>
    public IReadOnlyList<TravelPeriod> Periods { get; set; } = [];

    /// <summary>Links that cars may not or cannot drive.</summary>
    public int LinksLeftOut { get; set; }

    /// <summary>What the lengths were read in. Null where the format leaves no choice.</summary>
    public DistanceUnit? LengthUnit { get; set; }

    /// <summary>What the times were read in. Null where the format gives speeds.</summary>
    public TimeUnit? TimeUnit { get; init; }

    public RoadNetwork Network => new(nodes, Links);

    /// <summary>False if the id is taken.</summary>
    public bool TryAdd(string id, GeoPoint place, bool allowsThrough = true)
    {
        var isNew = numbers.TryAdd(id, nodes.Count);
        if (isNew)
        {
            nodes.Add(new RoadNode(id, place, allowsThrough));
        }

        return isNew;
    }

    /// <summary>Reads a table of nodes. The survey's coordinate system is the last resort, for nodes that cannot be in degrees.</summary>
    /// <exception cref="InputException">At the first flaw.</exception>
    public void AddNodes(
        Cells cells, string file, (Column Id, Column X, Column Y) columns, Func<bool> isCentroid, Projection? own, Projection? surveys)
    {
        var (id, x, y) = columns;
        var rows = cells.ReadAll(() => (
            cells.Row,
            Id: IdIn(cells, id),
            X: cells.Number(cells.Filled(x), -1e9, 1e9) ?? 0,
            Y: cells.Number(cells.Filled(y), -1e9, 1e9) ?? 0,
            IsCentroid: isCentroid()));
        var projection = own ?? (rows.TrueForAll(row => NodePlaces.Place(row.X, row.Y, null) is null) ? surveys : null);
        foreach (var row in rows)
        {
            var place = NodePlaces.Place(row.X, row.Y, projection) ?? throw new InputException(
                $"{file}, row {row.Row}, columns {x.Name} and {y.Name}: {NodePlaces.NoPlace(row.X, row.Y, projection)}");
            if (!TryAdd(row.Id, place, !row.IsCentroid))
            {
                throw new InputException(
                    $"{file}, row {row.Row}, column {id.Name}: {Spelling.Quote(row.Id)} appears twice. Give each node its own id.");
            }
        }
    }

    /// <summary>The number of the node that a cell names. If there is none, the row is flawed.</summary>
    public int? NodeIn(Cells cells, Column column)
    {
        var id = IdIn(cells, column);
        var number = NumberOf(id);
        if (number is null)
        {
            cells.Reject(column, "bad_value", NoNode(id));
        }

        return number;
    }

    /// <summary>Continues a sentence that starts with an id that no node has.</summary>
    public string NoNode(string id) =>
        $"is not among the nodes. Add the node, or remove the link. {new NearestIds(numbers.Keys).Explain(id)}".TrimEnd();

    public GeoPoint PlaceOf(int node) => nodes[node].Place!.Value;

    public int? NumberOf(string id) => numbers.TryGetValue(id, out var number) ? number : null;

    public double StraightKm(int from, int to) => PlaceOf(from).MetresTo(PlaceOf(to)) / 1000;

    private static string IdIn(Cells cells, Column column) => NumberText.WithoutPointZero(cells.Id(cells.Filled(column)) ?? "");
}
