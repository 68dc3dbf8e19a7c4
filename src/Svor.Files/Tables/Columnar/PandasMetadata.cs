using System.Globalization;
using System.Text.Json.Nodes;

namespace Svor.Files.Tables.Columnar;

/// <summary>What pandas keeps beside a Parquet file's columns, and without which they would be misread.</summary>
internal sealed class PandasMetadata(string? json)
{
    private readonly JsonNode? root = json is null ? null : JsonNode.Parse(json);

    /// <summary>A named index that counts evenly, such as trip ids from 1, is stored as its start and step, and not as a column.</summary>
    public (string Name, long Start, long Step)? RangeIndex(long rows)
    {
        if (root?["index_columns"] is not JsonArray { Count: 1 } indexes || indexes[0] is not JsonObject index
            || index["name"] is not { } name)
        {
            return null;
        }

        // A program that drops rows may hand the old description on, and pandas then ignores it too.
        var (start, stop, step) = ((long)index["start"]!, (long)index["stop"]!, (long)index["step"]!);
        return Math.Ceiling((stop - start) / (double)step) == rows ? (name.ToString(), start, step) : null;
    }

    /// <summary>The zone in which a column's instants were shown. Null if it is not given, or this system does not know it.</summary>
    public TimeZoneInfo? Zone(string column) => Entry(column)?["metadata"]?["timezone"]?.ToString() switch
    {
        null or "UTC" => null,
        ['+' or '-', ..] and var offset => TimeZoneInfo.CreateCustomTimeZone(
            offset, TimeSpan.Parse(offset.TrimStart('+'), CultureInfo.InvariantCulture), offset, offset),
        var name => TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null,
    };

    /// <summary>For a column of durations, which Parquet stores as bare numbers, how many make a second.</summary>
    public double? UnitsPerSecond(string column) => Entry(column)?["numpy_type"]?.ToString() switch
    {
        "timedelta64[s]" => 1,
        "timedelta64[ms]" => 1e3,
        "timedelta64[us]" => 1e6,
        "timedelta64[ns]" => 1e9,
        _ => null,
    };

    private JsonNode? Entry(string column) =>
        root?["columns"]?.AsArray().FirstOrDefault(entry => (entry?["field_name"] ?? entry?["name"])?.ToString() == column);
}
