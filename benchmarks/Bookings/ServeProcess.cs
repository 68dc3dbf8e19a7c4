using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Svor.Benchmarks.Bookings;

/// <summary>A real <c>svor serve</c> on a free loopback port.</summary>
internal sealed class ServeProcess : IDisposable
{
    private readonly Process process;

    private ServeProcess(Process process, JsonNode address)
    {
        (this.process, Storage) = (process, (string?)address["storage"] ?? "");
        Http = new HttpClient { BaseAddress = new Uri($"{address["url"]}".TrimEnd('/') + "/") };
    }

    public HttpClient Http { get; }

    /// <summary>The connection string of the Azurite that it started, if it did.</summary>
    public string Storage { get; }

    public double CpuSeconds
    {
        get
        {
            process.Refresh();
            return process.TotalProcessorTime.TotalSeconds;
        }
    }

    public double PeakMegabytes
    {
        get
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64) / 1e6;
        }
    }

    public static async Task<ServeProcess> StartAsync(string option, string value, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "Svor.Cli.dll"), "serve", "--port", "0", "--json", option, value])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The clients have no key, whatever the user's own service asks for.
        start.Environment.Remove("SVOR_OPERATOR_KEY");
        start.Environment.Remove("SVOR_RENTAL_KEY");
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        var line = await process.StandardOutput.ReadLineAsync() ?? throw new InvalidDataException($"svor serve ended: {await errors}");
        return new ServeProcess(process, JsonNode.Parse(line)!);
    }

    /// <summary>As <c>kill -9</c>: the process gets no chance to tidy up.</summary>
    public void Kill() => process.Kill();

    public void Dispose()
    {
        Http.Dispose();

        // Azurite too, or it would be saving into its folder as that is deleted.
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
