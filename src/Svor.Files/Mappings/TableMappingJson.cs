using System.Text.Json.Nodes;
using Svor.Files.Tables;
using Svor.Files.Tables.Times;
using Svor.Model;

namespace Svor.Files.Mappings;

/// <summary>Reads the parts of a mapping that describe tables. A table's own key comes before the same key at the top.</summary>
internal static class TableMappingJson
{
    private const string HouseholdId = "household_id";

    public static (TableMapping Households, TableMapping Trips, TableMapping Zones) Read(MappingObject top)
    {
        var file = top.Text("file");
        var options = Options(top, new TableOptions());
        var households = Table(Part("households"), "households", Field.OfHouseholds, file, options);
        var part = Part("trips");
        var rows = part.Word<RowKind>("rows") ?? RowKind.Trips;
        var trips = Table(part, "trips", rows == RowKind.Places ? Field.OfPlaces : Field.OfTrips, file, options) with { Rows = rows };
        return (WithIdOf(trips, households), WithIdOf(households, trips), Table(Part("zones"), "zones", Field.OfZones, null, options));

        MappingObject Part(string key) => top.Object(key, """{"file": "...", "columns": {...}}""");
    }

    /// <summary>The household's id need be named only once, if both tables call it the same.</summary>
    private static TableMapping WithIdOf(TableMapping other, TableMapping table) =>
        !table.Columns.ContainsKey(HouseholdId) && other.Columns.GetValueOrDefault(HouseholdId) is { Count: > 0 } names
            ? table with
            {
                Columns = table.Columns.Append(new(HouseholdId, [.. names.Select(name => $"{name}?")])).ToDictionary(),
                Joins = table.Joins.Concat(other.Joins.Where(join => join.Key == HouseholdId)).ToDictionary(),
            }
            : table;

    private static TableMapping Table(MappingObject part, string key, IReadOnlyList<Field> fields, string? file, TableOptions options)
    {
        var joins = new Dictionary<string, IdJoin>(StringComparer.Ordinal);
        var table = new TableMapping(
            key,
            fields,
            part.Text("file") ?? file,
            Options(part, options),
            Columns(part.Object("columns", """{"household_id": "HHID"}"""), fields, joins),
            [.. Choices(part, "keep"), .. Choices(part, "drop")]);
        part.RejectOthers(name => fields.Any(field => field.Name == name) ? "Put it inside \"columns\"."
            : name is "timeFormat" or "crs" or "purposes" or "modes" or "spreadMinutes" or "periods" or "crosswalk"
                ? $"Put it at the top, beside \"{key}\"."
                : null);
        return table with { Joins = joins };
    }

    private static Dictionary<string, IReadOnlyList<string>> Columns(
        MappingObject named, IReadOnlyList<Field> fields, Dictionary<string, IdJoin> joins)
    {
        var columns = new Dictionary<string, IReadOnlyList<string>>(StringComparer.Ordinal);
        foreach (var field in fields)
        {
            if (named[field.Name] is null)
            {
                if (named.Keys.Contains(field.Name))
                {
                    columns[field.Name] = [];
                }
            }
            else if (field.IsId && named[field.Name] is JsonObject)
            {
                var id = named.Object(field.Name, "");
                if (id["parts"] is null)
                {
                    named.Reject(field.Name,
                        """needs its columns, as in {"parts": ["COUNTY", "TRACT"], "separator": "", "widths": [3, 6]}.""");
                }

                columns[field.Name] = id.Texts("parts");
                joins[field.Name] = IdJoin.Read(id, columns[field.Name].Count);
                id.RejectOthers();
            }
            else if (named.Texts(field.Name) is var names && names.Length > 1 && !field.IsId)
            {
                named.Reject(field.Name, "takes one column; only an id can be made of several. " +
                    "For hours and minutes, use depart_hour and depart_minute, or arrive_hour and arrive_minute.");
            }
            else if (names is not [""])
            {
                columns[field.Name] = names;
            }
        }

        named.RejectOthers(key => named[key]?.ToString() is { } value && fields.Any(field => field.Name == value)
            ? $"Svor's name comes first, as in \"{value}\": \"your column\"."
            : null);
        return columns;
    }

    private static IEnumerable<RowChoice> Choices(MappingObject part, string key)
    {
        var choices = part.Object(key, """{"DAY_TYPE": ["weekday"]}""");
        return choices.Keys.Select(column => new RowChoice(column, choices.Texts(column), Keep: key == "keep"));
    }

    private static TableOptions Options(MappingObject part, TableOptions inherited) => new()
    {
        Encoding = part.Text("encoding") ?? inherited.Encoding,
        Delimiter = part.Parsed("delimiter", Delimiter) ?? inherited.Delimiter,
        DecimalMark = part.Parsed("decimal", DecimalMark) ?? inherited.DecimalMark,
        DateOrder = part.Word<DateOrder>("dateOrder") ?? inherited.DateOrder,
        Sheet = part.Text("sheet") ?? inherited.Sheet,
        HeaderRow = part.Whole("headerRow", 1, 1_000_000) ?? inherited.HeaderRow,
    };

    private static char? Delimiter(string text) => text switch
    {
        "tab" or "\\t" => '\t',
        [(>= ' ' and <= '~' and not '"') or '\t'] when !char.IsLetterOrDigit(text[0]) => text[0],
        _ => throw new InputException("give one character, such as \";\", or \"tab\"."),
    };

    private static char? DecimalMark(string text) => text is "." or "," ? text[0] : throw new InputException("give \".\" or \",\".");
}
