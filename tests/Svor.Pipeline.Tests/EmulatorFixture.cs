using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Storage.Blobs;
using Microsoft.Extensions.DependencyInjection;
using Svor.Pipeline.Emulator;
using Svor.Pipeline.Http;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Storage;

[assembly: AssemblyFixture(typeof(Svor.Pipeline.Tests.EmulatorFixture))]

namespace Svor.Pipeline.Tests;

/// <summary>
/// An Azurite that no host watches, for tests that call the pipeline's parts themselves. It also installs Azurite for all.
/// </summary>
public sealed class EmulatorFixture : IAsyncLifetime
{
    private readonly TempFolder data = new();
    private Azurite? azurite;

    public string ConnectionString => azurite!.ConnectionString;

    public async ValueTask InitializeAsync() => azurite = await Azurite.StartAsync(data["data"], Console.Error.WriteLine, default);

    public async ValueTask DisposeAsync()
    {
        await (azurite?.DisposeAsync() ?? default);
        data.Dispose();
    }

    /// <summary>The parts as one more process would have them: they share storage with the others, and nothing else.</summary>
    /// <param name="policy">Sees, and may spoil, what goes to storage.</param>
    /// <param name="position">Whether it does so outside the client's retries or inside.</param>
    /// <param name="clock">The system's unless given.</param>
    /// <param name="disks">The machine's unless given.</param>
    /// <param name="areaBytes">The memory for areas.</param>
    internal Instance NewInstance(
        HttpPipelinePolicy? policy = null, HttpPipelinePosition position = HttpPipelinePosition.PerCall, TimeProvider? clock = null,
        Disks? disks = null, long? areaBytes = null)
    {
        var options = StorageAccount.ClientOptions();
        if (policy is not null)
        {
            options.AddPolicy(policy, position);
        }

        return new Instance(new ServiceCollection()
            .AddLogging()
            .AddSingleton(clock ?? TimeProvider.System)
            .AddSingleton(disks ?? new())
            .AddSingleton(_ => new AreaCache(areaBytes))
            .AddSingleton<KeylessHost>()
            .AddPipeline(_ => new BlobServiceClient(ConnectionString, options))
            .BuildServiceProvider());
    }
}

/// <summary>A sweep takes in a whole account, so tests that supervise take turns on another emulator, and end the runs they make.</summary>
[CollectionDefinition]
public sealed class SupervisedEmulator : ICollectionFixture<EmulatorFixture>;
