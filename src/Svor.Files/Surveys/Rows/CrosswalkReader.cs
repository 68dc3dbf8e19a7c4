using Svor.Files.Mappings;
using Svor.Files.Tables;
using Svor.Files.Tables.Numbers;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Surveys.Rows;

/// <summary>Reads a <see cref="Crosswalk"/> from the tables that a mapping names.</summary>
internal sealed class CrosswalkReader
{
    private readonly Dictionary<string, string> zones = new(StringComparer.Ordinal);
    private readonly List<string> files = [];

    private string Files => string.Join(" and ", files.Distinct());

    /// <summary>Null if the mapping names none, or its preset finds that the survey needs none.</summary>
    /// <exception cref="InputException">A table is missing or flawed.</exception>
    public static Crosswalk? Read(SurveyTables tables, Mapping mapping, Zones known, SurveyNotes notes)
    {
        var reader = new CrosswalkReader();
        var isSought = mapping.Crosswalk.All(source => source.MayBeAbsent);
        foreach (var source in known.AreKnown ? mapping.Crosswalk : [])
        {
            reader.Add(tables, source, mapping.Zones.Options);
        }

        if (isSought && reader.zones.Count == 0 && mapping.Crosswalk.Count > 0 && known.OfSkims is not null && tables.Has("maz"))
        {
            throw new InputException("The survey has a table of micro-zones, but none that gives each MAZ its TAZ, which skims need. " +
                $"Add the model's land_use.csv. {CrosswalkSource.Cure} If the skims have the trips' own zones, set \"crosswalk\": null.");
        }

        if (reader.zones.All(pair => pair.Key == pair.Value) || (isSought && reader.HasOwnCentroids(known)))
        {
            return null;
        }

        notes.Add(isSought ? NoteKind.Guessed : NoteKind.Read, $"{reader.Files}: the survey's " +
            $"{Wording.Count(reader.zones.Count, "zone")} are looked up as the {reader.zones.Values.Distinct().Count()} that hold " +
            $"them.{(isSought ? " In mapping.json, \"crosswalk\": null takes them as written." : "")}");
        return new Crosswalk(reader.zones, reader.Files);
    }

    /// <summary>Whether the centroids are those of the small zones, which are then the better places.</summary>
    private bool HasOwnCentroids(Zones known)
    {
        return known.OfSkims is null && Share(zones.Keys) >= Share(zones.Values.Distinct());

        double Share(IEnumerable<string> ids) => ids.Average(id => known.Find(id) is null ? 0.0 : 1.0);
    }

    private void Add(SurveyTables tables, CrosswalkSource source, TableOptions options)
    {
        if ((Alternatives.Of(source.File).FirstOrDefault(tables.Has) ?? (source.MayBeAbsent ? null : source.File)) is not { } file)
        {
            return;
        }

        using var table = tables.OpenOther(file, options, [.. Alternatives.Of(source.From), .. Alternatives.Of(source.To)]);
        var (from, to) = (Column(source.From), Column(source.To));
        if (source.MayBeAbsent && !(from.Exists && to.Exists))
        {
            return;
        }

        if (!source.MayBeAbsent)
        {
            table.Header.Check();
        }

        var before = zones.Count;
        for (var cells = new Cells(table); cells.NextRow();)
        {
            if (cells.Flaw is null && (cells.Text(from), cells.Text(to)) is ({ } small, { } large))
            {
                (small, large) = (NumberText.WithoutPointZero(small), NumberText.WithoutPointZero(large));
                if (!zones.TryAdd(small, large) && zones[small] != large)
                {
                    throw new InputException($"{table.File}, row {cells.Row}, column {to.Name}: zone {Spelling.Quote(small)} is in both " +
                        $"{Spelling.Quote(zones[small])} and {Spelling.Quote(large)}. Keep one, or name the table to trust as crosswalk.");
                }

                if (zones.Count > Limits.Rows)
                {
                    throw Limits.Passed(table.File, Limits.Rows, "zones");
                }
            }
        }

        if (zones.Count > before)
        {
            files.Add(table.File);
        }

        Column Column(string name) => table.Header.Require(
            Alternatives.Of(name).FirstOrDefault(table.Header.Has) ?? name, "Add it, or correct crosswalk in mapping.json.");
    }
}
