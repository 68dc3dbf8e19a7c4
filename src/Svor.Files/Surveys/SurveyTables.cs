using Svor.Files.Mappings;
using Svor.Files.Shapes;
using Svor.Files.Storage;
using Svor.Files.Tables;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Surveys;

/// <summary>Which of a survey's files hold what: as the mapping says, or else by their usual names. Null where none does.</summary>
internal sealed class SurveyTables
{
    private readonly SurveySource source;
    private readonly Mapping mapping;
    private readonly List<string> opened = [];

    /// <exception cref="InputException">Two files could be meant.</exception>
    public SurveyTables(SurveySource source, Mapping mapping)
    {
        this.source = source;
        this.mapping = mapping;
        Shapes = ShapeFiles.Named(source, mapping.Zones.File);
        Zones = Shapes is null ? Find(mapping.Zones, "zones|zone|centroids|taz") : null;
        TableMapping[] all = [mapping.Households, mapping.Trips, mapping.Zones];
        var choices = all.SelectMany(table => table.Choices).SelectMany(choice => choice.Values.Append(choice.Column));
        var columns = all.SelectMany(table => table.Columns.Values).SelectMany(names => names);
        source.Expect(
            [.. mapping.Purposes.Keys, .. mapping.Modes.Keys, .. choices, .. columns],
            all.Select(table => table.Options.Encoding).FirstOrDefault(encoding => encoding is not null));
        OwnHouseholds = Find(mapping.Households, "households|household|hh");
        var trips = Find(mapping.Trips, mapping.Trips.Rows == RowKind.Places ? "places|place|trips" : "trips|trip|requests");
        Matsim = mapping.MatsimFile is { } named ? source.FindTable(named) ?? named : trips is null ? LonePlans() : null;

        // A table that stands alone must be the whole survey.
        string?[] others = [Zones is null ? null : source.FindTable(Zones), .. All(source).Where(IsOfTravel)];
        var lone = (mapping.Trips.File, OwnHouseholds) is (null, null) && All(source).Except(others).ToList() is [var only] ? only : null;
        Trips = Matsim is null ? trips ?? lone : null;
    }

    public string? Zones { get; }

    /// <summary>The GeoJSON or shapefile that the mapping names in place of a table of zones.</summary>
    public string? Shapes { get; }

    /// <summary>Where there is no table of households, that of trips may hold them too.</summary>
    public string? Households => OwnHouseholds ?? (mapping.Households.File is null ? Trips : null);

    public string? OwnHouseholds { get; }

    public string? Trips { get; }

    public string? Matsim { get; }

    /// <summary>The files that are tables.</summary>
    public static IEnumerable<string> All(SurveySource source) =>
        source.Names.Where(name => name == source.SingleFile ? FileNames.MayBeTable(name) : FileNames.IsSurelyTable(name));

    public Table Open(string name, TableMapping table) => source.OpenTable(
        name,
        table.Key == mapping.Zones.Key ? table.Options : table.Options with { MostRows = Limits.SurveyRows },
        [
            .. table.Columns.Values.SelectMany(names => names).SelectMany(Alternatives.Of),
            .. table.Fields.SelectMany(field => field.Synonyms.Append(field.Name)),
        ]);

    public bool Has(string name) => source.FindTable(name) is not null;

    /// <summary>A further table, which then counts as used.</summary>
    public Table OpenOther(string name, TableOptions options, IEnumerable<string> hoped)
    {
        opened.Add(name);
        return source.OpenTable(name, options with { MostRows = Limits.SurveyRows }, hoped);
    }

    /// <summary>Whether households and trips are one table. In a workbook, only opening them can tell.</summary>
    public bool IsFlat()
    {
        if (Households is null || Trips is null || source.FindTable(Households) != source.FindTable(Trips))
        {
            return false;
        }

        using var households = Open(Households, mapping.Households);
        using var trips = Open(Trips, mapping.Trips);
        return households.File == trips.File;
    }

    /// <exception cref="InputException">A table that is needed, or that the mapping names, is not there.</exception>
    public void Check()
    {
        (TableMapping Table, bool Lacking)[] tables =
        [
            (mapping.Households, Households is null), (mapping.Trips, Trips is null),
            (mapping.Zones, (Zones ?? Shapes) is null && mapping.Zones.File is not null),
        ];
        if (tables.Where(table => table.Lacking).Select(table => table.Table).ToList() is { Count: > 0 } lacking)
        {
            throw new InputException(Lack(lacking));
        }
    }

    public string Lack(IReadOnlyList<TableMapping> tables)
    {
        var names = tables.Select(table => table.File is null ? $"{table.Key}.csv" : Spelling.Quote(table.File)).Distinct();
        var held = source.Names.Any() ? Wording.List([.. source.Names.Select(name => Spelling.Quote(name))]) : "no files";
        var foreign = source.Names.Select(name => FileKinds.ByName(FileNames.Plain(name))).OfType<string>().Take(3).Select(k => $"{k} ");
        var cure = source.SingleFile is not null ? "Give the folder that holds all of its files"
            : source.Names.Any() ? "Add it as CSV, .xlsx or Parquet"
            : "Folders within it are not searched, so put the tables in one folder and give that";
        return $"The survey has no {string.Join(" and no ", names)}. It holds {held}. {string.Concat(foreign)}" +
            $$$"""{{{cure}}}, or name your file in mapping.json: {"{{{tables[0].Key}}}": {"file": "..."}}.""";
    }

    /// <summary>The survey's files that nothing is read from.</summary>
    public IEnumerable<string> Unused()
    {
        string?[] tables = Matsim is null ? [Zones, Households, Trips, .. opened] : [Matsim];
        string?[] used = [SettingsJson.FileName, MappingJson.FileName, .. tables.OfType<string>().Select(source.FindTable)];
        return source.Names.Except(used, StringComparer.OrdinalIgnoreCase).OfType<string>();
    }

    /// <summary>The optional tables that the survey lacks, by their usual names.</summary>
    public List<string> Absent() =>
    [
        .. OwnHouseholds is null && Matsim is null ? ["households.csv"] : Array.Empty<string>(),
        .. Zones is null ? ["zones.csv"] : Array.Empty<string>(),
    ];

    private static bool IsOfTravel(string name) =>
        FileNames.Stem(name).ToLowerInvariant() is "skims" or "node" or "link" or "link_tod" or "config" or "nodes" or "edges";

    private string? Find(TableMapping table, string usual) =>
        Alternatives.Of(table.File ?? usual).Prepend(table.File).OfType<string>()
            .FirstOrDefault(name => source.FindTable(name) is not null);

    /// <summary>A scenario's folder has other XML too, such as its network.</summary>
    private string? LonePlans()
    {
        var xml = source.Names.Where(name => FileNames.Ending(name) == ".xml").ToList();
        var plans = xml.FindAll(name =>
            name.Contains("plan", StringComparison.OrdinalIgnoreCase) || name.Contains("pop", StringComparison.OrdinalIgnoreCase));
        if (plans.Count > 1 && !All(source).Any())
        {
            throw new InputException($"The survey has several files of MATSim plans: {Wording.List(plans)}. " +
                $$$"""Name one in mapping.json: {"matsim": {"file": "{{{plans[0]}}}"}}.""");
        }

        return plans is [var named] ? named : xml is [var only] && !All(source).Any() ? only : null;
    }
}
