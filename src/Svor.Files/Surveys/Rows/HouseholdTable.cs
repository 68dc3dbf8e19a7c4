using Svor.Files.Mappings;
using Svor.Files.Projections;
using Svor.Files.Surveys.Columns;
using Svor.Files.Surveys.Places;
using Svor.Files.Tables;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using Svor.Model.Settings;

namespace Svor.Files.Surveys.Rows;

/// <summary>
/// Reads households. A flawed row keeps whatever could be read, since its trips can be planned without a home.
/// In a flat table, a household's rows repeat it, and the first of them counts.
/// </summary>
internal sealed class HouseholdTable
{
    // Larger counts are codes for "no answer", such as 99 and 995.
    private const int MostVehicles = 50;
    private const int MostFlawsQuoted = 5;

    private readonly Table table;
    private readonly bool flat;
    private readonly IdColumns id;
    private readonly PlaceColumns home;
    private readonly Column vehicles;
    private readonly IdColumns cluster;
    private readonly Column synthetic;
    private readonly WeightColumn weight;
    private readonly RowFilter filter;
    private readonly UniqueIds ids;
    private readonly PackedHouseholds households = new();
    private readonly IdNumbers numbers = new();
    private readonly IdNumbers leftOut = new();
    private readonly OrderedDictionary<string, int> contradicted = new(StringComparer.Ordinal);
    private readonly List<string> flaws = [];
    private readonly List<int> rows = [];
    private int homeless;
    private int uncounted;

    public HouseholdTable(Table table, TableMapping mapping, Projection? projection, Zones zones, bool flat)
    {
        this.table = table;
        this.flat = flat;
        Columns = new FieldColumns(table.Header, table.File, flat ? mapping with { Fields = Field.OfFlatHouseholds } : mapping);
        Columns.Require("household_id");
        id = IdColumns.Of(Columns, "household_id");
        vehicles = Columns.Find("vehicles");
        cluster = IdColumns.Of(Columns, "cluster_id");
        home = new PlaceColumns(Columns, "home_", projection, zones, mayBeAbsent: true);
        synthetic = Columns.Find("synthetic");
        weight = new WeightColumn(Columns, table.Header, id.Name);
        filter = new RowFilter(Columns);
        ids = new UniqueIds(table.File, id.Name, "Keep one row for each household.");
    }

    public FieldColumns Columns { get; }

    /// <summary>Whether a row that was read is marked as synthetic.</summary>
    public bool IsSynthetic { get; private set; }

    /// <summary>False if the table has no column for them.</summary>
    public bool HasHomes => !home.IsAbsent;

    public bool Has(string household) => numbers.Find(household) is not null;

    /// <summary>Whether the mapping's choice of rows left a household out.</summary>
    public bool LeavesOut(string household) => leftOut.Count > 0 && leftOut.Find(household) is not null && !Has(household);

    /// <exception cref="Model.InputException">An id is repeated, or there is no household.</exception>
    public (IReadOnlyList<Household> Households, PlaceSource Homes) Read(SurveyNotes notes)
    {
        Columns.Check();
        for (var cells = new Cells(table); cells.NextRow();)
        {
            Take(cells);
        }

        ids.Check();
        if (households.Count == 0)
        {
            throw Columns.NoRows("household");
        }

        notes.AddRows(table.File, households.Count, "household", filter);
        flaws.Take(MostFlawsQuoted).ToList().ForEach(flaw => notes.Add(NoteKind.Warning, flaw));
        Warn(flaws.Count > MostFlawsQuoted ? flaws.Count : 0, "flawed row", "in all.");
        if (contradicted.Count > 0)
        {
            var (name, row) = contradicted.GetAt(0);
            Warn(contradicted.Count, "household", "whose rows disagree on the home, vehicles or cluster, such as " +
                $"{Spelling.Quote(name)} in row {row}. The first row counts. Check that household_id is unique.");
        }

        Warn(HasHomes ? homeless : 0, "household", "with no home, kept but not clustered by residence.");
        Warn(uncounted < households.Count ? uncounted : 0, "household", "with vehicles empty, counted as owning none.");
        return (weight.Finish(households, notes), home.Finish(rows));

        void Warn(int count, string noun, string rest) => notes.AddCount(NoteKind.Warning, table.File, count, noun, rest);
    }

    private void Take(Cells cells)
    {
        var name = id.Require(cells);
        if (!filter.Admits(cells))
        {
            leftOut.TryAdd(name ?? "", out _);
            return;
        }

        // In a flat table, a row with no household is reported as a trip.
        var isNews = name is null ? !flat : Add(name, cells);
        if (isNews && cells.Flaw is not null)
        {
            var outcome = name is null ? "The row is left out." : "The household is kept without what could not be read.";
            flaws.Add($"{cells.Flaw.Text} {outcome}");
        }
    }

    /// <returns>Whether the household is new.</returns>
    private bool Add(string name, Cells cells)
    {
        // Cells that are out of step with the header could put a home in the wrong place.
        var read = table.FitsHeader
            ? new Household(name, home.Read(cells), cells.Count(vehicles, MostVehicles), cluster.Read(cells))
            : new Household(name, Home: null);
        IsSynthetic |= table.FitsHeader && cells.Truth(synthetic) == true;
        var isNew = numbers.TryAdd(name, out var index);
        weight.Read(cells, index, table.FitsHeader);
        if (isNew)
        {
            households.Add(read);
            homeless += read.Home is null ? 1 : 0;
            uncounted += read.Vehicles is null ? 1 : 0;
            rows.Add(cells.Row);
            return true;
        }

        if (!flat)
        {
            ids.AddRepeat(name, cells.Row, rows[index]);
        }

        // A later row may leave out what the first one said.
        var first = households[index];
        if (first != new Household(name, read.Home ?? first.Home, read.Vehicles ?? first.Vehicles, read.ClusterId ?? first.ClusterId))
        {
            contradicted.TryAdd(name, cells.Row);
        }

        return false;
    }
}
