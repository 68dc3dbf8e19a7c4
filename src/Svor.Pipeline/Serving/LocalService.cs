using System.Net;
using System.Net.Sockets;
using Azure.Storage.Blobs;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Svor.Model;
using Svor.Pipeline.Emulator;
using Svor.Pipeline.Http;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Serving;

/// <summary>How to run the service.</summary>
/// <param name="Binding">Where to listen, and with what keys.</param>
/// <param name="DataFolder">Where the emulator keeps its data.</param>
/// <param name="Storage">A connection string, or null to start the emulator.</param>
internal sealed record ServeOptions(Binding Binding, string DataFolder, string? Storage);

/// <summary>Where a running service is found. Only the emulator's connection string is given, since any other is a secret.</summary>
internal sealed record ServiceAddress(string Url, string? Storage);

/// <summary>
/// The whole service in one process: storage, the durable engine, the watcher and the web server. They stop in reverse order.
/// </summary>
internal static class LocalService
{
    /// <summary>Runs until cancelled.</summary>
    /// <exception cref="ServeException">It could not start, or its emulator ended or could not save.</exception>
    /// <exception cref="InputException">The connection string is malformed.</exception>
    public static async Task RunAsync(ServeOptions options, Action<ServiceAddress> ready, Action<string> report, CancellationToken stop)
    {
        var retentionDays = Retention.DaysOf(Environment.GetEnvironmentVariable(Retention.Setting));
        RequireFree(options.Binding.EndPoint);
        PlanActivities.ReserveThreads();
        _ = Task.Run(Rehearsal.RunAsync, stop);

        await using var azurite = options.Storage is null ? await Azurite.StartAsync(options.DataFolder, report, stop) : null;
        await ServeAsync(options, azurite, retentionDays, ready, stop);
        await (azurite?.DisposeAsync() ?? default);
        if (azurite?.FailedSave is { } failure)
        {
            throw new ServeException(
                $"{failure} Changes since the last save are lost, which may include confirmed bookings. "
                + $"See that '{azurite.Folder}' has room and can be written to, and start the service again.");
        }

        if (!stop.IsCancellationRequested)
        {
            throw new ServeException(
                $"Azurite has ended, so the service stops. Start it again. Azurite's last output:\n{azurite?.LastWords}");
        }
    }

    private static async Task ServeAsync(
        ServeOptions options, Azurite? azurite, int? retentionDays, Action<ServiceAddress> ready, CancellationToken stop)
    {
        var connection = azurite?.ConnectionString ?? options.Storage!;
        var blobs = Parsed(() => new BlobServiceClient(connection, StorageAccount.ClientOptions()));
        await using var app = WebServer.Build(options.Binding, blobs, new Disks(azurite?.Folder), stop);
        var (storage, logs) = (app.Services.GetRequiredService<StorageAccount>(), app.Services.GetRequiredService<ILoggerFactory>());
        await using var engine = Parsed(() => new DurableEngine(connection, app.Services, logs));
        await ConnectAsync(storage, engine, blobs.Uri, stop);
        try
        {
            await app.StartAsync(stop);
        }
        catch (IOException taken)
        {
            throw PortUnavailable(options.Binding.EndPoint, taken);
        }

        using var watching = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var watcher = ActivatorUtilities.CreateInstance<SurveyWatcher>(app.Services, engine).RunAsync(retentionDays, watching.Token);
        var origin = options.Binding.OriginAt(new Uri(app.Urls.First()).Port);
        ready(new ServiceAddress($"{origin}/{Routes.Prefix}", azurite?.ConnectionString));

        await Task.WhenAny(watcher, azurite?.Exited ?? watcher);
        await watching.CancelAsync();
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(3));
        await Task.WhenAll(watcher, app.StopAsync(patience.Token));
    }

    /// <summary>Says so before the emulator is installed and started, which can take a minute.</summary>
    private static void RequireFree(IPEndPoint address)
    {
        try
        {
            using var listener = new TcpListener(address);
            listener.Start();
        }
        catch (SocketException taken)
        {
            throw PortUnavailable(address, taken);
        }
    }

    private static ServeException PortUnavailable(IPEndPoint address, Exception cause) => new(
        cause is SocketException { SocketErrorCode: SocketError.AddressNotAvailable }
            ? $"{address.Address} is not an address of this machine. Give another with --host, or 0.0.0.0 for all."
            : $"Port {address.Port} cannot be used: {cause.Message.TrimEnd('.')}. "
                + "Stop the program that has it, or choose another with --port.");

    private static T Parsed<T>(Func<T> connect)
    {
        try
        {
            return connect();
        }
        catch (Exception malformed) when (malformed is FormatException or ArgumentException or InvalidOperationException)
        {
            // The cause is left out because it may quote the key.
            throw new InputException(
                "--storage is not a connection string for blobs, queues and tables. "
                + "Copy it from the storage account's access keys, or from what another svor serve printed.");
        }
    }

    private static async Task ConnectAsync(StorageAccount storage, DurableEngine engine, Uri address, CancellationToken stop)
    {
        try
        {
            await storage.PrepareAsync(stop);
            await engine.StartAsync().WaitAsync(TimeSpan.FromSeconds(60), stop);
        }
        catch (Exception fault) when (!stop.IsCancellationRequested)
        {
            throw new ServeException(
                $"Storage at {address.GetLeftPart(UriPartial.Path)} does not answer, or refuses: "
                + $"{StorageAccount.Describe(fault).TrimEnd('.')}. "
                + "Check that its blob, queue and table services are running, and that --storage is right.");
        }
    }
}
