using System.Globalization;
using System.Xml;
using Svor.Files.Projections;
using Svor.Files.Tables.Times;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Travel.Roads;

/// <summary>Reads the car links of a MATSim network, version 1 or 2, in one pass.</summary>
internal sealed class MatsimNetwork
{
    private const int Deepest = 32;

    private readonly XmlReader xml;
    private readonly string file;
    private readonly Projection? surveys;
    private readonly NetworkDraft draft = new();
    private readonly Dictionary<string, GeoPoint>? ends;
    private Projection? projection;
    private string? ownCrs;
    private double capacityHours = 1;

    private MatsimNetwork(XmlReader xml, string file, Projection? given, Projection? surveys, Dictionary<string, GeoPoint>? ends)
    {
        this.xml = xml;
        this.file = file;
        projection = given;
        this.surveys = surveys;
        this.ends = ends;
    }

    private string Where => $"{file}, line {((IXmlLineInfo)xml).LineNumber}";

    /// <summary>The coordinate system is the one given, or else the one that the file names, or else the survey's.</summary>
    /// <exception cref="InputException">At the first flaw.</exception>
    public static NetworkDraft Read(Stream stream, string file, Projection? given = null, Projection? surveys = null) =>
        Read(stream, file, given, surveys, null);

    /// <summary>Where each link ends, by its id, whether or not cars may use it.</summary>
    /// <exception cref="InputException">At the first flaw.</exception>
    public static Dictionary<string, GeoPoint> LinkEnds(Stream stream, string file, Projection? given, Projection? surveys)
    {
        Dictionary<string, GeoPoint> ends = new(StringComparer.Ordinal);
        Read(stream, file, given, surveys, ends);
        return ends;
    }

    private static NetworkDraft Read(Stream stream, string file, Projection? given, Projection? surveys, Dictionary<string, GeoPoint>? ends)
    {
        try
        {
            using var xml = XmlFile.Open(stream);
            return new MatsimNetwork(xml, file, given, surveys, ends).ReadAll();
        }
        catch (XmlException broken)
        {
            throw new InputException($"{file}, line {Math.Max(1, broken.LineNumber)}, column {Math.Max(1, broken.LinePosition)}: " +
                "this is not well-formed XML. If the file is cut short, copy it again; otherwise correct it there.");
        }
    }

    private NetworkDraft ReadAll()
    {
        xml.MoveToContent();
        if (xml.LocalName != "network")
        {
            throw new InputException(
                $"{Where}: the file holds {Spelling.Quote(xml.LocalName)}, not a MATSim network. Give the network file.");
        }

        for (var rows = 0; xml.Read();)
        {
            switch (xml.NodeType == XmlNodeType.Element ? (xml.Depth, xml.LocalName) : default)
            {
                case ( > Deepest, _):
                    throw new InputException($"{Where}: elements are nested more than {Deepest} deep. Give a MATSim network.");
                case (2, "node" or "link") when ++rows > Limits.Rows:
                    throw Limits.Passed(file, Limits.Rows, "nodes and links");
                case (2, "attribute") when xml.GetAttribute("name") == "coordinateReferenceSystem" && !xml.IsEmptyElement && xml.Read():
                    ownCrs = xml.Value.Trim();
                    break;
                case (2, "node"):
                    AddNode();
                    break;
                case (1, "links"):
                    capacityHours = CapacityHours();
                    break;
                case (2, "link") when ends is not null:
                    ends.TryAdd(Text("id"), draft.PlaceOf(Node("to")));
                    break;
                case (2, "link"):
                    AddLink();
                    break;
            }
        }

        return draft;
    }

    private void AddNode()
    {
        projection ??= OwnProjection();
        var id = Text("id");
        var x = Number("x", -1e9, 1e9);
        var y = Number("y", -1e9, 1e9);
        var place = NodePlaces.Place(x, y, projection) ?? throw new InputException($"{Where}: {NodePlaces.NoPlace(x, y, projection)}");
        if (!draft.TryAdd(id, place))
        {
            throw Flaw("id", "is the id of an earlier node. Give each node its own.");
        }
    }

    private Projection OwnProjection()
    {
        try
        {
            // Atlantis is MATSim's word for no system at all.
            return ownCrs is null or "" or "Atlantis"
                ? surveys ?? throw new InputException("the file does not name its coordinate system.")
                : Projection.Parse(ownCrs);
        }
        catch (InputException problem)
        {
            throw new InputException($"{file}: {problem.Message} Set networkCrs, as in --network-crs EPSG:25832, " +
                "or to local if x and y are metres from an origin that is not known.");
        }
    }

    private void AddLink()
    {
        var modes = (xml.GetAttribute("modes") ?? "car").Split(',', StringSplitOptions.TrimEntries);
        if (!modes.Contains("car", StringComparer.OrdinalIgnoreCase) || Number("freespeed", 0) is var speed && speed == 0)
        {
            draft.LinksLeftOut++;
            return;
        }

        var (from, to) = (Node("from"), Node("to"));
        var metres = xml.GetAttribute("length") is null ? draft.StraightKm(from, to) * 1000 : Number("length", 0, RoadLink.MostKm * 1000);
        var capacity = xml.GetAttribute("capacity") is null ? 0 : Number("capacity", 0) / capacityHours;
        draft.Links.Add(new RoadLink(
            from, to, metres / 1000, Math.Min(metres / speed, RoadLink.MostSeconds), capacity > 0 ? capacity : double.PositiveInfinity));
    }

    private double CapacityHours() => MatsimTime.Seconds(xml.GetAttribute("capperiod") ?? "01:00:00") is { } seconds and > 0
        ? seconds / SurveyClock.Hour
        : throw Flaw("capperiod", "is not a length of time. Write HH:MM:SS.");

    private int Node(string name) =>
        draft.NumberOf(Text(name)) ?? throw Flaw(name, draft.NoNode(Text(name)));

    private string Text(string name) => xml.GetAttribute(name) is { Length: > 0 } text
        ? text
        : throw new InputException($"{Where}: a {xml.LocalName} has no attribute {name}. Add it.");

    private double Number(string name, double min, double max = double.PositiveInfinity) =>
        Parse(Text(name)) is var number && number >= min && number <= max
            ? number
            : throw Flaw(name, FormattableString.Invariant($"is not a number from {min} to {max}. Correct it; decimals take a point."));

    private static double Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private InputException Flaw(string name, string complaint) =>
        new($"{Where}, attribute {name}: {Spelling.Quote(xml.GetAttribute(name))} {complaint}");
}
