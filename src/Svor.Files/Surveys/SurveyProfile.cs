using Svor.Files.Mappings;
using Svor.Files.Storage;
using Svor.Files.Surveys.Columns;
using Svor.Files.Surveys.Rows;
using Svor.Files.Tables;
using Svor.Model;

namespace Svor.Files.Surveys;

/// <summary>What a mapping makes of one table.</summary>
/// <param name="Key">The table's key in a mapping.</param>
/// <param name="File">Its name.</param>
/// <param name="Columns">The fields that were found.</param>
/// <param name="Missing">The fields that are needed and were not.</param>
/// <param name="Unused">The columns that no field took.</param>
/// <param name="Fits">Whether no column is missing or in doubt.</param>
internal sealed record TableProfile(
    string Key, string File, IReadOnlyList<ColumnProfile> Columns, IReadOnlyList<string> Missing, IReadOnlyList<string> Unused, bool Fits);

/// <summary>A field, its columns and a few of their cells. These are personal data, for the user's terminal alone.</summary>
internal sealed record ColumnProfile(string Field, IReadOnlyList<string> Names, IReadOnlyList<string> Examples);

/// <summary>How far a mapping fits a survey. Unlike reading, this never fails: it leaves out what it cannot open.</summary>
internal sealed class SurveyProfile
{
    private const int ExampleRows = 200;
    private const int MostExamples = 3;

    private readonly List<TableProfile> tables = [];
    private string tripsFile = "";

    private SurveyProfile(SurveySource source, Mapping mapping, int mostRows)
    {
        Codes = new SurveyCodes(mapping);
        Attempt(() => Look(new SurveyTables(source, mapping), mapping, mostRows));
    }

    public IReadOnlyList<TableProfile> Tables => tables;

    public SurveyCodes Codes { get; }

    public bool IsRequests { get; private set; }

    /// <summary>Whether the trips were found, and their households unless they are requests.</summary>
    public bool HasTables => tables.Count(table => table.Key != "zones") == (IsRequests ? 1 : 2);

    public IEnumerable<SurveyNote> CodeNotes => Codes.Notes(tripsFile);

    /// <summary>Counts the codes of every trip.</summary>
    public static SurveyProfile Of(SurveySource source, Mapping mapping) => new(source, mapping, int.MaxValue);

    /// <summary>Reads only the first rows, which is enough for the columns and their examples.</summary>
    public static SurveyProfile Glance(SurveySource source, Mapping mapping) => new(source, mapping, ExampleRows);

    private static void Attempt(Action look)
    {
        try
        {
            look();
        }
        catch (InputException)
        {
            // Reading the survey meets the same problem, and reports it.
        }
    }

    private void Look(SurveyTables found, Mapping mapping, int mostRows)
    {
        var zones = new Zones { Centroids = found.Zones is null ? null : [] };
        var flat = found.IsFlat();
        mapping = RideRequests.Recognise(found, mapping);
        IsRequests = mapping.IsRequests;
        At(found.Zones, mapping.Zones, table =>
        {
            var columns = new FieldColumns(table.Header, table.File, mapping.Zones);
            Zones.Columns(columns, mapping.Projection);
            Scan(table, [columns], ExampleRows);
        });
        At(flat ? null : found.Households, mapping.Households, table => Scan(table, [Households(table)], ExampleRows));
        At(found.Trips, mapping.Trips, table =>
        {
            var trips = new TripColumns(table, mapping, zones);
            var filter = new RowFilter(trips.Fields);
            tripsFile = table.File;
            FieldColumns[] readers = flat && !IsRequests ? [Households(table), trips.Fields] : [trips.Fields];
            Scan(table, readers, mostRows, cells => Count(cells, trips, filter));
        });

        FieldColumns Households(Table table) => new HouseholdTable(table, mapping.Households, mapping.Projection, zones, flat).Columns;

        void At(string? file, TableMapping part, Action<Table> look) => Attempt(() =>
        {
            if (file is not null)
            {
                using var table = found.Open(file, part);
                look(table);
            }
        });
    }

    private void Count(Cells cells, TripColumns trips, RowFilter filter)
    {
        if (!filter.Admits(cells))
        {
            return;
        }

        foreach (var column in (ReadOnlySpan<Column>)[trips.OriginPurpose, trips.Purpose])
        {
            Codes.Purposes.Find(cells[column])?.Count += column.Exists ? 1 : 0;
        }

        Codes.Modes.Find(cells[trips.Mode])?.Count += trips.Mode.Exists ? 1 : 0;
    }

    private void Scan(Table table, FieldColumns[] readers, int mostRows, Action<Cells>? count = null)
    {
        var samples = new List<(IdColumns Columns, List<string> Examples)>();
        foreach (var reader in readers)
        {
            var columns = new List<ColumnProfile>();
            foreach (var (field, from) in reader.Found)
            {
                samples.Add((IdColumns.Of(reader, field), []));
                columns.Add(new ColumnProfile(field, [.. from.Select(column => table.Header.Names[column.Index])], samples[^1].Examples));
            }

            tables.Add(new TableProfile(
                reader.Mapping.Key, table.File, columns, [.. reader.Missing], [.. table.Header.Unused], Fits: !reader.Problems.Any()));
        }

        var cells = new Cells(table);
        for (var row = 0; row < mostRows && cells.NextRow(); row++)
        {
            count?.Invoke(cells);
            foreach (var (columns, examples) in row < ExampleRows ? samples : [])
            {
                if (examples.Count < MostExamples && columns.Read(cells) is { } example && !examples.Contains(example))
                {
                    examples.Add(example);
                }
            }
        }
    }
}
