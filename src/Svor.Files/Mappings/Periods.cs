using Svor.Files.Tables.Times;

namespace Svor.Files.Mappings;

/// <summary>Times that are given as the numbers of periods.</summary>
/// <param name="Minutes">The length of each.</param>
/// <param name="Start">When the first begins, in seconds from midnight.</param>
/// <param name="First">The number of the first.</param>
internal sealed record Periods(int Minutes, int Start, int First)
{
    public const string Example = """{"minutes": 30, "start": "03:00"}""";

    /// <summary>The last that begins by 48:00.</summary>
    public int Last => First + ((ClockTime.Latest - Start) / (60 * Minutes));

    /// <summary>Null where the key is absent.</summary>
    public static Periods? Read(MappingObject top, string key)
    {
        if (top[key] is null)
        {
            return null;
        }

        var part = top.Object(key, Example);
        var (minutes, start, first) =
            (part.Whole("minutes", 1, 24 * 60), ClockTime.Parse(part.Text("start")), part.Whole("first", 0, 1000));
        part.RejectOthers();
        if (minutes is null || start is not < ClockTime.Latest)
        {
            top.Reject(key, $"needs the length of a period and the start of the first, as in {Example}.");
            return null;
        }

        return new Periods(minutes.Value, start.Value, first ?? 1);
    }

    public int StartOf(int period) => Start + ((period - First) * 60 * Minutes);

    public override string ToString() => $"periods of {Minutes} minutes, of which number {First} starts at {ClockTime.Format(Start)[..5]}";
}
