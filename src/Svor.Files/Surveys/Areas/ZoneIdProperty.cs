using System.Globalization;
using Svor.Files.Mappings;
using Svor.Files.Shapes;
using Svor.Files.Tables;
using Svor.Files.Tables.Numbers;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Surveys.Areas;

/// <summary>
/// Which property of a layer is the zone's id: the one that the mapping names, or else the one that holds the ids in use. A GIS's row
/// numbers hold any small ids by chance, so among those that fit about as well, the name decides.
/// </summary>
internal static class ZoneIdProperty
{
    private const double NearlyAsWell = 0.9;
    private const int RowNumber = 3;

    /// <summary>An id without what spreadsheets drop and census codes differ in: leading zeros, and hyphens between parts.</summary>
    public static string Loose(string id) => NumberText.WithoutPointZero(id).Replace("-", "", StringComparison.Ordinal).TrimStart('0');

    /// <summary>A feature's id, or null if it has none.</summary>
    /// <exception cref="InputException">No property fits, or two do that put the zones in different places.</exception>
    public static Func<ShapeFeature, string?> Choose(ShapeLayer layer, TableMapping mapping, IReadOnlySet<string> used, SurveyNotes notes)
    {
        List<string> names = [.. layer.Features.SelectMany(feature => feature.Properties.Keys).Distinct(StringComparer.OrdinalIgnoreCase)];
        if (mapping.Columns.GetValueOrDefault("zone_id") is { Count: > 0 } given
            && (!given.Any(Alternatives.MayBeAbsent) || given.All(name => Find(names, name) is not null)))
        {
            string[] parts = [.. given.Select(name => Require(layer, names, name))];
            var join = mapping.Joins.GetValueOrDefault("zone_id", IdJoin.Hyphens);
            return one => parts.All(one.Properties.ContainsKey) ? join.Join(parts.Select(part => Value(one, part)!)) : null;
        }

        if (names.Count == 0 && used.Count == 0)
        {
            return feature => feature.Number.ToString(CultureInfo.InvariantCulture);
        }

        var chosen = ByValues(layer, names, mapping, [.. used.Select(Loose)], used, notes);
        return feature => Value(feature, chosen);
    }

    /// <exception cref="InputException">The layer has no such property.</exception>
    public static string Require(ShapeLayer layer, List<string> names, string name) => Find(names, name) ?? throw new InputException(
        $"{layer.File} has no property {Spelling.Quote(name)}, which the mapping names under zones. {Spelling.Suggest(name, names)}");

    private static string? Find(List<string> names, string name) => Alternatives.Of(name).Prepend(name)
        .Select(choice => names.Find(held => Header.Key(held) == Header.Key(choice))).FirstOrDefault(held => held is not null);

    private static string? Value(ShapeFeature feature, string name) =>
        feature.Properties.TryGetValue(name, out var text) ? NumberText.WithoutPointZero(text) : null;

    private static string ByValues(
        ShapeLayer layer, List<string> names, TableMapping mapping, HashSet<string> wanted, IReadOnlySet<string> used, SurveyNotes notes)
    {
        var holders = layer.Features
            .SelectMany(feature => feature.Properties.Select(one => (one.Key, Id: Loose(one.Value), feature.Number)))
            .GroupBy(cell => cell.Key, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(cells => cells.Key, cells => cells.ToLookup(cell => cell.Id, cell => cell.Number));
        var hits = names.ToDictionary(name => name, name => holders[name].Count(id => wanted.Contains(id.Key)));
        var most = hits.Values.DefaultIfEmpty().Max();
        if (most == 0 && wanted.Count > 0)
        {
            var shown = names.OrderBy(Rank).Select(name =>
                $"{name} {Spelling.Quote(layer.Features.Select(feature => Value(feature, name)).First(text => text is not null))}");
            throw new InputException(
                $"{layer.File}: no property holds the zones in use, such as {Spelling.Quote(used.Min(StringComparer.Ordinal))}. " +
                $"It has {(names.Count == 0 ? "no properties" : Wording.List([.. shown]))}. Give the zones that the survey was coded to, " +
                $"or name the property or the parts of the id in mapping.json: {mapping.Example("zone_id", "...")}.");
        }

        var fitting = names.FindAll(name => hits[name] >= most * NearlyAsWell);
        var finest = fitting.Max(name => holders[name].Count);
        fitting.RemoveAll(name => Rank(name) > 0 && holders[name].Count * 2 < finest);
        fitting = [.. fitting.OrderBy(Rank).ThenByDescending(name => hits[name])];
        var chosen = fitting[0];
        var rival = fitting.Find(name => wanted.Any(id =>
            holders[name].Contains(id) && holders[chosen].Contains(id) && !holders[name][id].Intersect(holders[chosen][id]).Any()));
        if (rival is not null && Rank(rival) == Rank(chosen))
        {
            throw new InputException($"{layer.File}: {Spelling.Quote(chosen)} and {Spelling.Quote(rival)} could each be the zone's id, " +
                $"and they put the zones in different places. Say which in mapping.json: {mapping.Example("zone_id", chosen)}.");
        }

        var doubted = Rank(chosen) == RowNumber && wanted.Count > 0;
        var holds = wanted.Count > 0 ? FormattableString.Invariant($", which holds {hits[chosen]:N0} of the {wanted.Count:N0} in use") : "";
        var caveat = doubted ? " It may be only a row number." : rival is null ? "" : $" {Spelling.Quote(rival)} would give other places.";
        notes.Add(
            doubted ? NoteKind.Warning : NoteKind.Guessed,
            $"{layer.File}: the zone's id is {Spelling.Quote(chosen)}{holds}.{caveat} To change it, name zone_id in mapping.json.");
        return chosen;
    }

    /// <summary>The lower, the more the name is like that of a zone's id.</summary>
    private static int Rank(string name) => Header.Key(name).TrimEnd("0123456789".ToCharArray()) switch
    {
        "zoneid" or "zone" or "zoneno" or "zona" or "zonaid" or "idzona" or "taz" or "tazid" or "locationid" or "geoid" => 0,
        "id" or "no" or "code" => 1,
        "objectid" or "fid" or "oid" or "ogcfid" or "gid" or "cartodbid" or "index" => RowNumber,
        _ => 2,
    };
}
