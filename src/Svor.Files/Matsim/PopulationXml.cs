using System.Globalization;
using System.Xml;
using Svor.Files.Tables.Times;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Files.Matsim;

/// <summary>A person's selected plan.</summary>
internal sealed record MatsimPerson(string Id, int Line, string? Household, IReadOnlyList<PlanStep> Plan);

/// <summary>An activity or a leg. Its word is the type or the mode, and its flaw is the first attribute that could not be read.</summary>
internal sealed record PlanStep(bool IsLeg, string Word, int Line, double? X, double? Y, int? Start, int? End, int? Seconds, Reason? Flaw)
{
    public string? Link { get; init; }

    public string? Facility { get; init; }
}

/// <summary>Walks a population file of version 4, 5 or 6, and holds one person at a time.</summary>
internal sealed class PopulationXml(Stream stream, string file, Func<string, bool> namesHousehold) : IDisposable
{
    private const int Deepest = 32;
    private const int LongestPlan = 10_000;

    private readonly XmlReader xml = XmlFile.Open(stream);
    private Reason? flaw;

    /// <summary>The coordinate system that the file names before its first person.</summary>
    public string? Crs { get; private set; }

    private int Line => ((IXmlLineInfo)xml).LineNumber;

    /// <exception cref="XmlException">The file is not well formed.</exception>
    public IEnumerable<MatsimPerson> Persons()
    {
        xml.MoveToContent();
        if (xml.LocalName is not ("population" or "plans"))
        {
            throw new InputException(
                $"{file}, line {Line}: the file holds {Spelling.Quote(xml.LocalName)}, not a MATSim population. Give the plans file.");
        }

        foreach (var name in Children())
        {
            if (name == "attributes")
            {
                Crs = Attribute(key => key == "coordinateReferenceSystem");
            }
            else if (name == "person")
            {
                yield return Person();
            }
        }

        // A second population after the first would otherwise be lost without a word.
        xml.Read();
    }

    public void Dispose() => xml.Dispose();

    private MatsimPerson Person()
    {
        var line = Line;
        var id = xml.GetAttribute("id") is { Length: > 0 } given
            ? given
            : throw new InputException($"{file}, line {line}: a person has no id. Give every person one.");
        string? household = null;
        List<PlanStep>? plan = null;
        foreach (var name in Children())
        {
            if (name == "attributes")
            {
                household = Attribute(namesHousehold);
            }
            else if (name == "plan" && (plan is null || xml.GetAttribute("selected") == "yes"))
            {
                var steps = Children().Where(step => step is "act" or "activity" or "leg");
                plan = [.. steps.Take(LongestPlan + 1).Select(step => step == "leg" ? Leg() : Activity())];
                if (plan.Count > LongestPlan)
                {
                    throw Limits.Passed($"{file}, line {line}: a plan", LongestPlan, "activities and legs");
                }
            }
        }

        return new MatsimPerson(id, line, household, plan ?? []);
    }

    private PlanStep Activity()
    {
        flaw = null;
        var (x, y) = (Coordinate("x"), Coordinate("y"));
        var start = Time("start_time");
        var end = Time("end_time");
        var seconds = Time("max_dur") ?? Time("dur");
        return new PlanStep(IsLeg: false, xml.GetAttribute("type") ?? "", Line, x, y, start, end, seconds, flaw)
        {
            Link = xml.GetAttribute("link"),
            Facility = xml.GetAttribute("facility"),
        };
    }

    private PlanStep Leg()
    {
        flaw = null;
        var (mode, line) = (xml.GetAttribute("mode") ?? "", Line);
        var (start, end, seconds) = (Time("dep_time"), Time("arr_time"), Time("trav_time"));
        foreach (var name in Children())
        {
            seconds ??= name == "route" ? Time("trav_time") : null;
        }

        return new PlanStep(IsLeg: true, mode, line, null, null, start, end, seconds, flaw);
    }

    private string? Attribute(Func<string, bool> wanted)
    {
        string? value = null;
        foreach (var name in Children())
        {
            if (name == "attribute" && !xml.IsEmptyElement && wanted(xml.GetAttribute("name") ?? "") && xml.Read())
            {
                value ??= xml.Value.Trim() is { Length: > 0 } text ? text : null;
            }
        }

        return value;
    }

    /// <summary>Stops at each element directly inside the current one, however much of the one before was read.</summary>
    private IEnumerable<string> Children()
    {
        var (depth, empty) = (xml.Depth, xml.IsEmptyElement);
        while (!empty && xml.Read() && xml.Depth > depth)
        {
            if (xml.Depth > Deepest)
            {
                throw new InputException($"{file}, line {Line}: elements are nested more than {Deepest} deep. Give a MATSim plans file.");
            }

            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
            {
                yield return xml.LocalName;
            }
        }
    }

    private double? Coordinate(string name)
    {
        if (xml.GetAttribute(name) is not { } text)
        {
            return null;
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : Reject(name, "bad_place", "is not a number. Correct it; decimals take a point.");
    }

    private int? Time(string name)
    {
        if (xml.GetAttribute(name) is not { Length: > 0 } text || text == "undefined")
        {
            return null;
        }

        return MatsimTime.Seconds(text) is { } seconds && seconds <= ClockTime.Latest
            ? (int)Math.Round(seconds)
            : Reject(name, "bad_time", "is not a time. Write HH:MM:SS, from 00:00:00 to 48:00:00.");
    }

    private int? Reject(string name, string code, string complaint)
    {
        flaw ??= new Reason(code, $"{file}, line {Line}, attribute {name}: {Spelling.Quote(xml.GetAttribute(name))} {complaint}");
        return null;
    }
}
