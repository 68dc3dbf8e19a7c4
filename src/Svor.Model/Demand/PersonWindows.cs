using Svor.Model.Travel;

namespace Svor.Model.Demand;

/// <summary>
/// Gives trips their windows so that nobody is in two places at once. Each person's trips form a chain, and joint trips tie the
/// chains into an acyclic graph. Someone who is due somewhere sets off in time, and so do their trips before. Then, as in the critical
/// path method, a forward pass finds earliest starts and a backward pass latest starts. Each overlap is cut as near its middle as
/// those allow. O(n log n).
/// </summary>
internal static class PersonWindows
{
    // How much earlier a trip may start for the sake of a later one. Beyond it, the diary is more likely wrong than the traveller early.
    private const int MostBroughtForward = SurveyClock.Hour;

    /// <summary>A window for each joint trip. Given windows come back as they are, and bind no others.</summary>
    public static TimeWindow[] Derive(IReadOnlyList<JointTrip> joint, int?[] persons, int slackSeconds)
    {
        RideTime[] ride = [.. joint.Select(trip => trip.Ride)];
        TimeWindow[] alone = [.. joint.Select(trip => OnItsOwn(trip, slackSeconds))];
        int[] start = [.. alone.Select(window => window.Start)];
        int[] end = [.. alone.Select(window => window.End)];
        var links = Links(joint, persons);

        int?[] startBy = [.. joint.Select((trip, i) => trip.IsDue ? ride[i].LatestPickup(end[i]) : (int?)null)];
        foreach (var (before, after) in Enumerable.Reverse(links))
        {
            if (startBy[after] is { } due)
            {
                startBy[before] = Math.Min(startBy[before] ?? int.MaxValue, ride[before].LatestPickup(due));
                start[before] = Math.Clamp(startBy[before]!.Value, Math.Max(0, alone[before].Start - MostBroughtForward), start[before]);
            }
        }

        int[] earliestStart = [.. start];
        foreach (var (before, after) in links)
        {
            earliestStart[after] = Math.Max(earliestStart[after], ride[before].EarliestDropoff(earliestStart[before]));
            end[after] = Math.Max(end[after], ride[after].EarliestDropoff(earliestStart[after]));
        }

        int[] latestStart = [.. end.Select((time, trip) => ride[trip].LatestPickup(time))];
        foreach (var (before, after) in Enumerable.Reverse(links))
        {
            latestStart[before] = Math.Min(latestStart[before], ride[before].LatestPickup(latestStart[after]));
        }

        foreach (var (before, after) in links)
        {
            if (end[before] > start[after])
            {
                var middle = start[after] + ((end[before] - start[after]) / 2);
                end[before] = start[after] = Math.Clamp(middle, ride[before].EarliestDropoff(start[before]), latestStart[after]);
            }
        }

        return [.. start.Zip(end, (from, to) => new TimeWindow(from, to))];
    }

    /// <summary>A drive that is longer than was reported ends later, unless someone is due: then it starts earlier.</summary>
    private static TimeWindow OnItsOwn(JointTrip trip, int slackSeconds)
    {
        if (trip.Given)
        {
            return trip.Times;
        }

        // A rental that keeps its car beyond the drive is no reason to set off sooner.
        var drive = trip.Ride with { HoldSeconds = 0 };
        var leaves = trip.IsDue ? Math.Clamp(drive.LatestPickup(trip.Times.End), 0, trip.Times.Start) : trip.Times.Start;
        var arrives = Math.Max(trip.Times.End, trip.Ride.EarliestDropoff(leaves));
        return new TimeWindow(Math.Max(0, leaves - slackSeconds), arrives + slackSeconds);
    }

    /// <summary>Pairs of trips that someone makes one after the other. Every link into a trip comes before any link out of it.</summary>
    private static List<(int Before, int After)> Links(IReadOnlyList<JointTrip> joint, int?[] persons)
    {
        List<(int, int)> links = [];
        var lastTrip = new int?[persons.Length];
        var inTimeOrder = Enumerable.Range(0, joint.Count)
            .Where(trip => !joint[trip].Given)
            .OrderBy(trip => ((long)joint[trip].Times.Start << 32) + joint[trip].Times.End);
        foreach (var after in inTimeOrder)
        {
            foreach (var row in joint[after].Rows)
            {
                if (persons[row] is { } person)
                {
                    if (lastTrip[person] is { } before && before != after)
                    {
                        links.Add((before, after));
                    }

                    lastTrip[person] = after;
                }
            }
        }

        return links;
    }
}
