using Svor.Model.Demand;

namespace Svor.Model.Plans;

/// <summary>Counts over spans of time, each of which includes its start and not its end.</summary>
internal static class Spans
{
    /// <summary>The most that hold one moment. O(n log n).</summary>
    public static int MostAtOnce(IEnumerable<TimeWindow> spans)
    {
        // An end sorts before a start at the same second.
        List<long> events = [];
        foreach (var span in spans)
        {
            events.Add((2L * span.Start) + 1);
            events.Add(2L * span.End);
        }

        events.Sort();
        int open = 0, most = 0;
        foreach (var moment in events)
        {
            open += (moment & 1) == 1 ? 1 : -1;
            most = Math.Max(most, open);
        }

        return most;
    }
}
