using Azure;
using Azure.Identity;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace Svor.Pipeline.Storage;

/// <summary>The blob containers that hold all of the service's state. Thread-safe.</summary>
internal sealed class StorageAccount(BlobServiceClient service)
{
    public const string SurveysContainer = "surveys";
    public const string PlansContainer = "plans";
    public const string RentalsContainer = "rentals";

    private volatile bool prepared;

    public BlobContainerClient Surveys { get; } = service.GetBlobContainerClient(SurveysContainer);

    public BlobContainerClient Plans { get; } = service.GetBlobContainerClient(PlansContainer);

    public BlobContainerClient Rentals { get; } = service.GetBlobContainerClient(RentalsContainer);

    /// <summary>Gives up within seconds, since a caller is usually waiting and the orchestrator has its own patient retries.</summary>
    public static BlobClientOptions ClientOptions() => new()
    {
        Retry = { MaxRetries = 3, Delay = TimeSpan.FromMilliseconds(200), NetworkTimeout = TimeSpan.FromSeconds(30) },
    };

    /// <summary>
    /// Whether storage failed, could not be reached, or no token could be had for it. Exhausted retries are an aggregate.
    /// </summary>
    public static bool IsFault(Exception exception) => exception switch
    {
        RequestFailedException or TaskCanceledException or AuthenticationFailedException => true,
        AggregateException aggregate => aggregate.InnerExceptions.All(inner => inner is IOException || IsFault(inner)),
        _ => false,
    };

    /// <summary>A fault in one line, without the headers that the client appends.</summary>
    public static string Describe(Exception fault) =>
        fault is OperationCanceledException ? "It timed out."
            : (fault.InnerException ?? fault).GetBaseException().Message.Split('\n')[0].Trim();

    /// <summary>Creates the containers that are missing, the first time it is called.</summary>
    public async Task PrepareAsync(CancellationToken cancellation)
    {
        if (!prepared)
        {
            await BrieflyAsync(CreateAsync, cancellation);
            prepared = true;
        }
    }

    /// <summary>Throws unless storage answers in time.</summary>
    public Task ProbeAsync(CancellationToken cancellation) =>
        BrieflyAsync(token => Plans.GetPropertiesAsync(cancellationToken: token), cancellation);

    /// <summary>Lists the surveys container, and makes it anew if somebody has cleared it by deleting it.</summary>
    public async Task<List<BlobItem>> UploadsAsync(CancellationToken cancellation)
    {
        try
        {
            return await ListAsync(Surveys, prefix: null, cancellation);
        }
        catch (RequestFailedException deleted) when (deleted.ErrorCode == BlobErrorCode.ContainerNotFound)
        {
            prepared = false;
            await PrepareAsync(cancellation);
            return [];
        }
    }

    public Task<List<BlobItem>> PlanBlobsAsync(string prefix, CancellationToken cancellation) => ListAsync(Plans, prefix, cancellation);

    public async Task<List<string>> PlanBlobNamesAsync(string prefix, CancellationToken cancellation) =>
        [.. (await PlanBlobsAsync(prefix, cancellation)).Select(blob => blob.Name)];

    public Task<List<BlobItem>> RentalBlobsAsync(string prefix, CancellationToken cancellation) => ListAsync(Rentals, prefix, cancellation);

    /// <summary>No plan is made before the bookings' container is. So where there is a plan, that container has been deleted.</summary>
    private async Task CreateAsync(CancellationToken cancellation)
    {
        await Task.WhenAll(
            Surveys.CreateIfNotExistsAsync(cancellationToken: cancellation), Plans.CreateIfNotExistsAsync(cancellationToken: cancellation));
        await using var plans = Plans.GetBlobsAsync(BlobTraits.None, BlobStates.None, "status/", cancellation)
            .GetAsyncEnumerator(cancellation);
        if (!await plans.MoveNextAsync())
        {
            await Rentals.CreateIfNotExistsAsync(cancellationToken: cancellation);
        }
    }

    private async Task<List<BlobItem>> ListAsync(BlobContainerClient container, string? prefix, CancellationToken cancellation)
    {
        await PrepareAsync(cancellation);
        List<BlobItem> blobs = [];
        await foreach (var blob in container.GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix, cancellation))
        {
            blobs.Add(blob);
        }

        return blobs;
    }

    private static async Task BrieflyAsync(Func<CancellationToken, Task> call, CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(TimeSpan.FromSeconds(15));
        await call(timeout.Token);
    }
}
