using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Svor.Pipeline.Emulator;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.Serving;

[Trait("Category", "Slow")]
public sealed class LocalServiceTests : IDisposable
{
    private readonly TempFolder temp = new();

    public void Dispose() => temp.Dispose();

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public async Task A_booking_outlives_the_process_and_the_emulator_does_not(bool killed, bool wholeGroup)
    {
        Assert.SkipWhen(wholeGroup && (!OperatingSystem.IsLinux() || ProgramPath.Find("setsid") is null), "It needs Linux's setsid.");
        await using var first = new SvorProcess(["serve", "--port", "0", "--json", "--data", temp["data"]], ownGroup: wholeGroup);
        using var before = await first.ConnectAsync();
        var (plan, _) = await before.PlanAsync(SurveyZips.OneCar());
        var booking = await BodyAsync(await before.BookAsync(plan, Request("09:00", "09:45")), 201);
        Assert.True(File.Exists(temp["data/azurite/azurite.pid"]));

        (wholeGroup ? first.KillGroup : killed ? first.Kill : (Action)first.Terminate)();
        var (status, _) = await first.ExitAsync();

        // The emulator deletes this file as the last thing that it does.
        await Patiently.UntilAsync(() => Task.FromResult(!File.Exists(temp["data/azurite/azurite.pid"])));
        await using var second = SvorProcess.Serve("--data", temp["data"]);
        using var after = await second.ConnectAsync();

        Assert.True(killed || OperatingSystem.IsWindows() || status == 0, $"SIGTERM gave exit status {status}.");
        Assert.Equal(
            booking.ToJsonString(),
            (await BodyAsync(await after.Http.GetAsync($"plans/{plan}/rentals/{booking["id"]}"), 200)).ToJsonString());
        await BodyAsync(await after.BookAsync(plan, Request("09:00", "09:45")), 409);
    }

    [Fact]
    public async Task A_second_process_may_share_the_storage_but_not_the_data_folder()
    {
        await using var owner = SvorProcess.Serve("--data", temp["data"]);
        using var first = await owner.ConnectAsync();
        var (status, errors) = await SvorProcess.RunAsync("serve", "--port", "0", "--data", temp["data"]);
        Assert.Equal(1, status);
        Assert.Contains("Choose another with --data", errors);

        await using var guest = SvorProcess.Serve("--storage", first.Storage);
        using var second = await guest.ConnectAsync(first.Storage);
        var (plan, _) = await second.PlanAsync(SurveyZips.OneCar());
        await BodyAsync(await second.BookAsync(plan, Request("09:00", "09:45")), 201);
        await BodyAsync(await first.BookAsync(plan, Request("09:00", "09:45")), 409);
        guest.Kill();
    }

    [Fact]
    public async Task A_restart_keeps_the_connection_string_and_a_failed_save_ends_the_service_with_an_error()
    {
        string storage;
        await using (var earlier = await Azurite.StartAsync(temp["data"], Console.Error.WriteLine, default))
        {
            storage = earlier.ConnectionString;
        }

        await using var serve = SvorProcess.Serve("--data", temp["data"]);
        using var client = await serve.ConnectAsync();
        await Patiently.UntilAsync(() => Task.FromResult(!File.Exists(temp["data/azurite/__azurite_db_blob__.json~"])));
        Directory.CreateDirectory(temp["data/azurite/__azurite_db_blob__.json~"]);
        await client.UploadAsync(SurveyZips.OneCar());

        var (status, errors) = await serve.ExitAsync();

        Assert.Equal((storage, 1), (client.Storage, status));
        Assert.Contains("could not save", errors);
    }

    [Fact]
    public async Task Without_Node_it_says_what_to_install()
    {
        await using var serve = new SvorProcess(["serve", "--port", "0", "--data", temp["data"]], path: temp["empty"]);

        var (status, errors) = await serve.ExitAsync();

        Assert.Equal(1, status);
        Assert.Contains("Install Node.js", errors);
    }

    [Fact]
    public async Task A_taken_port_is_named()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var port = ((IPEndPoint)listener.LocalEndpoint).Port.ToString(CultureInfo.InvariantCulture);

        var (status, errors) = await SvorProcess.RunAsync("serve", "--port", port, "--data", temp["data"]);

        Assert.Equal(1, status);
        Assert.Contains($"Port {port} cannot be used", errors);
    }

    [Fact]
    public async Task Storage_that_does_not_answer_is_named_without_its_key()
    {
        // Bound but not listening: the port is ours, and refuses connections.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var address = $"http://{closed.LocalEndPoint}/a";
        var storage = "DefaultEndpointsProtocol=http;AccountName=a;AccountKey=c2VjcmV0;"
            + $"BlobEndpoint={address};QueueEndpoint={address};TableEndpoint={address}";

        var (status, errors) = await SvorProcess.RunAsync("serve", "--port", "0", "--storage", storage);

        Assert.Equal(1, status);
        Assert.Contains($"Storage at {address} does not answer", errors);
        Assert.DoesNotContain("c2VjcmV0", errors);
    }

    [Fact]
    public async Task A_malformed_connection_string_is_bad_usage() =>
        Assert.Equal(2, (await SvorProcess.RunAsync("serve", "--port", "0", "--storage", "nonsense")).Status);
}
