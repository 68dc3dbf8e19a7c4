using System.Collections.Concurrent;
using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Model.Travel.Skims;

/// <summary>
/// Zone-to-zone times and distances, a row for each origin. Two different points of one zone are its diagonal apart. A missing pair
/// takes <see cref="ITravelModel.Unreachable"/> and is infinitely far.
/// </summary>
internal sealed class SkimData(SkimZones zones, int[] seconds, float[] km) : TravelData, ITravelModel
{
    public const int MostZones = 10_000;

    // The check is cubic. Larger skims, and those with gaps, are taken to break the inequality, which is always safe.
    private const int MostZonesChecked = 600;

    private readonly int size = zones.All.Count;
    private readonly Lazy<bool> isMetric = new(() => IsMetric(zones.All.Count, seconds, km));
    private readonly ConcurrentDictionary<int, double[]> roundabout = new();

    public SkimZones Zones => zones;

    public override TravelKind Kind => TravelKind.Skims;

    public bool ObeysTriangleInequality => isMetric.Value;

    public static SkimData Read(BinaryReader reader)
    {
        var count = reader.ReadInt32();
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)count, (uint)MostZones);
        GeoPoint[] places = [.. Enumerable.Range(0, count).Select(_ =>
            GeoPoint.InZone(reader.ReadString(), reader.ReadBoolean() ? new GeoPoint(reader.ReadDouble(), reader.ReadDouble()) : null))];
        int[] seconds = [.. Enumerable.Range(0, count * count).Select(_ => reader.Read7BitEncodedInt())];
        return new SkimData(new SkimZones(places), seconds, [.. seconds.Select(_ => reader.ReadSingle())]);
    }

    public SkimData WithCentroids(Func<string, GeoPoint?> centroid) => (SkimData)new SkimData(
        new SkimZones([.. zones.All.Select(zone => GeoPoint.InZone(zone.Zone!, centroid(zone.Zone!)))]), seconds, km).WithPeriods(Periods);

    public override TravelData WithSeconds(float[] seconds) =>
        new SkimData(zones, Array.ConvertAll(seconds, time => (int)Math.Ceiling(time)), km);

    public override ITravelModel ModelFor(PlanSettings settingsAsUsed) => this;

    public override string Describe(PlanSettings settingsAsUsed) =>
        Invariant($"skims of {size:N0} zones") + (settingsAsUsed.Skims is { } file ? $" from {file}" : "")
        + (settingsAsUsed.SkimTime is { } time ? $" ({time}, {settingsAsUsed.SkimDistance})" : "")
        + (Periods.Count > 0 ? ", by period" : "");

    public override void Write(BinaryWriter writer)
    {
        writer.Write(size);
        foreach (var zone in zones.All)
        {
            writer.Write(zone.Zone!);
            writer.Write(zone.HasCoordinates);
            if (zone.HasCoordinates)
            {
                writer.Write(zone.Lat);
                writer.Write(zone.Lon);
            }
        }

        Array.ForEach(seconds, writer.Write7BitEncodedInt);
        Array.ForEach(km, writer.Write);
    }

    /// <summary>Whether a cell, counted row by row, can be driven.</summary>
    public bool HasPair(int cell) => seconds[cell] < ITravelModel.Unreachable;

    /// <summary>The diagonal: how long a trip within the place's zone takes.</summary>
    public int SecondsWithin(GeoPoint place) => zones.RowOf(place) is >= 0 and var row ? Seconds(row, row) : 0;

    public int Seconds(GeoPoint from, GeoPoint to) => from == to ? 0 : Seconds(zones.RowOf(from), zones.RowOf(to));

    /// <summary>
    /// The legs overnight and to and from the depot have no window to bar a missing pair, so there the way leads through other zones.
    /// Zero if there is no way at all.
    /// </summary>
    public double Km(GeoPoint from, GeoPoint to)
    {
        var (row, column) = (zones.RowOf(from), zones.RowOf(to));
        if (from == to || row < 0 || column < 0)
        {
            return 0;
        }

        var far = km[(row * size) + column] is var direct && float.IsFinite(direct) ? direct : roundabout.GetOrAdd(row, KmFrom)[column];
        return double.IsFinite(far) ? far : 0;
    }

    public int[] SecondsTable(IReadOnlyList<GeoPoint> places)
    {
        int[] rows = [.. places.Select(zones.RowOf)];
        var table = new int[rows.Length * rows.Length];
        for (var from = 0; from < rows.Length; from++)
        {
            for (var to = 0; to < rows.Length; to++)
            {
                table[(from * rows.Length) + to] = rows[from] == rows[to] && places[from] == places[to] ? 0 : Seconds(rows[from], rows[to]);
            }
        }

        return table;
    }

    private static bool IsMetric(int size, int[] seconds, float[] km)
    {
        if (size > MostZonesChecked || seconds.Contains(ITravelModel.Unreachable))
        {
            return false;
        }

        for (var pair = 0; pair < seconds.Length; pair++)
        {
            var (from, via) = Math.DivRem(pair, size);
            for (var to = 0; to < size; to++)
            {
                var (direct, onward) = ((from * size) + to, (via * size) + to);
                if (seconds[direct] > seconds[pair] + seconds[onward] || km[direct] > (double)km[pair] + km[onward])
                {
                    return false;
                }
            }
        }

        return true;
    }

    private int Seconds(int row, int column) => row < 0 || column < 0 ? ITravelModel.Unreachable : seconds[(row * size) + column];

    /// <summary>Dijkstra's algorithm on the full matrix, in O(n²).</summary>
    private double[] KmFrom(int origin)
    {
        var best = new double[size];
        Array.Fill(best, double.PositiveInfinity);
        best[origin] = 0;
        for (HashSet<int> open = [.. Enumerable.Range(0, size)]; open.Count > 0;)
        {
            var nearest = open.MinBy(zone => best[zone]);
            open.Remove(nearest);
            foreach (var zone in open)
            {
                best[zone] = Math.Min(best[zone], best[nearest] + km[(nearest * size) + zone]);
            }
        }

        return best;
    }
}
