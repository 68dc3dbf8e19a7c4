using System.Text.Json;
using System.Text.Json.Nodes;
using Svor.Files.Plans;
using Svor.Files.Storage;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Files.Travel;
using Svor.Model.Travel;

namespace Svor.Files.Areas;

/// <summary>
/// A plan folder less one household, with nothing solved again. Only the files that <see cref="PlanReader.Read"/> needs are kept: the
/// rest draw on every household in ways that cannot be taken apart. No more than one area is in memory at a time.
/// </summary>
internal sealed class RedactedPlan
{
    private const int CellsInDegree = 100;

    private static readonly string[] TablesKept = [TripsCsv.Name, ItinerariesCsv.Name, HouseholdsCsv.Name, ClustersCsv.Name];

    private readonly RangeOpener open;
    private readonly AreaIndex? index;

    // Rows count from zero below the header of their area.
    private readonly HashSet<(string Table, int Area, int Row)> erased = [];
    private readonly HashSet<GeoPoint?> ownPlaces = [];
    private readonly List<(string Id, string? ClusterId)> emptyCars = [];

    /// <exception cref="Model.InputException">A file is missing or damaged.</exception>
    public RedactedPlan(RangeOpener open, string householdId)
    {
        this.open = open;
        index = AreaIndex.Read(Whole);
        foreach (var (area, folder) in FoldersOf(index, open).Index())
        {
            if (index is null || Names(folder, HouseholdsCsv.Name, householdId) || Names(folder, TripsCsv.Name, householdId))
            {
                Erase(area, PlanReader.Read(folder), householdId);
            }
        }
    }

    /// <summary>Whether the folder had the household at all.</summary>
    public bool HadHousehold => erased.Count > 0;

    /// <summary>The cars that have no stop left, and so are no longer in the files, with their clusters.</summary>
    public IReadOnlyList<(string Id, string? ClusterId)> EmptyCars => emptyCars;

    /// <summary>The middle of a place's cell, which is about a kilometre across. A zone is nobody's own, and stays.</summary>
    public static GeoPoint Blurred(GeoPoint place) => place.Zone is not null ? place : new(Middle(place.Lat, 90), Middle(place.Lon, 180));

    /// <summary>Those of some places at which a plan has a stop.</summary>
    public static List<GeoPoint> StopsAmong(IReadOnlySet<GeoPoint> places, RangeOpener open) =>
    [
        .. FoldersOf(AreaIndex.Read(name => open(name, null)), open).SelectMany(StopsIn).Select(stop => stop.Place)
            .Where(places.Contains).Distinct(),
    ];

    /// <summary>The others' rows are as they were. The files must be written in order, since areas.json tells of those before it.</summary>
    public IReadOnlyList<PlanFile> Files()
    {
        var summary = PlanReader.ReadSummary(Whole);
        var settings = SummaryJson.Read(summary).Settings;

        // A depot that Svor chose is the end of some trip.
        var depot = settings.Depot is { } place && ownPlaces.Contains(place) && !OthersStopAt(place) ? Blurred(place) : (GeoPoint?)null;
        Dictionary<(string Table, int Area), ByteRange> written = [];
        return
        [
            .. TablesKept.Select(name => new PlanFile(name, PlanFile.CsvType, stream => Copy(name, stream, written))),
            .. PlanReader.ReadTravel(Whole, settings.Travel) is { } travel ? [TravelBin.Of(travel)] : Array.Empty<PlanFile>(),
            .. index is null ? Array.Empty<PlanFile>() : [index.ToFile() with { Write = stream => Reindexed().ToFile().Write(stream) }],
            new(SummaryJson.Name, "application/json", stream => JsonFile.Write(stream, WithDepot(summary, depot).WriteTo)),
        ];

        AreaIndex Reindexed() => index with
        {
            Areas =
            [
                .. index.Areas.Select((area, position) => area with
                {
                    Tables = TablesKept.ToDictionary(name => name, name => written[(name, position)]),
                    Summary = WithDepot(area.Summary, depot),
                }),
            ],
        };
    }

    private static double Middle(double degrees, int most) => Math.Min(most, (Math.Floor(degrees * CellsInDegree) + 0.5) / CellsInDegree);

    private static IEnumerable<Func<string, Stream>> FoldersOf(AreaIndex? index, RangeOpener open) =>
        index?.Areas.Select((_, area) => index.Folder(area, open)) ?? [name => open(name, null)];

    /// <summary>A quick look at a table's first two columns, one of which is the household's.</summary>
    private static bool Names(Func<string, Stream> folder, string name, string householdId)
    {
        using var table = new CsvTable(name, folder(name), columns: 2);
        var (cells, household) = (new Cells(table), table.Header.Require("household_id"));
        return cells.ReadAll(() => cells.Text(household) == householdId).Contains(true);
    }

    private static List<StoredStop> StopsIn(Func<string, Stream> folder)
    {
        using var table = new CsvTable(ItinerariesCsv.Name, folder(ItinerariesCsv.Name));
        return ItinerariesCsv.Read(table);
    }

    private static JsonElement WithDepot(JsonElement summary, GeoPoint? depot)
    {
        var changed = JsonObject.Create(summary)!;
        if (depot is { } place)
        {
            changed["settings"]!["depot"] = JsonSerializer.SerializeToNode(place);
        }

        return JsonSerializer.SerializeToElement(changed);
    }

    private Stream Whole(string name) => open(name, null);

    private void Erase(int area, StoredPlan plan, string householdId)
    {
        var trips = Take(TripsCsv.Name, plan.Trips, trip => trip.HouseholdId == householdId);
        var ids = trips.Select(trip => trip.Id).ToHashSet(StringComparer.Ordinal);
        var stops = Take(ItinerariesCsv.Name, plan.Stops, stop => ids.Contains(stop.TripId));
        var busy = plan.Stops.Where(stop => !ids.Contains(stop.TripId)).Select(stop => stop.VehicleId);
        emptyCars.AddRange(stops.ExceptBy(busy, stop => stop.VehicleId).Select(stop => (stop.VehicleId, stop.ClusterId)));
        ownPlaces.UnionWith(trips.SelectMany(trip => new[] { trip.Origin, trip.Destination }));
        ownPlaces.UnionWith(Take(HouseholdsCsv.Name, plan.Households, household => household.Id == householdId).Select(one => one.Home));

        List<T> Take<T>(string table, IReadOnlyList<T> rows, Func<T, bool> isOwn)
        {
            var own = rows.Index().Where(row => isOwn(row.Item)).ToList();
            erased.UnionWith(own.Select(row => (table, area, row.Index)));
            return own.ConvertAll(row => row.Item);
        }
    }

    private bool OthersStopAt(GeoPoint place) => FoldersOf(index, open).Index().Any(area => StopsIn(area.Item).Index()
        .Any(stop => stop.Item.Place == place && !erased.Contains((ItinerariesCsv.Name, area.Index, stop.Index))));

    /// <summary>Writes one header and every area's rows, and notes where those then lie.</summary>
    private void Copy(string table, Stream target, Dictionary<(string Table, int Area), ByteRange> written)
    {
        var offset = 0L;
        foreach (var (area, folder) in FoldersOf(index, open).Index())
        {
            using var source = folder(table);
            var lengths = RawRecords.Copy(source, target, row => row == 0 ? area == 0 : !erased.Contains((table, area, row - 1)));
            written[(table, area)] = new ByteRange(offset + lengths.Header, lengths.Rows);
            offset += lengths.Header + lengths.Rows;
        }
    }
}
