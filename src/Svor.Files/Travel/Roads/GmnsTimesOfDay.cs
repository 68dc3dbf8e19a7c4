using System.Globalization;
using System.Text.RegularExpressions;
using Svor.Files.Surveys;
using Svor.Files.Tables;
using Svor.Files.Tables.Numbers;
using Svor.Model;
using Svor.Model.Travel.Roads;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Files.Travel.Roads;

/// <summary>Reads the speeds of a GMNS link_tod table as they are on a Wednesday. At other times a link keeps its own.</summary>
/// <param name="links">The network's.</param>
/// <param name="linksOf">The positions of each link_id's links, of which one that is closed to cars has none.</param>
/// <param name="kmhPerUnit">The unit of speeds.</param>
internal sealed partial class GmnsTimesOfDay(IReadOnlyList<RoadLink> links, Dictionary<string, Range> linksOf, double kmhPerUnit)
{
    // Each period's roads are prepared apart.
    private const int MostPeriods = 96;

    // A speed of zero closes a road for a time, but a place must stay within reach all day.
    private const double CrawlKmh = 1;

    // Days count from Sunday.
    private const int Wednesday = 3;

    private readonly Dictionary<string, string> definitions = new(StringComparer.Ordinal);

    /// <summary>Takes in time_set_definitions, which names the times that rows may refer to by timeday_id.</summary>
    public void Define(Table table)
    {
        var (header, cells) = (table.Header, new Cells(table));
        var (id, applies) = (header.Require("timeday_id"), header.Require("wednesday"));
        var (start, end) = (header.Require("start_time"), header.Require("end_time"));
        cells.ReadAll(() => definitions[cells.Id(cells.Filled(id)) ?? ""] =
            $"000{(cells.Truth(applies) == true ? 1 : 0)}0000_{Digits(start)}_{Digits(end)}");

        string Digits(Column column) => cells.Time(cells.Filled(column), DayPeriods.Day) is { } time
            ? string.Create(CultureInfo.InvariantCulture, $"{time / 3600:00}{time / 60 % 60:00}")
            : "0000";
    }

    /// <summary>Empty if no speed of a Wednesday differs from its link's own.</summary>
    /// <exception cref="InputException">At the first flaw.</exception>
    public List<TravelPeriod> Read(Table table, SurveyNotes notes)
    {
        var (header, cells) = (table.Header, new Cells(table));
        var (link, speed) = (header.Require("link_id"), header.Find("free_speed"));
        var (timeDay, timeDayId) = (header.Find("time_day"), header.Find("timeday_id"));
        if (header.Has("allowed_uses"))
        {
            notes.Add(NoteKind.Warning, $"{table.File}: only free_speed is read, so a link stays open to cars whatever its allowed_uses.");
        }

        var rows = cells.ReadAll(() =>
        {
            var id = NumberText.WithoutPointZero(cells.Id(cells.Filled(link)) ?? "");
            if (!linksOf.TryGetValue(id, out var positions))
            {
                cells.Reject(link, "bad_value", $"is not a link_id of the links. {new NearestIds(linksOf.Keys).Explain(id)}".TrimEnd());
            }

            var kmh = cells.Number(speed, 0, 1e6) * kmhPerUnit;
            return (Positions: positions, Kmh: kmh, Span: kmh is null ? null : SpanOf(cells, timeDay, timeDayId));
        }).Where(row => row.Span is not null).ToList();
        if (rows.Count == 0)
        {
            notes.Add(NoteKind.Warning, $"{table.File} gives no free_speed for a Wednesday, so one set of times stands for the whole day.");
            return [];
        }

        int[] starts = [.. rows.SelectMany(row => new[] { row.Span!.Value.Start, row.Span.Value.End }).Append(0).Distinct().Order()];
        if (starts.Length > MostPeriods)
        {
            throw new InputException($"{table.File}: speeds change at {starts.Length} times of day. Round them to quarter hours.");
        }

        List<TravelPeriod> periods = [.. starts.Select(start => new TravelPeriod(start, [.. links.Select(one => (float)one.Seconds)]))];
        var speeds = new Dictionary<(Range Links, int Period), double?>();
        var overlaps = 0;
        foreach (var (positions, kmh, span) in rows)
        {
            var differs = false;

            // A span that ends when or before it starts runs through midnight.
            var period = Array.BinarySearch(starts, span!.Value.Start);
            do
            {
                for (var i = positions.Start.Value; i < positions.End.Value; i++)
                {
                    periods[period].Seconds[i] = (float)Math.Min(links[i].Km / Math.Max(CrawlKmh, kmh!.Value) * 3600, RoadLink.MostSeconds);
                }

                differs |= positions.End.Value > positions.Start.Value && speeds.GetValueOrDefault((positions, period), kmh) != kmh;
                speeds[(positions, period)] = kmh;
                period = (period + 1) % starts.Length;
            }
            while (starts[period] != span.Value.End);
            overlaps += differs ? 1 : 0;
        }

        notes.AddCount(NoteKind.Warning, table.File, overlaps, "row",
            "with another speed than an earlier row for the same link and time. The later row holds.");
        notes.AddCount(NoteKind.Warning, table.File, rows.Count(row => row.Kmh < CrawlKmh), "speed", "below 1 km/h, and taken as 1.");
        notes.Add(NoteKind.Read, $"{table.File}: a Wednesday's speeds, in {Wording.Count(periods.Count, "period")}.");
        return periods;
    }

    /// <summary>Null if the row does not hold on a Wednesday.</summary>
    private (int Start, int End)? SpanOf(Cells cells, Column timeDay, Column timeDayId)
    {
        var text = cells.Id(timeDay) ?? definitions.GetValueOrDefault(cells.Id(timeDayId) ?? "") ?? "";
        if (TimeDay().Match(text) is not { Success: true, Groups: var parts })
        {
            cells.Reject(timeDay.Exists ? timeDay : timeDayId, "bad_time",
                "is no time of day. Write time_day as in 01111100_0700_0930, or name a timeday_id of time_set_definitions.csv.");
            return null;
        }

        return parts[1].Value[Wednesday] == '1' ? (Seconds(2), Seconds(4)) : null;

        // 23:59 is a common way to write the end of the day.
        int Seconds(int hours) => (Whole(hours), Whole(hours + 1)) is var (hour, minute) && (hour, minute) != (23, 59)
            ? ((hour * 3600) + (minute * 60)) % DayPeriods.Day
            : 0;

        int Whole(int group) => int.Parse(parts[group].ValueSpan, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex("^([01]{7,8})_([01][0-9]|2[0-4]):?([0-5][0-9])_([01][0-9]|2[0-4]):?([0-5][0-9])$")]
    private static partial Regex TimeDay();
}
