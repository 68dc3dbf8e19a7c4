using System.Globalization;
using System.IO.Compression;
using Svor.Model.Travel;

namespace Svor.Benchmarks.Measuring;

/// <summary>A day of Manhattan's taxi rides, as surveys of ride requests.</summary>
internal static class Manhattan
{
    public const double Speed = 15;

    private const string Ends = "origin_lat,origin_lon,dest_lat,dest_lon";
    private const double Detour = 1.3;

    /// <summary>The rides that depart within some hours, each at its minute.</summary>
    public static void WriteFixed(Bench bench, string folder, int fromHour, int untilHour) => Write(
        folder,
        "depart",
        Rides(bench).Where(ride => ride.Depart.TotalHours >= fromHour && ride.Depart.TotalHours < untilHour)
            .Select(ride => $"{ride.Ends},{Clock(ride.Depart)}"));

    /// <summary>All rides, none to start before its minute or to end more than so much later than a direct drive would.</summary>
    public static void WriteWindows(Bench bench, string folder, TimeSpan late)
    {
        var travel = new StraightLineTravel(Speed, Detour);
        Write(folder, "earliest_departure,latest_arrival", Rides(bench).Select(ride =>
        {
            var degrees = Array.ConvertAll(ride.Ends.Split(','), text => double.Parse(text, CultureInfo.InvariantCulture));
            var direct = TimeSpan.FromSeconds(travel.Seconds(new GeoPoint(degrees[0], degrees[1]), new GeoPoint(degrees[2], degrees[3])));
            return $"{ride.Ends},{Clock(ride.Depart)},{Clock(ride.Depart + direct + late)}";
        }));
    }

    private static string Clock(TimeSpan time) => $"{(int)time.TotalHours:00}:{time.Minutes:00}:{time.Seconds:00}";

    private static void Write(string folder, string times, IEnumerable<string> rows) =>
        File.WriteAllLines(Path.Combine(Directory.CreateDirectory(folder).FullName, "trips.csv"), rows.Prepend($"{Ends},{times}"));

    private static IEnumerable<(string Ends, TimeSpan Depart)> Rides(Bench bench)
    {
        var path = Path.Combine(bench.Data, "manhattan-2016", "day1", "trips.csv.gz");
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        if (reader.ReadLine() != $"{Ends},depart")
        {
            throw new InvalidDataException($"{path} should have the columns {Ends},depart.");
        }

        while (reader.ReadLine() is { } row)
        {
            var last = row.LastIndexOf(',');
            yield return (row[..last], TimeSpan.Parse(row[(last + 1)..], CultureInfo.InvariantCulture));
        }
    }
}
