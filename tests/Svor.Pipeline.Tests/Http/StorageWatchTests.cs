using System.Net;
using System.Net.Sockets;
using Azure.Storage.Blobs;
using Microsoft.AspNetCore.Http;
using Svor.Pipeline.Http;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Http;

[Trait("Category", "Slow")]
public sealed class StorageWatchTests(EmulatorFixture emulator)
{
    [Fact]
    public async Task A_request_that_would_wait_for_ever_on_silent_storage_ends_as_a_storage_fault()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var address = new Uri($"http://{silent.LocalEndpoint}/a");
        var storage = new StorageAccount(new BlobServiceClient(address, StorageAccount.ClientOptions()));
        var context = new DefaultHttpContext();

        var answer = new StorageWatch(storage).RunAsync(context, () => AnswerAfterAsync(Timeout.Infinite, context));

        Assert.True(StorageAccount.IsFault(await Assert.ThrowsAnyAsync<Exception>(() => answer.WaitAsync(Patiently.Limit))));
        Assert.False(context.RequestAborted.IsCancellationRequested, "The caller is still there to be answered.");
    }

    [Fact]
    public async Task A_slow_request_is_left_alone_while_storage_answers()
    {
        using var instance = emulator.NewInstance();
        var (storage, context) = (instance.Get<StorageAccount>(), new DefaultHttpContext());
        await storage.PrepareAsync(default);

        Assert.Same(Results.Empty, await new StorageWatch(storage).RunAsync(context, () => AnswerAfterAsync(3000, context)));
    }

    private static async Task<IResult> AnswerAfterAsync(int milliseconds, HttpContext context)
    {
        await Task.Delay(milliseconds, context.RequestAborted);
        return Results.Empty;
    }
}
