using System.Text.Json;
using Svor.Files.Reports.Digests;
using Svor.Files.Storage;
using Svor.Model.Areas;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Reports;

/// <summary>plan.geojson (RFC 7946): areas, vehicles' paths, homes and the depot, in the order to draw them, a feature a line.</summary>
internal sealed class PlanGeoJson
{
    public const string Name = "plan.geojson";
    public const string ContentType = "application/geo+json";

    // About a tenth of a metre, which the RFC suggests.
    private const int Decimals = 6;

    private readonly Stream stream;
    private readonly Utf8JsonWriter json;
    private int features;

    private PlanGeoJson(Stream stream, Utf8JsonWriter json) => (this.stream, this.json) = (stream, json);

    private static ReadOnlySpan<byte> Opening => "{\"type\":\"FeatureCollection\",\"features\":["u8;

    private static ReadOnlySpan<byte> Closing => "\n]}\n"u8;

    public static PlanFile Of(Plan plan, ClusterCells? cells = null) => new(Name, ContentType, stream =>
    {
        stream.Write(Opening);
        if (ClusterCells.CanBeMapped(plan))
        {
            WriteFeatures(stream, follow: false, file =>
            {
                file.WritePlan(plan, cells ?? new ClusterCells(plan));
                file.WriteDepot(plan.Summary, plan.Settings);
            });
        }

        stream.Write(Closing);
    });

    /// <summary>The file of a plan in areas starts with their boxes, if it can be mapped. Each area's features follow.</summary>
    public static void WriteHead(Stream stream, IReadOnlyList<AreaBox> boxes)
    {
        stream.Write(Opening);
        WriteFeatures(stream, follow: false, file =>
        {
            foreach (var (position, box) in boxes.Index())
            {
                file.Start("planning_area");
                file.json.WriteString("area_id", AreaTag.IdOf(position));
                file.End("Polygon", () => file.WritePolygon(box.Ring()));
            }
        });
    }

    public static void WriteArea(Stream stream, Plan area) =>
        WriteFeatures(stream, follow: true, file => file.WritePlan(area, new ClusterCells(area)));

    public static void WriteTail(Stream stream, PlanDigest plan, bool isMapped)
    {
        if (isMapped)
        {
            WriteFeatures(stream, follow: true, file => file.WriteDepot(plan.Summary, plan.Settings));
        }

        stream.Write(Closing);
    }

    private static void WriteFeatures(Stream stream, bool follow, Action<PlanGeoJson> write)
    {
        // The writer flushes its stream after each feature, which must not reach a file or a blob.
        using var text = new MemoryStream();
        using var json = new Utf8JsonWriter(text);
        write(new PlanGeoJson(text, json) { features = follow ? 1 : 0 });
        text.WriteTo(stream);
    }

    /// <summary>The places without those that would be written just as the one before them.</summary>
    private static List<GeoPoint> Corners(GeoPoint[] places) =>
        [.. places.Where((place, i) => i == 0 || Position(place) != Position(places[i - 1]))];

    private static (decimal Lon, decimal Lat) Position(GeoPoint point) =>
        (Math.Round((decimal)point.Lon, Decimals), Math.Round((decimal)point.Lat, Decimals));

    private void WritePlan(Plan plan, ClusterCells cells)
    {
        WriteCells(plan, cells);
        WritePaths(plan);
        WriteHomes(plan);
    }

    private void WriteCells(Plan plan, ClusterCells cells)
    {
        for (var i = 0; i < plan.Clusters.Count; i++)
        {
            var (cluster, fleet) = (plan.Clusters[i], plan.Fleets[i]);
            if (cells.Of(cluster) is { } area)
            {
                Start("area");
                json.WriteString("cluster_id", cluster.Id);
                json.WriteNumber("households", cluster.HouseholdIds.Count);
                json.WriteNumber("vehicles", fleet.Itineraries.Count);
                json.WriteNumber("lower_bound", fleet.LowerBound);
                json.WriteBoolean("optimal", fleet.Optimal);
                End("Polygon", () => WritePolygon(area.Ring));
            }
        }
    }

    private void WritePaths(Plan plan)
    {
        for (var i = 0; i < plan.Vehicles.Count; i++)
        {
            var (id, cluster, itinerary) = plan.Vehicles[i];
            GeoPoint[] depot = cluster is null ? [plan.Demand.Settings.Depot!.Value] : [];
            var path = Corners([.. depot, .. itinerary.Stops.Select(stop => stop.Place), .. depot]);
            if (path.Count < 2)
            {
                // A vehicle may spend its day within one zone, and a GIS calls a line of no length invalid.
                continue;
            }

            Start("path");
            json.WriteString("vehicle_id", id);
            json.WriteString("cluster_id", cluster);
            json.WriteNumber("loaded_km", Math.Round(plan.Distances[i].Loaded, 3));
            json.WriteNumber("empty_km", Math.Round(plan.Distances[i].Empty, 3));
            End("LineString", () => WriteLine(path));
        }
    }

    private void WriteHomes(Plan plan)
    {
        for (var i = 0; i < plan.Demand.Survey.Households.Count; i++)
        {
            if (plan.Demand.Survey.Households[i] is { Home: { } home } household)
            {
                Start("home");
                json.WriteString("household_id", household.Id);
                json.WriteString("cluster_id", plan.Costs[i].ClusterId);
                if (household.Vehicles is { } owned)
                {
                    json.WriteNumber("vehicles", owned);
                }

                End("Point", () => WritePoint(home));
            }
        }
    }

    private void WriteDepot(PlanSummary summary, PlanSettings settings)
    {
        if (summary.Vehicles.Provider > 0)
        {
            Start("depot");
            json.WriteNumber("vehicles", summary.Vehicles.Provider);
            End("Point", () => WritePoint(settings.Depot!.Value));
        }
    }

    /// <summary>Opens a feature and its properties.</summary>
    private void Start(string kind)
    {
        stream.Write(features++ == 0 ? "\n"u8 : ",\n"u8);
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        json.WriteString("kind", kind);
    }

    /// <summary>Closes a feature with its geometry.</summary>
    private void End(string type, Action writeCoordinates)
    {
        json.WriteEndObject();
        json.WriteStartObject("geometry");
        json.WriteString("type", type);
        json.WritePropertyName("coordinates");
        writeCoordinates();
        json.WriteEndObject();
        json.WriteEndObject();
        json.Flush();
        json.Reset();
    }

    private void WritePolygon(IEnumerable<GeoPoint> ring)
    {
        json.WriteStartArray();
        WriteLine(ring);
        json.WriteEndArray();
    }

    private void WriteLine(IEnumerable<GeoPoint> points)
    {
        json.WriteStartArray();
        foreach (var point in points)
        {
            WritePoint(point);
        }

        json.WriteEndArray();
    }

    private void WritePoint(GeoPoint point)
    {
        var (lon, lat) = Position(point);
        json.WriteStartArray();
        json.WriteNumberValue(lon);
        json.WriteNumberValue(lat);
        json.WriteEndArray();
    }
}
