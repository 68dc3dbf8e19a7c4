using Svor.Files.Storage;
using Svor.Files.Tables;
using Svor.Files.Tables.Csv;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using Svor.Model.Travel;

namespace Svor.Files.Plans;

/// <summary>A row of legs.csv.</summary>
internal readonly record struct StoredLeg(string VehicleId, Leg Leg);

/// <summary>legs.csv: each vehicle's day without gaps, in order.</summary>
internal static class LegsCsv
{
    public const string Name = "legs.csv";

    private const double MostKm = 1e9;

    public static CsvLayout<StoredLeg> Layout { get; } = new CsvLayout<StoredLeg>()
        .Text("vehicle_id", row => row.VehicleId)
        .Word<LegKind>("kind", row => row.Leg.Kind)
        .Time("start", row => row.Leg.Start)
        .Time("end", row => row.Leg.End)
        .Number("km", row => (decimal)Math.Round(row.Leg.Km, 3), "0.###")
        .Place("from_", row => row.Leg.From)
        .Place("to_", row => row.Leg.To)
        .Whole("people", row => row.Leg.People);

    public static PlanFile Of(Plan plan)
    {
        var hasZones = PlanFiles.HasZones(plan);
        var layout = Layout.WithZone(hasZones, "from_", row => row.Leg.From).WithZone(hasZones, "to_", row => row.Leg.To);
        var rows = plan.Vehicles.Zip(plan.Days).SelectMany(pair => pair.Second.Legs, (pair, leg) => new StoredLeg(pair.First.Id, leg));
        return PlanFile.Csv(Name, layout, rows);
    }

    public static List<StoredLeg> Read(CsvTable table)
    {
        var header = table.Header;
        var cells = new Cells(table);
        var kinds = new Glossary<LegKind>();
        var (vehicle, kind, people) = (header.Require("vehicle_id"), header.Require("kind"), header.Require("people"));
        var (start, end, km) = (header.Require("start"), header.Require("end"), header.Require("km"));
        var (from, to) = (PlaceReader("from_"), PlaceReader("to_"));
        return cells.ReadAll(() => new StoredLeg(
            cells.Text(cells.Filled(vehicle)) ?? "",
            new Leg(
                cells.Word(cells.Filled(kind), kinds) ?? default,
                cells.Time(cells.Filled(start), int.MaxValue) ?? 0,
                cells.Time(cells.Filled(end), int.MaxValue) ?? 0,
                from(),
                to(),
                cells.Number(cells.Filled(km), 0, MostKm) ?? 0,
                cells.Whole(cells.Filled(people)) ?? 0)));

        Func<GeoPoint> PlaceReader(string prefix)
        {
            var (lat, lon, zone) = (header.Require($"{prefix}lat"), header.Require($"{prefix}lon"), header.Find($"{prefix}zone"));
            return () => (zone.Exists ? cells.Place(lat, lon, cells.Filled(zone)) : cells.Place(cells.Filled(lat), lon)) ?? default;
        }
    }
}
