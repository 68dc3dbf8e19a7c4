using Svor.Files.Surveys;
using Svor.Files.Tables;
using Svor.Files.Tables.Times;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Files.Travel.Skims;

/// <summary>Reads skims in their stated units, and reports the pairs that they lack.</summary>
internal static class SkimReader
{
    private const int LongestSeconds = 86_400;
    private const int FarthestKm = 9000;

    /// <summary>The skims, and the settings with the matrices and units that were used.</summary>
    /// <exception cref="InputException">A file is missing or flawed, or a matrix or a unit is not named.</exception>
    public static (SkimData Data, PlanSettings Settings) Read(TravelFiles files, PlanSettings settings, SurveyNotes notes)
    {
        var file = settings.Skims
            ?? throw new InputException("Travel is by skims, but there is no skims.omx or skims.csv. Add one, or name yours with skims.");
        var (choice, times, within) = Matrices(files, file, settings, notes);
        var time = times[choice.AtNoon] with { Name = choice.Time };
        var distance = within ?? SkimCsv.ReadDistances(files, settings.SkimDistance
            ?? throw new InputException($"{file} is one square matrix, of times. Set skimDistance to the file of distances."));
        var timeUnit = settings.TimeUnit ?? UnitIn<TimeUnit>(time);
        var distanceUnit = settings.DistanceUnit ?? UnitIn<DistanceUnit>(distance);
        string?[] problems =
        [
            timeUnit is null ? $"{file}: {time.Name} has no stated unit. Set timeUnit to seconds, minutes or hours." : null,
            distanceUnit is null ? $"{file}: {distance.Name} has no stated unit. Set distanceUnit to metres, km, feet or miles." : null,
            time.Zones.Except(distance.Zones).Concat(distance.Zones.Except(time.Zones)).FirstOrDefault() is { } lone
                ? $"Only one of {file} and {settings.SkimDistance} has the zone {Spelling.Quote(lone)}. Give both the same zones. " +
                    new NearestIds(time.Zones.Contains(lone) ? distance.Zones : time.Zones).Explain(lone)
                : null,
        ];
        if (problems.Any(problem => problem is not null))
        {
            throw new InputException([.. problems.OfType<string>()]);
        }

        notes.Add(NoteKind.Read, $"{file}: {Wording.Count(time.Zones.Count, "zone")}; {time.Name} in {Spelling.Of(timeUnit!.Value)}, " +
            $"{distance.Name} in {Spelling.Of(distanceUnit!.Value)}.");
        distance = distance.InOrderOf(time.Zones);
        SkimUnits.CheckSpeeds(file, time, timeUnit.Value, distance, distanceUnit.Value);
        var toSeconds = timeUnit.Value.InSeconds();
        var toKm = distanceUnit.Value.InKm();
        var used = settings with { SkimTime = time.Name, SkimDistance = distance.Name, TimeUnit = timeUnit, DistanceUnit = distanceUnit };
        if (choice.Periods.Count == 1)
        {
            if (settings.SkimPeriods is not null)
            {
                notes.Add(NoteKind.Warning, $"{file}: skimPeriods is not used, because {time.Name} stands for the whole day. " +
                    "For all periods, give skimTime without a period's ending.");
            }

            return (Convert(file, time, toSeconds, distance, toKm, notes), used);
        }

        foreach (var period in choice.Periods.Select(period => times[period.Name]))
        {
            // A model may leave the matrix of a period that it did not run empty.
            if (!period.Values.Any(value => value > 0))
            {
                throw new InputException($"{file}: {period.Name} has no time above zero. Fill it in, or name one matrix with skimTime.");
            }

            SkimUnits.CheckSpeeds(file, period, timeUnit.Value, distance, distanceUnit.Value);
        }

        var starts = choice.Periods.Select(period => $"{period.Name} from {ClockTime.Format(period.Start)[..5]}");
        var doubt = settings.SkimPeriods is null ? " These starts are assumed. Give your model's with skimPeriods." : null;
        notes.Add(doubt is null ? NoteKind.Read : NoteKind.Warning, $"{file}: {string.Join(", ", starts)}.{doubt}");

        // A pair that is missing in one period is missing in all, so that leaving later never arrives sooner.
        float[] atNoon = [.. time.Values.Select((value, cell) =>
            choice.Periods.All(period => IsTime(times[period.Name].Values[cell], toSeconds)) ? value : float.NaN)];
        var skims = Convert(file, time with { Values = atNoon }, toSeconds, distance, toKm, notes);
        var seconds = times.ToDictionary(one => one.Key, one => SecondsOf(one.Value, toSeconds, skims));
        return ((SkimData)skims.WithPeriods([.. choice.Periods.Select(period => new TravelPeriod(period.Start, seconds[period.Name]))]),
            used);
    }

    private static SkimMatrices Matrices(TravelFiles files, string file, PlanSettings settings, SurveyNotes notes)
    {
        if (FileNames.Ending(file) is ".omx" or ".h5" or ".hdf5")
        {
            using var stream = files.OpenSeekable(file);
            return OmxFile.Read(stream, file, settings, notes);
        }

        return SkimCsv.Read(files, file, settings);
    }

    /// <summary>One period's cells, with the gaps of the skims as a whole.</summary>
    private static float[] SecondsOf(SkimMatrix time, double toSeconds, SkimData skims) => [.. time.Values.Select((value, cell) =>
        !skims.HasPair(cell) ? ITravelModel.Unreachable : IsTime(value, toSeconds) ? WholeSeconds(value * toSeconds) : 0)];

    private static bool IsTime(float time, double toSeconds) => time * toSeconds is >= 0 and <= LongestSeconds && !IsCode(time, toSeconds);

    /// <summary>Single precision puts 0.1 minutes a hair above 6 seconds.</summary>
    private static int WholeSeconds(double seconds) => (int)Math.Ceiling(Math.Round(seconds, 2));

    /// <summary>A name such as time_minutes or distance (km) states its unit.</summary>
    private static T? UnitIn<T>(SkimMatrix matrix)
        where T : struct, Enum =>
        matrix.Name.Split(['_', ' ', '(', ')', '[', ']'], StringSplitOptions.RemoveEmptyEntries) is [.., var last]
        && Vocabulary.Meanings(typeof(T), last) is [T unit] ? unit : null;

    /// <summary>Models write 9999 or 999 for a pair that cannot be driven, but 999 seconds is an ordinary trip.</summary>
    private static bool IsCode(float time, double toSeconds) => time == 9999 || (time == 999 && toSeconds > 1);

    private static SkimData Convert(string file, SkimMatrix time, double toSeconds, SkimMatrix distance, double toKm, SurveyNotes notes)
    {
        var zones = time.Zones;
        var seconds = new int[time.Values.Length];
        var km = new float[time.Values.Length];
        int missing = 0, first = 0, blankDiagonals = 0, instant = 0;
        for (var cell = 0; cell < seconds.Length; cell++)
        {
            var within = cell / zones.Count == cell % zones.Count;
            var (takes, far) = (time.Values[cell] * toSeconds, distance.Values[cell] * toKm);
            if (IsTime(time.Values[cell], toSeconds) && far is >= 0 and <= FarthestKm)
            {
                seconds[cell] = WholeSeconds(takes);
                km[cell] = (float)far;
                instant += takes == 0 && !within ? 1 : 0;
            }
            else if (within)
            {
                blankDiagonals++;
            }
            else
            {
                (seconds[cell], km[cell], first) = (ITravelModel.Unreachable, float.PositiveInfinity, missing++ == 0 ? cell : first);
            }
        }

        Note(missing, NoteKind.Warning, $"missing or unreachable, the first from {Spelling.Quote(zones[first / zones.Count])} to " +
            $"{Spelling.Quote(zones[first % zones.Count])}. No vehicle drives them, and trips that need one are unserved.");
        Note(instant, NoteKind.Warning, "no time apart, and driven in an instant. If 0 stands for unreachable, write 9999 instead.");
        Note(blankDiagonals, NoteKind.Guessed, "missing on the diagonal, and taken as zero.");
        return new SkimData(new SkimZones([.. zones.Select(zone => GeoPoint.InZone(zone))]), seconds, km);

        void Note(int pairs, NoteKind kind, string text) =>
            notes.AddCount(kind, file, pairs, "pair", $"of zones {(pairs == 1 ? "is" : "are")} {text}");
    }
}
