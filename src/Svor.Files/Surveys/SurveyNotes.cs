using Svor.Files.Mappings;
using Svor.Files.Tables;
using Svor.Model.Settings;

namespace Svor.Files.Surveys;

/// <summary>Gathers the account of one reading.</summary>
internal sealed class SurveyNotes
{
    private readonly List<SurveyNote> notes = [];
    private readonly List<string> lookalikes = [];

    public IReadOnlyList<SurveyNote> All => [.. notes.OrderBy(note => note.Kind)];

    /// <summary>The warnings of files and columns that may be misnamed. If the reading fails, they often hold the cause.</summary>
    public IReadOnlyList<string> OfLookalikes => lookalikes;

    public void Add(NoteKind kind, string text) => notes.Add(new SurveyNote(kind, text));

    public void Add(IEnumerable<SurveyNote> more) => notes.AddRange(more);

    public void AddLookalike(string warning)
    {
        Add(NoteKind.Warning, warning);
        lookalikes.Add(warning);
    }

    /// <summary>Adds a note such as "trips.csv: 3 rows " and the rest, unless the count is zero.</summary>
    public void AddCount(NoteKind kind, string file, int count, string noun, string rest)
    {
        if (count > 0)
        {
            Add(kind, $"{file}: {Wording.Count(count, noun)} {rest}");
        }
    }

    /// <summary>Says how many rows a table gave, and how many the mapping left out.</summary>
    public void AddRows(string file, int rows, string noun, RowFilter filter)
    {
        Add(NoteKind.Read, $"{file}: {Wording.Count(rows, noun)}.");
        Add(filter.Account($"{noun}s").Select(text => new SurveyNote(NoteKind.Ignored, text)));
    }

    /// <summary>Lists the files that nothing was read from. One that looks like a misnamed file of Svor's is a warning.</summary>
    /// <param name="names">The unused files.</param>
    /// <param name="absent">The tables that would have been read, such as <c>zones.csv</c>.</param>
    public void AddUnusedFiles(IEnumerable<string> names, IReadOnlyCollection<string> absent)
    {
        var ignored = new List<string>();
        foreach (var name in names)
        {
            var isJson = name.Contains(".json", StringComparison.OrdinalIgnoreCase);
            var meant =
                isJson ? Spelling.NearMiss(name, [SettingsJson.FileName, MappingJson.FileName]) : Lookalikes.MeantFile(name, absent);
            if (meant is not null && !meant.Equals(FileNames.Plain(name), StringComparison.OrdinalIgnoreCase))
            {
                AddLookalike($"File {Spelling.Quote(name)} is not read as {meant}. If it is meant to be, rename it.");
            }
            else if (FileNames.Stem(name).ToLowerInvariant() is "maz" or "mgra" or "maz_taz" or "crosswalk")
            {
                Add(NoteKind.Warning, $"File {Spelling.Quote(name)} is not read. {CrosswalkSource.Cure}");
            }
            else
            {
                ignored.Add(Spelling.Quote(name));
            }
        }

        if (ignored.Count > 0)
        {
            Add(NoteKind.Ignored, $"{(ignored.Count == 1 ? "File" : "Files")} {Wording.List(ignored)}.");
        }
    }

    /// <summary>Says what was assumed of a table that has been read through, and which of its rows are in doubt.</summary>
    public void AddReading(Table table)
    {
        Add(table.Notes.Select(text => new SurveyNote(NoteKind.Guessed, text)));
        Add(table.Warnings.Select(text => new SurveyNote(NoteKind.Warning, text)));
    }

    /// <summary>Says which of a table's columns go unused. One that looks like a slip is a warning.</summary>
    public void AddColumns(Table table, params FieldColumns[] readers)
    {
        // Parts of a time or a place are too like one another, and like other columns, to be told from a slip.
        string[] absent = [.. readers.SelectMany(reader => reader.Absent).Where(field => !Field.IsPart(field))];
        var ignored = new List<string>();
        foreach (var name in readers.Select(reader => reader.Unused).Aggregate((some, more) => some.Intersect(more)))
        {
            if (Lookalikes.Meant(name, absent) is { } meant)
            {
                AddLookalike($"{table.File}: column {Spelling.Quote(name)} is not used. If it is {meant}, rename it.");
            }
            else
            {
                ignored.Add(Spelling.Quote(name));
            }
        }

        if (ignored.Count > 0)
        {
            Add(NoteKind.Ignored, $"{table.File}: {(ignored.Count == 1 ? "column" : "columns")} {Wording.List(ignored)}.");
        }
    }
}
