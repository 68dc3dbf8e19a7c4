using Svor.Files.Surveys;
using Svor.Files.Tables;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;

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
        var (time, distance) = Matrices(files, file, settings, notes);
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
        return (
            Convert(file, time, timeUnit.Value.InSeconds(), distance, distanceUnit.Value.InKm(), notes),
            settings with { SkimTime = time.Name, SkimDistance = distance.Name, TimeUnit = timeUnit, DistanceUnit = distanceUnit });
    }

    private static (SkimMatrix Time, SkimMatrix Distance) Matrices(TravelFiles files, string file, PlanSettings settings, SurveyNotes notes)
    {
        if (FileNames.Ending(file) is ".omx" or ".h5" or ".hdf5")
        {
            using var stream = files.OpenSeekable(file);
            return OmxFile.Read(stream, file, settings, notes);
        }

        var (time, isSquare) = SkimCsv.Read(files, file, settings.SkimTime, "skimTime");
        return settings.SkimDistance is { } second && (isSquare || files.Has(second))
            ? (time, SkimCsv.Read(files, second, null, "skimDistance").Matrix)
            : isSquare ? throw new InputException($"{file} is one square matrix, of times. Set skimDistance to the file of distances.")
            : (time, SkimCsv.Read(files, file, settings.SkimDistance, "skimDistance").Matrix);
    }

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
            if (takes is >= 0 and <= LongestSeconds && far is >= 0 and <= FarthestKm && !IsCode(time.Values[cell], toSeconds))
            {
                // Single precision puts 0.1 minutes a hair above 6 seconds.
                (seconds[cell], km[cell]) = ((int)Math.Ceiling(Math.Round(takes, 2)), (float)far);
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
