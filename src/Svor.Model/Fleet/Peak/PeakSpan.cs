using Svor.Model.Fleet.Problem;

namespace Svor.Model.Fleet.Peak;

/// <summary>A busy stretch of the day. Both ends are included.</summary>
internal readonly record struct PeakSpan(int Start, int End)
{
    // Requests for each vehicle. With fewer, the span's edges are seldom quiet; with more, good routes are too rare to find by chance.
    public const double LeastRequests = 5.5;
    private const double MostRequests = 13;

    // A span with more of the requests saves too little to be worth the splicing.
    private const double MostOfDay = 0.6;

    // An edge is quiet where the windows open are at most this share of the most that are ever open within the span.
    private const double Quiet = 0.5;

    public int Middle => Start + ((End - Start) / 2);

    /// <summary>
    /// Widens a moment, always on the side where more windows are open, so that it does not matter where in the peak the moment lies.
    /// Without a peak, it is the whole day if the vehicles have few requests in all, and otherwise null. O(n log n).
    /// </summary>
    public static PeakSpan? Around(int moment, Request[] requests, int vehicles)
    {
        int[] starts = [.. requests.Select(request => request.Pickup.Early).Order()];
        int[] ends = [.. requests.Select(request => request.Dropoff.Late).Order()];

        // The span touches all the requests that have started, but for those that have ended.
        var (started, ended) = (CountBefore(starts, moment + 1), CountBefore(ends, moment));
        var span = new PeakSpan(moment, moment);
        var mostOpen = 0;
        while (started - ended < Math.Min(MostRequests * vehicles, MostOfDay * requests.Length))
        {
            var openEarlier = ended > 0 ? CountBefore(starts, ends[ended - 1] + 1) - (ended - 1) : -1;
            var openLater = started < starts.Length ? started + 1 - CountBefore(ends, starts[started]) : -1;
            var open = Math.Max(openEarlier, openLater);
            mostOpen = Math.Max(mostOpen, open);
            if (open <= Quiet * mostOpen && started - ended >= LeastRequests * vehicles)
            {
                return span;
            }

            span = open == openEarlier ? span with { Start = ends[--ended] } : span with { End = starts[started++] };
        }

        return requests.Length <= MostRequests * vehicles ? new PeakSpan(starts[0], ends[^1]) : null;
    }

    public bool Touches(Request request) => request.Dropoff.Late >= Start && request.Pickup.Early <= End;

    public bool Contains(int time) => time >= Start && time <= End;

    private static int CountBefore(int[] sorted, int time) =>
        ~Array.BinarySearch(sorted, time, Comparer<int>.Create((known, sought) => known < sought ? -1 : 1));
}

/// <summary>A peak, and the fewest vehicles that were found to cover it; none until a packing has gained.</summary>
internal readonly record struct PackedPeak(PeakSpan Span, int Vehicles);
