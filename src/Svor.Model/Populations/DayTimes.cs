using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Populations;

/// <summary>The trips of a surveyed household that start at one time, and so move together.</summary>
/// <param name="Start">On the survey's clock.</param>
/// <param name="Purpose">Home, work, school or other.</param>
/// <param name="IsServed">Whether the plan serves any of them.</param>
internal sealed record Outset(int Start, Purpose Purpose, bool IsServed)
{
    public int TimeOfDay => ((Start - SurveyClock.DayTurns + SurveyClock.Day) % SurveyClock.Day) + SurveyClock.DayTurns;

    /// <summary>Each traveller's outset before this one, and the seconds between the end of that trip and this start.</summary>
    public List<(int Outset, int Stay)> Follows { get; } = [];

    /// <summary>The times of day that may stand in for its own. Set once every day has been read.</summary>
    public Lottery<(int Time, double Weight)> Band { get; set; } = null!;
}

/// <summary>
/// The times of one surveyed household, and how to draw others like them. Each is replaced by a surveyed one from the same band of the
/// day and for the same purpose, so peaks and round numbers stay as they were. A stay changes by half its length at most; where no
/// draw allows that, a trip moves with the one before it.
/// </summary>
internal sealed class DayTimes
{
    private const int MostTries = 4;

    // The last time that a survey's file can hold.
    private const int Latest = 2 * SurveyClock.Day;

    private readonly Outset[] outsets;

    public DayTimes(IReadOnlyList<(Trip Trip, bool IsServed)> trips, ITravelModel travel)
    {
        OutsetOf = new int?[trips.Count];
        Dictionary<string, (int Outset, int End)> last = new(StringComparer.Ordinal);
        var groups = trips.Index().GroupBy(row => SurveyClock.Start(row.Item.Trip)).Where(rows => rows.Key is not null)
            .OrderBy(rows => rows.Key).ToList();
        outsets = new Outset[groups.Count];
        foreach (var (number, rows) in groups.Index())
        {
            var purpose = rows.Min(row => row.Item.Trip.Purpose) is { } first and <= Purpose.School ? first : Purpose.Other;
            var outset = outsets[number] = new Outset(rows.Key!.Value, purpose, rows.Any(row => row.Item.IsServed));
            foreach (var (row, (trip, _)) in rows)
            {
                OutsetOf[row] = number;
                if (last.TryGetValue(trip.PersonId ?? "", out var before) && before.Outset != number)
                {
                    outset.Follows.Add((before.Outset, Math.Max(0, outset.Start - before.End)));
                }

                last[trip.PersonId ?? ""] = (number, End(trip, outset.Start, travel));
            }
        }
    }

    public IReadOnlyList<Outset> Outsets => outsets;

    /// <summary>For each trip its outset. Null for one without a time.</summary>
    public int?[] OutsetOf { get; }

    /// <summary>
    /// Gives outsets their bands. A cell of homes has about t trips, and the day has √t bands of equal weight, so that bands are narrow
    /// in the peaks and in a large survey.
    /// </summary>
    public static void Band(IReadOnlyList<(Outset Outset, double Weight)> all, int households)
    {
        var count = (int)Math.Round(Math.Sqrt(all.Count / Math.Sqrt(households)));
        var inOrder = new Lottery<(Outset Outset, double Weight)>(all.OrderBy(one => one.Outset.TimeOfDay), one => one.Weight);
        int[] edges = [.. Enumerable.Range(1, Math.Max(0, count - 1)).Select(edge => inOrder.At((double)edge / count).Outset.TimeOfDay)];
        foreach (var alike in all.GroupBy(one => (one.Outset.Purpose, edges.Count(edge => edge <= one.Outset.TimeOfDay))))
        {
            var band = new Lottery<(int Time, double Weight)>(alike.Select(one => (one.Outset.TimeOfDay, one.Weight)), one => one.Weight);
            alike.ToList().ForEach(one => one.Outset.Band = band);
        }
    }

    /// <summary>A drawn trip, moved in time. A given window keeps the room that it had beside the drive.</summary>
    public static Trip Shifted(Trip trip, Trip surveyed, int seconds, ITravelModel travel)
    {
        if (SurveyClock.Reported(trip) is { } times)
        {
            var start = Start(times, SurveyClock.DayTurns);
            trip = trip with { Depart = start, Arrive = trip.Arrive is null ? null : start + times.Seconds };
        }

        if (SurveyClock.Given(trip) is { } window)
        {
            var start = Start(window, 0);
            var longer = Math.Max(0, Drive(trip, start) - Drive(surveyed, window.Start));
            var end = Math.Min(start + window.Seconds + longer, Math.Max(Latest, window.End));
            trip = trip with { EarliestDeparture = start, LatestArrival = end };
        }

        return trip;

        int Start(TimeWindow times, int earliest) => Math.Max(earliest, times.Start + Math.Min(seconds, Math.Max(0, Latest - times.End)));

        int Drive(Trip one, int start) =>
            one is { Origin: { } from, Destination: { } to } && travel.SecondsAt(from, to, start) is < SurveyClock.Day and var drive
                ? drive
                : 0;
    }

    /// <summary>The seconds by which each outset moves.</summary>
    public int[] Draw(SeededRandom random)
    {
        var shifts = new int[outsets.Length];
        foreach (var (number, outset) in outsets.Index())
        {
            int? shift = null;
            for (var tries = 0; tries < MostTries && shift is null; tries++)
            {
                var drawn = outset.Band.At(random.NextDouble()).Time - outset.TimeOfDay;
                shift = outset.Follows.TrueForAll(before => 2 * Math.Abs(drawn - shifts[before.Outset]) <= before.Stay) ? drawn : null;
            }

            shifts[number] = shift ?? outset.Follows.Max(before => shifts[before.Outset]);
        }

        return shifts;
    }

    /// <summary>Where no end is reported, the drive stands in for it.</summary>
    private static int End(Trip trip, int start, ITravelModel travel) =>
        (SurveyClock.Given(trip) ?? SurveyClock.Reported(trip)) is { Seconds: > 0 } times ? times.End
        : trip is { Origin: { } from, Destination: { } to } ? start + travel.SecondsAt(from, to, start)
        : start;
}
