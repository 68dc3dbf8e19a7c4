using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel.Skims;

namespace Svor.Files.Travel.Skims;

/// <summary>One matrix as its file gives it, a row for each origin. An absent value is NaN.</summary>
internal sealed record SkimMatrix(string Name, IReadOnlyList<string> Zones, float[] Values)
{
    private const int MostListed = 60;

    /// <summary>The matrix with its rows and columns in another order of the same zones.</summary>
    public SkimMatrix InOrderOf(IReadOnlyList<string> zones)
    {
        if (zones.SequenceEqual(Zones))
        {
            return this;
        }

        var numbers = Zones.Index().ToDictionary(zone => zone.Item, zone => zone.Index, StringComparer.Ordinal);
        int[] order = [.. zones.Select(zone => numbers[zone])];
        return new(Name, zones, [.. from row in order from column in order select Values[(row * order.Length) + column]]);
    }

    /// <summary>The name that was asked for or, if none was, the only one that holds one of the telling words.</summary>
    /// <exception cref="InputException">There is no such matrix. The message lists those that there are.</exception>
    public static string Choose(string file, IReadOnlyList<string> names, string? asked, string key)
    {
        var likely = Likely(names, key);
        var meant = asked is null ? likely : [.. names.Where(name => name.Equals(asked, StringComparison.OrdinalIgnoreCase))];
        if (meant.Count == 1 || meant.Contains(asked!))
        {
            return meant.Count == 1 ? meant[0] : asked!;
        }

        // A regional model's file has a thousand matrices. Every likely one is listed, and others while there is room.
        var shown = Math.Max(MostListed, likely.Count);
        var listed = string.Join(", ", likely.Union(names).Take(shown));
        var more = names.Count > shown ? $" and {Wording.Count(names.Count - shown, "other")}" : "";
        var fault = asked is null ? $"{file}: {key} is not set." : $"{file} has no {Spelling.Quote(asked)}.";
        throw new InputException($"{fault} Set {key} to one of: {listed}{more}.");
    }

    /// <summary>The names that hold a word for what the setting <paramref name="key"/> asks for.</summary>
    public static List<string> Likely(IReadOnlyList<string> names, string key)
    {
        string[] words = key == "skimTime" ? ["time", "minutes", "seconds", "duration"] : ["dist", "km", "miles", "length"];
        return [.. names.Where(name => words.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase)))];
    }

    /// <exception cref="InputException">There are no zones or too many, or one is there twice.</exception>
    public static void CheckZones(string file, IReadOnlyList<string> zones)
    {
        CheckSize(file, (ulong)zones.Count);
        if (zones.CountBy(zone => zone).FirstOrDefault(zone => zone.Value > 1 || zone.Key.Length == 0).Key is { } twice)
        {
            throw new InputException($"{file}: the zone {Spelling.Quote(twice)} is repeated or has no id. Give each an id of its own.");
        }
    }

    public static void CheckSize(string file, ulong zones)
    {
        if (zones is 0 or > SkimData.MostZones)
        {
            throw new InputException($"{file} has {zones} zones. Give skims of 1 to {SkimData.MostZones} zones.");
        }
    }
}
