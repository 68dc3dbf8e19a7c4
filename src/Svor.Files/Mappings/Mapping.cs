using System.Text.Json.Nodes;
using Svor.Files.Projections;
using Svor.Files.Tables;
using Svor.Files.Tables.Times;
using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Files.Mappings;

/// <summary>A survey's layout. What it does not say is as in Svor's own, which is therefore the empty mapping.</summary>
/// <param name="Json">As the user wrote it, without the preset's keys.</param>
/// <param name="Households">The table of households.</param>
/// <param name="Trips">The table of trips, which may be the same one.</param>
/// <param name="Zones">The table of zones, if there is one.</param>
internal sealed record Mapping(JsonObject Json, TableMapping Households, TableMapping Trips, TableMapping Zones)
{
    /// <summary>Meanings by <see cref="CellValue.Key"/>.</summary>
    public required IReadOnlyDictionary<string, Purpose> Purposes { get; init; }

    public required IReadOnlyDictionary<string, Mode> Modes { get; init; }

    public TimeFormat TimeFormat { get; init; }

    /// <summary>Null unless times are the numbers of periods.</summary>
    public Periods? Periods { get; init; }

    /// <summary>What whole hours count instead, if they run far past the day.</summary>
    public Periods? FallbackPeriods { get; init; }

    /// <summary>Whether a time is read as its clock shows, whatever offset from UTC it is marked with.</summary>
    public bool IgnoresOffsets { get; init; }

    /// <summary>From the settings, if they give one other than UTC.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>Null to settle it from the data.</summary>
    public PartyMeaning? Party { get; init; }

    public IReadOnlyList<CrosswalkSource> Crosswalk { get; init; } = [];

    /// <summary>Whether the trips turned out to be ride requests, which have no households.</summary>
    public bool IsRequests { get; init; }

    /// <summary>Null where coordinates are degrees.</summary>
    public Projection? Projection { get; init; }

    public string? Day { get; init; }

    /// <summary>The period over which departures are spread. Null for an hour if they are whole hours, and otherwise none.</summary>
    public int? SpreadMinutes { get; init; }

    /// <summary>The file of MATSim plans that stands in for the tables.</summary>
    public string? MatsimFile { get; init; }

    public required MatsimOptions Matsim { get; init; }
}

/// <summary>Where one table is, and what its columns and rows mean.</summary>
/// <param name="Key">Its key in a mapping.</param>
/// <param name="Fields">What it can give.</param>
/// <param name="File">Null for the usual names.</param>
/// <param name="Options">How to open it.</param>
/// <param name="Columns">For each field that the mapping names, its columns: none for a field that is not to be read.</param>
/// <param name="Choices">Which rows to read.</param>
internal sealed record TableMapping(
    string Key,
    IReadOnlyList<Field> Fields,
    string? File,
    TableOptions Options,
    IReadOnlyDictionary<string, IReadOnlyList<string>> Columns,
    IReadOnlyList<RowChoice> Choices)
{
    public RowKind Rows { get; init; }

    /// <summary>The ids whose parts are not simply joined by hyphens.</summary>
    public IReadOnlyDictionary<string, IdJoin> Joins { get; init; } = new Dictionary<string, IdJoin>();

    /// <summary>What its zones are looked up as, once that has been read.</summary>
    public Crosswalk? Crosswalk { get; init; }

    /// <summary>The JSON that names a field's column, for a message.</summary>
    public string Example(string field, string column) =>
        $$$$"""{"{{{{Key}}}}": {"columns": {"{{{{field}}}}": "{{{{Spelling.Quote(column)[1..^1]}}}}"}}}""";
}

/// <summary>Keeps only, or else drops, the rows whose cell in a column is one of the values.</summary>
internal sealed record RowChoice(string Column, IReadOnlyList<string> Values, bool Keep)
{
    /// <summary>What is so of the rows that it leaves out, such as "county is not King or Pierce".</summary>
    public string Exclusion => $"{Column} is {(Keep ? "not " : "")}{string.Join(" or ", Values.Select(one => one is "" ? "empty" : one))}";
}

/// <summary>Whom the column <c>party</c> counts.</summary>
internal enum PartyMeaning
{
    /// <summary>The people that this row alone stands for.</summary>
    Row,

    /// <summary>All who travel together, including those with rows of their own.</summary>
    Group,

    /// <summary>The group without the traveller.</summary>
    Companions,
}

/// <summary>What to do with a time's offset from UTC.</summary>
internal enum OffsetUse
{
    Apply,
    Ignore,
}

/// <summary>What a row of the table of trips stands for.</summary>
internal enum RowKind
{
    Trips,
    Places,
}
