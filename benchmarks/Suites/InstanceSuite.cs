using System.Collections.Concurrent;
using System.Globalization;
using Svor.Benchmarks.Checking;
using Svor.Benchmarks.Measuring;
using Svor.Benchmarks.Solvers;

namespace Svor.Benchmarks.Suites;

/// <summary>Svor and its peers on a folder of public instances, with one time limit and one checker, beside the records.</summary>
internal sealed record InstanceSuite(string Name, string Folder, double Seconds, int MostVehicles) : ISuite
{
    // Records are published to two decimals.
    private const double RecordPrecision = 0.011;

    public string Files { get; init; } = "*.txt";

    public bool OneThread { get; init; }

    /// <summary>The most by which the total travel may exceed the records', as a fraction.</summary>
    public double? MostTravelGap { get; init; }

    public void Run(Bench bench)
    {
        var all = Directory.GetFiles(Path.Combine(bench.Data, Folder), Files);
        string[] files = [.. all.Where(file => bench.Includes(Path.GetFileNameWithoutExtension(file))).Order(StringComparer.Ordinal)];
        var (limit, threads) = (Seconds * bench.Scale, OneThread ? 1 : bench.Threads);
        Markdown.Paragraph($"{files.Length} of {all.Length} instances of {Folder}/{Files}; {limit:0.##} s each; threads: {threads}.");
        if (files.Length == 0)
        {
            return;
        }

        // A peer's method has its version, so one that cannot start fails here, before the long runs.
        var peers = bench.ChosenPeers().Select(peer => (peer, peer.Method)).ToList();
        var ours = Solve(new SvorSolver(), files, limit, threads, bench);
        if (Array.Find(ours, result => result.Score.Fault is not null) is { } broken)
        {
            throw new InvalidDataException($"Svor's answer to {broken.Instance} is wrong: {broken.Score.Fault}.");
        }

        Judge(ours, limit, complete: files.Length == all.Length);
        Markdown.Table(
            "Solver", "Valid answers", "Vehicles", "Records'", "Travel", "Records'", "Better, worse than Svor",
            "Wall s", "CPU s", "Peak MB");
        Summarise("Svor", ours, ours);
        List<string> notes = [$"- Svor: {new SvorSolver().Method}"];
        foreach (var (peer, method) in peers)
        {
            var theirs = Solve(peer, files, limit, threads, bench);
            Summarise(peer.Name, theirs, ours);
            var wins = theirs.Zip(ours).Where(pair => Beats(pair.First.Score, pair.Second.Score))
                .Select(pair => pair.First.Instance).ToList();
            notes.Add($"- {peer.Name}: {method}" + (wins.Count == 0 ? "" : $" It beats Svor on {string.Join(", ", wins)}."));
        }

        Markdown.Paragraph(string.Join('\n', notes));
        ListLosses(ours);
    }

    private static bool Beats(Score one, Score other) =>
        one.Fault is null
        && (other.Fault is not null || (one.Vehicles, one.Travel + RecordPrecision).CompareTo((other.Vehicles, other.Travel)) < 0);

    /// <summary>Vehicles and travel, the records' too, are summed over the solver's valid answers; times are means.</summary>
    private static void Summarise(string solver, Result[] results, Result[] ours)
    {
        var valid = Array.FindAll(results, result => result.Score.Fault is null);
        var pairs = results.Zip(ours, (theirs, svor) => (Theirs: theirs.Score, Ours: svor.Score)).ToList();
        Markdown.Row(
            solver,
            $"{valid.Length} of {results.Length}",
            valid.Sum(result => result.Score.Vehicles),
            valid.Sum(result => result.Record.Vehicles),
            $"{valid.Sum(result => result.Score.Travel):N1}",
            $"{valid.Sum(result => result.Record.Travel):N1}",
            results == ours
                ? ""
                : $"{pairs.Count(pair => Beats(pair.Theirs, pair.Ours))}, {pairs.Count(pair => Beats(pair.Ours, pair.Theirs))}",
            $"{results.Average(result => result.Usage.Seconds):0.0}",
            $"{results.Average(result => result.Usage.CpuSeconds):0.0}",
            $"{results.Max(result => result.Usage.PeakMegabytes):N0}");
    }

    private static void ListLosses(Result[] ours)
    {
        var losses = Array.FindAll(ours, result => Beats(result.Record, result.Score));
        Markdown.Paragraph($"Svor loses to the record on {losses.Length} of {ours.Length}.");
        if (losses.Length > 0)
        {
            Markdown.Table("Instance", "Vehicles", "Record", "Travel", "Record");
        }

        foreach (var (instance, score, record, _) in losses)
        {
            Markdown.Row(instance, score.Vehicles, record.Vehicles, $"{score.Travel:N2}", $"{record.Travel:N2}");
        }
    }

    private Result[] Solve(ISolver solver, string[] files, double limit, int threads, Bench bench)
    {
        var records = File.ReadLines(Path.Combine(bench.Data, Folder, "..", "best-known.csv")).Skip(1).Select(line => line.Split(','))
            .ToDictionary(
                cells => cells[0],
                cells => new Score(
                    int.Parse(cells[1], CultureInfo.InvariantCulture), double.Parse(cells[2], CultureInfo.InvariantCulture)));
        var results = new Result[files.Length];
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads == 1 ? bench.Jobs : 1 };
        Parallel.ForEach(Partitioner.Create(files, EnumerablePartitionerOptions.NoBuffering), options, (file, _, index) =>
        {
            var name = Path.GetFileNameWithoutExtension(file);
            var record = records.GetValueOrDefault(name) ?? throw new InvalidDataException($"best-known.csv has no row for {name}.");
            var (routes, usage) = solver.Solve(file, limit, threads);
            var score = RouteChecker.Check(ReferenceInstance.Read(file), routes);
            results[index] = new Result(name, score, record, usage);
            var found = score.Fault ?? $"{score.Vehicles} / {score.Travel:0.00}";
            Console.Error.WriteLine(
                $"{Name} {solver.Name} {name}: {found} (record {record.Vehicles} / {record.Travel}), {usage.Seconds:0.0} s");
        });
        return results;
    }

    private void Judge(Result[] ours, double limit, bool complete)
    {
        var vehicles = ours.Sum(result => result.Score.Vehicles);
        Markdown.Targets();
        Markdown.Target("Vehicles", $"{MostVehicles:N0} or fewer", $"{vehicles:N0}", complete ? vehicles <= MostVehicles : null);
        if (MostTravelGap is { } most)
        {
            // A spare vehicle often shortens the travel, which must not count in Svor's favour.
            var level = Array.FindAll(ours, result => result.Score.Vehicles == result.Record.Vehicles);
            var gap = (level.Sum(result => result.Score.Travel) / level.Sum(result => result.Record.Travel)) - 1;
            Markdown.Target(
                $"Travel over the records, on the {level.Length} with the record's fleet", $"{most:0.0%}", $"{gap:0.000%}",
                complete ? gap <= most : null);
        }

        TimeLimitSuite.JudgeOverrun("Longest run", limit, ours.Max(result => result.Usage.Seconds));
    }

    private sealed record Result(string Instance, Score Score, Score Record, Usage Usage);
}
