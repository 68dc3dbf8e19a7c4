using System.Diagnostics;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Azure.Storage.Blobs;
using Svor.Benchmarks.Bookings;
using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Suites;

/// <summary>Plans a large survey on two <c>svor serve</c> processes with a small Flex instance's memory, and kills one.</summary>
internal static class CappedRun
{
    private const string Plan = FirstAnswers.Plan;
    private const double MostMegabytes = 2000;
    private const double MostDiskMegabytes = 800;
    private const double MostStepSeconds = 600;

    // In a container of 2 GB, .NET gives its heap three quarters.
    private const string HeapLimit = "0x60000000";

    private static readonly TimeSpan Patience = TimeSpan.FromHours(1);

    /// <param name="survey">A folder.</param>
    /// <param name="expected">What <c>svor plan</c> made of it.</param>
    /// <exception cref="InvalidDataException">The run failed, or a file differs.</exception>
    public static async Task MeasureAsync(string survey, string expected)
    {
        using var scratch = new Scratch();
        var temporary = Directory.CreateDirectory(scratch["temporary"]);
        (string, string)[] variables = [("DOTNET_GCHeapHardLimit", HeapLimit), ("TMPDIR", temporary.FullName), ("TMP", temporary.FullName)];
        await ZipFile.CreateFromDirectoryAsync(survey, scratch["survey.zip"]);
        using var first = await ServeProcess.StartAsync("--data", scratch["data"], variables);
        using var second = await ServeProcess.StartAsync("--storage", first.Storage, variables);

        // The zip may be past the limit for an upload over HTTP.
        await new BlobClient(first.Storage, "surveys", $"{Plan}.zip").UploadAsync(scratch["survey.zip"]);
        var clock = Stopwatch.StartNew();
        double? cut = null, killed = null, planned = null;
        var (secondsPeak, disk) = (0.0, 0L);
        for (JsonNode? plan = null; (string?)plan?["status"] != "completed"; await Task.Delay(500))
        {
            using var answer = await first.Http.GetAsync($"plans/{Plan}");
            plan = answer.IsSuccessStatusCode ? JsonNode.Parse(await answer.Content.ReadAsStringAsync()) : null;
            if ((string?)plan?["status"] == "failed" || clock.Elapsed > Patience)
            {
                throw new InvalidDataException($"The uploaded plan did not complete: {plan?["errors"]}");
            }

            var (done, areas) = ((int?)plan?["progress"]!["areasPlanned"], (int?)plan?["progress"]!["areas"]);
            cut ??= areas is null ? null : clock.Elapsed.TotalSeconds;
            planned ??= done >= areas ? clock.Elapsed.TotalSeconds : null;
            disk = Math.Max(disk, temporary.EnumerateFiles().Sum(file => file.Length));
            if (killed is null && 3 * done >= areas)
            {
                (secondsPeak, killed) = (second.PeakMegabytes, clock.Elapsed.TotalSeconds);
                second.Kill();
            }
        }

        var (seconds, peak) = (clock.Elapsed.TotalSeconds, Math.Max(first.PeakMegabytes, secondsPeak));
        await CompareAsync(first.Http, expected);
        Markdown.Paragraph(
            $"On two processes, one of them killed after {killed:0} s, the service wrote the same bytes in {seconds:0} s. The survey "
            + $"was cut up after {cut:0} s, and its areas were planned after {planned ?? seconds:0} s. Azurite shared the cores.");
        var longest = Math.Max(cut ?? 0, seconds - planned ?? 0);
        Markdown.Targets();
        Markdown.Target("Peak memory of a process", $"{MostMegabytes:N0} MB", $"{peak:N0} MB", peak <= MostMegabytes);
        Markdown.Target("Temporary disk of both", $"{MostDiskMegabytes} MB", $"{disk / 1e6:N0} MB", disk / 1e6 <= MostDiskMegabytes);
        Markdown.Target("The first or the last step", $"{MostStepSeconds} s", $"{longest:0} s", longest <= MostStepSeconds);
        await FirstAnswers.MeasureAsync(first, survey);
    }

    private static async Task CompareAsync(HttpClient http, string folder)
    {
        foreach (var file in new DirectoryInfo(folder).GetFiles())
        {
            await using var served = await http.GetStreamAsync($"plans/{Plan}/files/{file.Name}");
            await using var written = file.OpenRead();
            if (Convert.ToHexString(await SHA256.HashDataAsync(served)) != Convert.ToHexString(await SHA256.HashDataAsync(written)))
            {
                throw new InvalidDataException($"The service's {file.Name} is not the tool's.");
            }
        }
    }
}
