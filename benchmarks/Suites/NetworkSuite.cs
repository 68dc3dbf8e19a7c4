using System.Diagnostics;
using Svor.Benchmarks.Measuring;
using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Files.Travel;
using Svor.Files.Travel.Roads;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Benchmarks.Suites;

/// <summary>Melbourne on its own roads. The instances are queries, network and straight_line; the last two are plans.</summary>
internal sealed class NetworkSuite : ISuite
{
    private const int TablePlaces = 5000;
    private const int Queries = 1_000_000;

    public string Name => "network";

    public void Run(Bench bench)
    {
        using var survey = new Scratch();
        File.Copy(Path.Combine(AppContext.BaseDirectory, "melbourne-2009.json"), survey["mapping.json"]);
        foreach (var file in (string[])["pop.xml.gz", "net.xml.gz"])
        {
            File.Copy(Path.Combine(bench.Data, "melbourne-2009", file), survey[file]);
        }

        if (bench.Includes("queries"))
        {
            MeasureQueries(survey[""]);
        }

        foreach (var travel in ((string[])["network", "straight_line"]).Where(bench.Includes))
        {
            var run = PlanRun.Of(survey[""], bench.Threads, "--travel", travel);
            Markdown.Paragraph($"`svor plan melbourne-2009 --travel {travel} --threads {bench.Threads}`: {run.Describe()}");
            if (travel == "network")
            {
                Markdown.Targets();
                Markdown.Target("Whole command", "180 s", $"{run.Usage.Seconds:0.0} s", run.Usage.Seconds <= 180);
                Markdown.Target("Peak memory", "2,000 MB", $"{run.Usage.PeakMegabytes:N0} MB", run.Usage.PeakMegabytes <= 2000);
            }
        }
    }

    private static void MeasureQueries(string folder)
    {
        using var source = SurveySource.FromPath(folder);
        using var files = new TravelFiles(source);
        var input = SurveyReader.Read(source, flags: (settings, _) => settings with { Travel = TravelKind.StraightLine });
        var demand = DemandRules.Apply(input.Survey, input.Settings);
        GeoPoint[] places = [.. demand.Parties.SelectMany(party => (GeoPoint[])[party.Origin, party.Destination]).Distinct()];
        var random = new SeededRandom(1);
        random.Shuffle<GeoPoint>(places);
        places = places[..TablePlaces];

        Markdown.Paragraph("These times are taken inside the process, on one thread, at a seeded choice of the survey's places.");
        Markdown.Table("Step", "Seconds", "CPU seconds");
        var named = new PlanSettings { Network = "net.xml.gz", NetworkCrs = "EPSG:28355" };
        var (roads, reading) = Timed("Reading the network", () => NetworkReader.Read(files, named, new SurveyNotes()));
        var (travel, contracting) = Timed("Connected part and contraction", () => roads.ModelFor(demand.Settings));
        var (table, tabling) = Timed("A table of places never seen", () => travel.SecondsTable(places));
        var pairs = Enumerable.Range(0, Queries).Select(_ => (From: random.Next(TablePlaces), To: random.Next(TablePlaces))).ToList();
        var (answers, _) = Timed(
            "A million single queries", () => pairs.ConvertAll(pair => travel.Seconds(places[pair.From], places[pair.To])));
        var bytes = TravelBin.Pack(roads);
        Timed($"Loading {TravelBin.Name}, {bytes.Length / 1e6:0.0} MB",
            () => TravelBin.Read(new MemoryStream(bytes)).ModelFor(demand.Settings));
        if (!answers.SequenceEqual(pairs.Select(pair => table[(pair.From * TablePlaces) + pair.To])))
        {
            throw new InvalidDataException("Single queries and the table disagree.");
        }

        Compare(demand, travel, [.. demand.Parties.Where(party => party.Origin != party.Destination
            && Math.Max(roads.Access(party.Origin).Metres, roads.Access(party.Destination).Metres) <= 1000)]);
        Markdown.Targets();
        Markdown.Target("Preparation, reading included", "15 s", $"{reading + contracting:0.0} s", reading + contracting <= 15);
        Markdown.Target($"A {TablePlaces:N0} × {TablePlaces:N0} table", "10 s", $"{tabling:0.0} s", tabling <= 10);
    }

    private static void Compare(TravelDemand straight, ITravelModel roads, Party[] parties)
    {
        Markdown.Paragraph($"Network over straight line, for the {parties.Length:N0} parties with both ends within 1 km of a node.");
        Markdown.Table("Measure", "Totals", "10th percentile", "Median", "90th percentile");
        Row("Time", (travel, party) => travel.Seconds(party.Origin, party.Destination));
        Row("Distance", (travel, party) => travel.Km(party.Origin, party.Destination));

        void Row(string name, Func<ITravelModel, Party, double> measure)
        {
            double[] ratios = [.. parties.Select(party => measure(roads, party) / measure(straight.Travel, party)).Order()];
            var total = parties.Sum(party => measure(roads, party)) / parties.Sum(party => measure(straight.Travel, party));
            Markdown.Row([name, $"{total:0.00}", .. ((int[])[1, 5, 9]).Select(tenths => $"{ratios[ratios.Length * tenths / 10]:0.00}")]);
        }
    }

    private static (T Result, double Seconds) Timed<T>(string step, Func<T> work)
    {
        var (clock, before) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var result = work();
        var seconds = clock.Elapsed.TotalSeconds;
        Markdown.Row(step, $"{seconds:0.00}", $"{(Environment.CpuUsage.TotalTime - before).TotalSeconds:0.00}");
        return (result, seconds);
    }
}
