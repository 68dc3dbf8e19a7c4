using System.Diagnostics;
using System.IO.Compression;
using Svor.Benchmarks.Measuring;
using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Model.Samples;

namespace Svor.Benchmarks.Suites;

/// <summary>How long a synthetic survey of a million trips takes to read, in the forms that are its instances.</summary>
internal sealed class ReadingSuite : ISuite
{
    private const int Million = 1_000_000;
    private const int MostSeconds = 5;
    private const int TownHouseholds = 2000;

    public string Name => "reading";

    public void Run(Bench bench)
    {
        Markdown.Paragraph(
            $"A synthetic town of {TownHouseholds:N0} households, repeated under new ids, is read from files into trips on one thread. "
            + "These times are taken inside the process, without start-up.");
        Markdown.Table("Form", "Trips", "Seconds", "CPU seconds");
        (string Form, int Trips)[] cases = [("tenth", Million / 10), ("csv", Million), ("semicolons", Million), ("gzip", Million)];
        var runs = cases.Where(run => bench.Includes(run.Form)).Select(run => (run.Form, run.Trips, Seconds: Measure(run.Form, run.Trips)));
        var millions = runs.Where(run => run.Trips == Million).ToList();

        Markdown.Targets();
        foreach (var (form, _, seconds) in millions)
        {
            Markdown.Target($"A million trips, {form}", $"{MostSeconds} s at most", $"{seconds:0.0} s", seconds <= MostSeconds);
        }
    }

    private static double Measure(string form, int trips)
    {
        using var scratch = new Scratch();
        var written = Write(scratch, form, trips);
        GC.Collect();

        var (clock, before) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        using var source = SurveySource.FromPath(scratch[""]);
        var read = SurveyReader.Read(source).Survey.Trips;
        var (seconds, cpu) = (clock.Elapsed.TotalSeconds, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
        if (read.Count != written || read.Any(trip => trip.Flaw is not null))
        {
            throw new InvalidDataException($"The {form} survey did not read back whole.");
        }

        Markdown.Row(form, $"{read.Count:N0}", $"{seconds:0.00}", $"{cpu:0.00}");
        return seconds;
    }

    private static int Write(Scratch scratch, string form, int trips)
    {
        var town = SyntheticSurvey.Generate(TownHouseholds, seed: 1);
        var copies = (trips + town.Trips.Count - 1) / town.Trips.Count;
        foreach (var table in SurveyFiles.Of(town))
        {
            using var bytes = new MemoryStream();
            table.Write(bytes);
            var lines = System.Text.Encoding.UTF8.GetString(bytes.ToArray()).TrimEnd().Split('\n');
            using var file = File.Create(scratch[form == "gzip" ? $"{table.Name}.gz" : table.Name]);
            using var text = new StreamWriter(form == "gzip" ? new GZipStream(file, CompressionLevel.Fastest) : file);
            void Put(string line) => text.WriteLine(form == "semicolons" ? line.Replace(',', ';').Replace('.', ',') : line);

            // A household's row starts with one id, and a trip's with two.
            Put(lines[0]);
            for (var copy = 0; copy < copies; copy++)
            {
                foreach (var line in lines.Skip(1))
                {
                    Put($"{copy}-{(table.Name == "trips.csv" ? line.Insert(line.IndexOf(',') + 1, $"{copy}-") : line)}");
                }
            }
        }

        return copies * town.Trips.Count;
    }
}
