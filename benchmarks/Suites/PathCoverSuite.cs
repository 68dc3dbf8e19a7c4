using System.Globalization;
using System.IO.Compression;
using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Suites;

/// <summary>The least fleet for some hours of Manhattan's taxi rides, each at its exact minute and none shared.</summary>
internal sealed record PathCoverSuite(string Name, int FromHour, int UntilHour, double MostSeconds) : ISuite
{
    private const double MostMegabytes = 2000;

    /// <summary>The fleet that a matching over every pair of rides found, where that is possible.</summary>
    public int? Reference { get; init; }

    public void Run(Bench bench)
    {
        using var scratch = new Scratch();
        var survey = Directory.CreateDirectory(scratch["survey"]).FullName;
        File.WriteAllLines(Path.Combine(survey, "trips.csv"), Rides(Path.Combine(bench.Data, "manhattan-2016", "day1", "trips.csv.gz")));
        object[] options = ["--clustering", "single", "--speed", 15, "--slack", 0, "--no-ridesharing"];
        var run = PlanRun.Of(survey, bench.Threads, options);
        var (_, seconds, _, megabytes) = run.Usage;

        Markdown.Paragraph($"`svor plan {string.Join(' ', options)}` from {FromHour:00}:00 until {UntilHour:00}:00: {run.Describe()}");
        Markdown.Targets();
        var isLeast = run.Vehicles == run.LowerBound && run.Vehicles == (Reference ?? run.Vehicles);
        Markdown.Target("Vehicles", Reference is null ? "proven least" : $"{Reference:N0}, proven least", $"{run.Vehicles:N0}", isLeast);
        Markdown.Target("Whole command", $"{MostSeconds} s", $"{seconds:0.0} s", seconds <= MostSeconds);
        Markdown.Target("Peak memory", $"{MostMegabytes:N0} MB", $"{megabytes:N0} MB", megabytes <= MostMegabytes);
    }

    /// <summary>The header, and the rows that depart within the hours.</summary>
    private IEnumerable<string> Rides(string path)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        var header = reader.ReadLine() ?? "";
        var depart = Array.IndexOf(header.Split(','), "depart");
        yield return header;
        while (reader.ReadLine() is { } row)
        {
            var hour = int.Parse(row.Split(',')[depart].Split(':')[0], CultureInfo.InvariantCulture);
            if (hour >= FromHour && hour < UntilHour)
            {
                yield return row;
            }
        }
    }
}
