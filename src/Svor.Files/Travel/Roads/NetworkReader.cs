using Svor.Files.Projections;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Travel.Roads;

/// <summary>Finds a road network's files, and reads them in the format that their names show.</summary>
internal static class NetworkReader
{
    private const string TntpEnding = "_net.tntp";

    /// <summary>The file, among a survey's, that is a network by its name.</summary>
    /// <exception cref="InputException">There are several.</exception>
    public static string? Find(IEnumerable<string> names)
    {
        var hasNodes = names.Any(name => Plain(name) is "node.csv" or "node.parquet");
        var isFleetPy = names.Any(name => Plain(name) == FleetPyNetwork.Nodes) && names.Any(name => Plain(name) == FleetPyNetwork.Crs);
        List<string> found =
        [
            .. names.Where(name => Plain(name) is var plain && (plain is "network.xml" or "net.xml" or "output_network.xml"
                || plain.EndsWith(TntpEnding, StringComparison.Ordinal) || (hasNodes && plain is "link.csv" or "link.parquet")
                || (isFleetPy && plain == FleetPyNetwork.Edges))),
        ];
        found.RemoveAll(name => FileNames.IsParquet(name) && names.Any(other => Plain(other) == "link.csv"));
        return found.Count <= 1
            ? found.FirstOrDefault()
            : throw new InputException($"The survey has several networks: {Wording.List(found)}. Choose one with the setting network.");
    }

    /// <summary>Reads the network that the settings name. Its nodes' coordinate system is, at the last resort, the survey's.</summary>
    /// <exception cref="InputException">A file is missing or flawed.</exception>
    public static RoadData Read(TravelFiles files, PlanSettings settings, SurveyNotes notes, Projection? surveys = null)
    {
        var file = settings.Network ?? throw new InputException(
            "Travel is by network, but the survey has no network.xml, _net.tntp or link.csv. Name the file with the setting network.");
        string[] meant = [file, $"{file}/link.csv", $"{file}/{FleetPyNetwork.Edges}", $"{file}/base/{FleetPyNetwork.Edges}"];
        file = meant.FirstOrDefault(files.Has, file);
        var name = FileNames.Plain(file.Split('/', '\\')[^1]);
        var given = Given(settings.NetworkCrs);
        NetworkDraft? gmns = null;
        var (network, units) = FileNames.Ending(name) switch
        {
            ".xml" => CarLinks(ReadMatsim(files, file, name, given, surveys), name, notes),
            ".csv" when FleetPyNetwork.Fits(files, file) =>
                CarLinks(FleetPyNetwork.Read(files, file, settings, given, surveys, notes), name, notes),
            ".csv" or ".parquet" => CarLinks(gmns = new GmnsNetwork(files, file, settings, notes).Read(given, surveys), name, notes),
            ".tntp" => ReadTntp(files, file, name, settings, given, notes),
            _ => throw new InputException($"{Spelling.Quote(file)} is not a network that Svor reads. " +
                "Give a MATSim .xml file, a _net.tntp file, the link.csv of GMNS, or the edges.csv of FleetPy."),
        };

        notes.Add(
            NoteKind.Read, $"{name}: {Wording.Count(network.Nodes.Count, "node")} and {Wording.Count(network.Links.Count, "link")}.");
        NetworkUnits.Check(network, name, units, settings, notes);
        return (RoadData)new RoadData(network, name).WithPeriods(gmns?.Periods ?? []);
    }

    /// <exception cref="InputException">Svor does not know the system that networkCrs names.</exception>
    public static Projection? Given(string? crs)
    {
        try
        {
            return crs is null ? null : Projection.Parse(crs);
        }
        catch (InputException problem)
        {
            throw new InputException($"networkCrs: {problem.Message}");
        }
    }

    private static string Plain(string name) => FileNames.Plain(name).ToLowerInvariant();

    private static NetworkDraft ReadMatsim(TravelFiles files, string file, string name, Projection? given, Projection? surveys)
    {
        using var stream = files.Open(file);
        return MatsimNetwork.Read(stream, name, given, surveys);
    }

    private static (RoadNetwork, (DistanceUnit?, TimeUnit?)) CarLinks(NetworkDraft draft, string name, SurveyNotes notes)
    {
        notes.AddCount(NoteKind.Ignored, name, draft.LinksLeftOut, "link", "closed to cars or with a speed of zero.");
        return draft.Links.Count > 0
            ? (draft.Network, (draft.LengthUnit, draft.TimeUnit))
            : throw new InputException($"{name} has no links that cars may use. Give a road network.");
    }

    private static (RoadNetwork, (DistanceUnit?, TimeUnit?)) ReadTntp(
        TravelFiles files, string file, string name, PlanSettings settings, Projection? given, SurveyNotes notes)
    {
        var nodeFile = settings.NetworkNodes ?? TntpNodes(files, file, name);
        using var nodes = nodeFile is null ? null : files.Open(nodeFile);
        var places = nodes is null ? null : NodePlaces.Read(nodes, FileNames.Plain(nodeFile!), given);

        using var links = files.Open(file);
        var time = settings.TimeUnit ?? TimeUnit.Minutes;
        if (settings.TimeUnit is null)
        {
            notes.Add(NoteKind.Guessed, $"{name}: times are in minutes. Set timeUnit if they are not.");
        }

        if (settings.DistanceUnit is { } stated)
        {
            return (TntpNetwork.Read(links, name, time.InSeconds(), stated.InKm(), places), (stated, time));
        }

        var (network, likely) = TntpNetwork.ReadInLikelyUnit(links, name, time.InSeconds(), places);
        notes.Add(NoteKind.Guessed, $"{name}: lengths are in {Spelling.Of(likely)} by the map. Set distanceUnit if they are not.");
        return (network, (likely, time));
    }

    /// <summary>The collection is not strict about case, so a name is also tried in small letters.</summary>
    private static string? TntpNodes(TravelFiles files, string file, string name)
    {
        var stem = name.EndsWith(TntpEnding, StringComparison.OrdinalIgnoreCase) ? name[..^TntpEnding.Length] : name[..^".tntp".Length];
        return (
            from start in (string[])[stem, stem.ToLowerInvariant()]
            from ending in (string[])["_node.tntp", "_nodes.tntp", "_node.tntp.gz", "_nodes.geojson", "_node.geojson"]
            select files.Beside(file, start + ending)).FirstOrDefault(files.Has);
    }
}
