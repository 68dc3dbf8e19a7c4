using System.Globalization;
using System.Xml;
using Svor.Files.Projections;
using Svor.Files.Surveys;
using Svor.Files.Tables;
using Svor.Files.Travel;
using Svor.Files.Travel.Roads;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Matsim;

/// <summary>Places the activities that name only a facility or a link. Each file is read when it is first needed.</summary>
internal sealed class MatsimPlaces(TravelFiles files, PlanSettings settings)
{
    private readonly string? network = settings.Network is { } named && FileNames.Ending(named) == ".xml"
        ? named
        : Usual(files, "network", "net", "output_network");

    private readonly string? facilityFile = Usual(files, "facilities", "output_facilities");
    private Dictionary<string, GeoPoint>? links;
    private Dictionary<string, (double? X, double? Y, string? Link)>? facilities;
    private NearestIds? linkIds;
    private int byLink;
    private int byFacility;

    /// <summary>A scenario has one coordinate system, so this is also that of plans which name none.</summary>
    public Projection? Projection { get; } = NetworkReader.Given(settings.NetworkCrs);

    /// <summary>The activity with its facility's coordinates and link, if it has no coordinates of its own.</summary>
    public PlanStep AtFacility(PlanStep activity)
    {
        if (activity is not { X: null, Y: null, Facility: { } id } || facilityFile is null
            || !(facilities ??= ReadFacilities(facilityFile)).TryGetValue(id, out var facility))
        {
            return activity;
        }

        byFacility += facility.X is null ? 0 : 1;
        return activity with { X = facility.X, Y = facility.Y, Link = activity.Link ?? facility.Link };
    }

    /// <summary>The end of the link, which is where MATSim's vehicles arrive and leave.</summary>
    public GeoPoint? AtLink(string id, Projection? plans)
    {
        if (network is not null && links is null)
        {
            using var stream = files.Open(network);
            links = MatsimNetwork.LinkEnds(stream, FileNames.Plain(network), Projection, plans);
        }

        GeoPoint? place = links is not null && links.TryGetValue(id, out var end) ? end : null;
        byLink += place is null ? 0 : 1;
        return place;
    }

    /// <summary>Why an activity with no coordinates could not be placed, and the cure.</summary>
    public string? Lack(PlanStep activity) => activity switch
    {
        { Link: { } link } when network is not null =>
            $"its link {Spelling.Quote(link)} is not in {network}. Give the network that the plans were made on. " +
            (linkIds ??= new NearestIds(links?.Keys.AsEnumerable() ?? [])).Explain(link),
        { Link: not null } => "there is no network.xml to look its link up in. Add it, or name it with the setting network.",
        { Facility: { } facility } when facilityFile is not null =>
            $"its facility {Spelling.Quote(facility)} has no place in {facilityFile}. Give the facilities of these plans.",
        { Facility: not null } => "there is no facilities.xml to look its facility up in. Add it.",
        _ => null,
    };

    public void Note(SurveyNotes notes, string file)
    {
        notes.AddCount(NoteKind.Guessed, file, byFacility, "stay", $"with no x and y, placed at the facility in {facilityFile}.");
        notes.AddCount(NoteKind.Guessed, file, byLink, "stay", $"with no x and y, placed at the end of the link in {network}.");
    }

    private static string? Usual(TravelFiles files, params string[] stems) =>
        stems.SelectMany(stem => (string[])[$"{stem}.xml", $"{stem}.xml.gz", $"{stem}.xml.bz2"]).FirstOrDefault(files.Has);

    private Dictionary<string, (double? X, double? Y, string? Link)> ReadFacilities(string file)
    {
        Dictionary<string, (double? X, double? Y, string? Link)> found = new(StringComparer.Ordinal);
        try
        {
            using var stream = files.Open(file);
            using var xml = XmlFile.Open(stream);
            while (xml.Read())
            {
                if (xml.Depth > 32 || found.Count > Limits.Rows)
                {
                    throw new InputException($"{file} is nested too deeply, or has too many facilities. Give those that the plans use.");
                }

                if (xml is { NodeType: XmlNodeType.Element, LocalName: "facility" } && xml.GetAttribute("id") is { } id)
                {
                    found.TryAdd(id, (Number(xml.GetAttribute("x")), Number(xml.GetAttribute("y")), xml.GetAttribute("linkId")));
                }
            }
        }
        catch (XmlException broken)
        {
            throw new InputException($"{file}, line {Math.Max(1, broken.LineNumber)}: the XML is damaged or cut short. Copy it again.");
        }

        return found;

        static double? Number(string? text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
    }
}
