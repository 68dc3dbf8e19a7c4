using Svor.Files.Tables.Times;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Files.Travel.Skims;

/// <summary>Which of a file's matrices to read.</summary>
/// <param name="Time">The name of the times: that of one matrix, or what those of several periods start with.</param>
/// <param name="Periods">Each matrix of times with the second of the day from which it holds, from midnight on.</param>
internal sealed record SkimChoice(string Time, IReadOnlyList<(int Start, string Name)> Periods)
{
    /// <summary>The five periods of ActivitySim's examples, and of the Bay Area's model that they come from.</summary>
    public const string UsualPeriods = "EA=03:00,AM=06:00,MD=10:00,PM=15:00,EV=19:00";

    private const int Noon = DayPeriods.Day / 2;

    /// <summary>The matrix that stands for the day where only one can.</summary>
    public string AtNoon => Periods.Last(period => period.Start <= Noon).Name;

    /// <summary>A matrix is named in full. A name without its ending, such as SOV_TIME for SOV_TIME__AM, stands for all periods.</summary>
    /// <exception cref="InputException">There is no such matrix, or a period has no start.</exception>
    public static SkimChoice Of(string file, IReadOnlyList<string> names, PlanSettings settings)
    {
        var starts = Starts(settings.SkimPeriods ?? UsualPeriods);
        if (Family(names, settings.SkimTime, "skimTime", starts) is not var (stem, members))
        {
            var only = SkimMatrix.Choose(file, names, settings.SkimTime, "skimTime");
            return new SkimChoice(only, [(0, only)]);
        }

        var lacking = members.Select(name => Split(name).Period).Where(period => !starts.ContainsKey(period))
            .Concat(
                settings.SkimPeriods is null ? [] : starts.Keys.Where(period => !members.Exists(name => Is(Split(name).Period, period))));
        if (lacking.FirstOrDefault() is { } period)
        {
            throw new InputException($"{file} has {string.Join(", ", members)}, but the period {Spelling.Quote(period)} lacks a matrix " +
                $"or a start. Give each period's start with skimPeriods, as in {UsualPeriods}, or name one matrix with skimTime.");
        }

        return new SkimChoice(stem, DayPeriods.FromMidnight(members.Select(name => (starts[Split(name).Period], name))));
    }

    /// <summary>Distances hardly change through the day, so of several periods' those of noon are taken.</summary>
    public string Distance(string file, IReadOnlyList<string> names, PlanSettings settings) =>
        Periods.Count > 1
            && Family(names, settings.SkimDistance, "skimDistance", Starts(settings.SkimPeriods ?? UsualPeriods)) is var (_, all)
            ? all.Find(name => Is(Split(name).Period, Split(AtNoon).Period)) ?? all[0]
            : SkimMatrix.Choose(file, names, settings.SkimDistance, "skimDistance");

    /// <summary>The matrices of several periods that were asked for or, if nothing was, that are the only likely ones.</summary>
    private static (string Stem, List<string> Members)? Family(
        IReadOnlyList<string> names, string? asked, string key, Dictionary<string, int> starts)
    {
        var stem = asked?.TrimEnd('*', '_');
        List<string> members = stem is null ? SkimMatrix.Likely(names, key) : [.. names.Where(name => Is(Split(name).Stem, stem))];
        var isFamily = members.Count > 1 && !names.Any(name => Is(name, asked))
            && members.TrueForAll(name => Is(Split(name).Stem, Split(members[0]).Stem))
            && (stem is not null || members.TrueForAll(name => starts.ContainsKey(Split(name).Period)));
        return isFamily ? (Split(members[0]).Stem, members) : null;
    }

    private static (string Stem, string Period) Split(string name) =>
        name.LastIndexOf('_') is > 0 and var at ? (name[..at].TrimEnd('_'), name[(at + 1)..]) : (name, "");

    private static bool Is(string name, string? other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static Dictionary<string, int> Starts(string text)
    {
        Dictionary<string, int> starts = new(StringComparer.OrdinalIgnoreCase);
        foreach (var part in text.Split(',', StringSplitOptions.TrimEntries))
        {
            if (part.Split('=', StringSplitOptions.TrimEntries) is not [var period, var time] || ClockTime.Parse(time) is not { } start
                || starts.ContainsValue(start % DayPeriods.Day) || !starts.TryAdd(period, start % DayPeriods.Day))
            {
                throw new InputException(
                    $"skimPeriods: {Spelling.Quote(part)} is not a period with a start of its own. Write {UsualPeriods}.");
            }
        }

        return starts;
    }
}

/// <summary>The matrices of a choice, as read.</summary>
internal sealed record SkimMatrices(SkimChoice Choice, IReadOnlyDictionary<string, SkimMatrix> Times, SkimMatrix? Distance);
