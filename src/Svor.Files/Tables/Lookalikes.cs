using Svor.Model.Settings;

namespace Svor.Files.Tables;

/// <summary>Tells when a column or a file that is not read looks like one that is wanted: cut short, misspelt or translated.</summary>
internal static class Lookalikes
{
    // Stata and SPSS once cut names to 8 characters, and shapefiles cut them to 10.
    private const int ShortestCut = 8;

    /// <summary>The wanted name that this one may stand for, or null. A unit in brackets is passed over.</summary>
    public static string? Meant(string name, IEnumerable<string> wanted)
    {
        var bare = name.Split('(', '[')[0].Trim();
        string[] names = [.. wanted];
        return Array.Find(names, one => Translates(bare, one))
            ?? Array.Find(names, one => IsCutShort(bare, one))
            ?? Spelling.NearMiss(bare, names.Where(one => Math.Abs(one.Length - bare.Length) <= 2 && !SaysOtherwise(bare, one)));
    }

    /// <summary>Whether the name says what the wanted one says, in other words, another order or another language.</summary>
    public static bool Translates(string name, string wanted)
    {
        if ((NameWords.Of(name), NameWords.Of(wanted)) is not ({ Count: > 0 } said, { } meant))
        {
            return false;
        }

        // A column of households holds their ids, and the mode of a trip is a mode.
        said.UnionWith(meant.Where(word => word == "id"));
        said.RemoveWhere(word => word == "trip" && !meant.Contains(word) && said.Count > 1 && !said.Contains("id"));
        return said.SetEquals(meant);
    }

    /// <summary>A warning for each unused column that looks like an absent one.</summary>
    public static IEnumerable<string> Columns(string file, IEnumerable<string> unused, IReadOnlyCollection<string> absent) =>
        from name in unused
        let meant = Meant(name, absent)
        where meant is not null
        select $"{file}: column {Spelling.Quote(name)} is not used. If it is {meant}, rename it.";

    /// <summary>The wanted file, such as <c>zones.csv</c>, that this one may stand for, or null. Endings and years do not count.</summary>
    public static string? MeantFile(string file, IReadOnlyCollection<string> wanted)
    {
        var stem = string.Concat(FileNames.Stem(file).Where(c => !char.IsAsciiDigit(c))).Trim('_', '-', ' ');
        var meant = Meant(stem, wanted.Select(FileNames.Stem));
        return wanted.FirstOrDefault(name => FileNames.Stem(name) == meant);
    }

    private static bool IsCutShort(string name, string wanted) =>
        name.Length >= ShortestCut && Spelling.Fold(wanted).StartsWith(Spelling.Fold(name), StringComparison.Ordinal);

    /// <summary>Two names made of known words are no slips for one another, as <c>node</c> is none for <c>mode</c>.</summary>
    private static bool SaysOtherwise(string name, string wanted) =>
        NameWords.Of(name) is { } said && NameWords.Of(wanted) is { } meant && !said.SetEquals(meant);
}
