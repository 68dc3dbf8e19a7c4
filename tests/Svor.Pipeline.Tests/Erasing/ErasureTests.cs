using System.IO.Compression;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Storage.Blobs;
using Microsoft.Extensions.Logging.Abstractions;
using Svor.Model.Rentals.Live;
using Svor.Model.Travel;
using Svor.Pipeline.Erasing;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Rentals;
using Svor.Pipeline.Statements;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Erasing;

/// <summary>The synthetic household "leaver" shares a morning ride with "mate". The household "loner" has a car to itself.</summary>
[Collection(typeof(SupervisedEmulator))]
[Trait("Category", "Slow")]
public sealed class ErasureTests(EmulatorFixture emulator) : IAsyncLifetime
{
    private const string Households = """
        household_id,home_lat,home_lon,cluster_id
        leaver,10.001237,20.001237,a
        mate,10,20,a
        loner,10.024561,20.024561,b
        """;

    private const string Trips = """
        household_id,origin_lat,origin_lon,dest_lat,dest_lon,earliest_departure,latest_arrival,essential
        leaver,10.001237,20.001237,10.051237,20,08:00,08:20,true
        leaver,10.051237,20,10.001237,20.001237,19:00,19:20,true
        mate,10,20,10.05,20,08:00,08:20,true
        mate,10.05,20,10,20,17:00,17:20,true
        loner,10.024561,20.024561,10.025561,20.024561,08:00,08:20,true
        loner,10.025561,20.024561,10.024561,20.024561,17:00,17:20,true

        """;

    private static readonly string[] Leaver = ["leaver", "10.001237", "20.001237", "10.051237", "10.031237"];
    private static readonly string[] Loner = ["loner", "10.024561", "20.024561", "10.025561"];
    private static readonly GeoPoint Work = new(10.05, 20);

    private readonly string plan = Instance.NewPlanName();
    private readonly SetClock clock = new() { Now = At(day: 1, hour: 0) };
    private Instance one = null!;
    private Instance other = null!;

    public ValueTask InitializeAsync()
    {
        (one, other) = (emulator.NewInstance(clock: clock), emulator.NewInstance(clock: clock));
        return default;
    }

    public ValueTask DisposeAsync()
    {
        one.Dispose();
        other.Dispose();
        return default;
    }

    [Fact]
    public async Task Erased_households_are_in_no_blob_though_each_attempt_dies_and_the_others_keep_their_times()
    {
        await RunMonthAsync();
        var before = await OthersAsync();
        Assert.All(Leaver.Concat(Loner).Zip(await CountAsync([.. Leaver, .. Loner])), found => Assert.True(found.Second > 0, found.First));

        // Each attempt gets further than the last.
        var deaths = 0;
        for (var writes = 3; deaths == 0 || (await one.StateAsync(plan)).Erasure is not null; writes += 3)
        {
            using var dying = emulator.NewInstance(new Death(writes), clock: clock);
            var attempt = deaths++ == 0
                ? dying.Get<Erasures>().EraseHouseholdAsync(await one.StateAsync(plan), "leaver", default)
                : dying.Get<Erasures>().SweepAsync(default);
            await attempt.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
            clock.Now += TimeSpan.FromSeconds(5);
            Assert.InRange(deaths, 1, 20);
        }

        Assert.True(await one.Get<Erasures>().EraseHouseholdAsync(await one.StateAsync(plan), "loner", default));

        Assert.InRange(deaths, 3, 20);
        Assert.Equal(before, await OthersAsync());
        Assert.Null(await one.Get<MemberKeyStore>().ReadAsync(plan, "leaver", default));
        var day = await other.Get<RentalDesk>().ReadDateAsync(plan, new(2130, 5, 20), _ => true, default);
        Assert.Equal((0, 2), (day.RidesOf("leaver").Count(), day.Fleet.Vehicles().Count()));
        Assert.NotNull(await DecideAsync(other.Get<RentalDesk>(), ledger => ledger.Book(Request(22, 19, Work, Work)).Booking));
        var statement = await other.Get<Accountant>().GatherAsync(await one.StateAsync(plan), new(2130, 5, 1), default);
        var rows = statement.Settle(new Dictionary<string, string>(), only: null, default).ToList();
        Assert.Equal((75m, 75m), (rows.Sum(row => row.RentalsPaid), rows.Sum(row => row.Income)));
        Assert.All(await CountAsync([.. Leaver, .. Loner]), count => Assert.Equal(0, count));

        // The next revision has one car, for two rentals at the same time.
        var next = await one.PlanAsync(plan, Survey(line => !line.StartsWith('l')));
        Assert.Equal((PlanStatus.Completed, 1), (next.Status, await other.Get<RentalDesk>().CountConflictsAsync(plan, default)));
        Assert.All(await CountAsync([.. Leaver, .. Loner]), count => Assert.Equal(0, count));

        // A revision that never had the household keeps its report.
        await one.Get<Erasures>().EraseHouseholdAsync(next, "leaver", default);
        var manifest = await one.Get<RevisionStore>().ReadManifestAsync(plan, next.Run.Revision, default);
        Assert.True(await one.Get<RevisionStore>().FileOf(plan, next.Run.Revision, manifest!, "report.html").ExistsAsync());
        await one.Get<Erasures>().ErasePlanAsync(plan, default);
    }

    [Fact]
    public async Task An_erased_plan_stays_gone_after_a_kill_and_its_name_starts_afresh_on_every_instance()
    {
        await RunMonthAsync();
        await OthersAsync();
        var running = (await one.UploadAsync(plan, SurveyZips.OneCar())).Run;
        await one.Get<PlanActivities>().FormClustersAsync(running, default);
        using var dying = emulator.NewInstance(new Death(6), clock: clock);

        await Assert.ThrowsAsync<InvalidOperationException>(() => dying.Get<Erasures>().ErasePlanAsync(plan, default));
        await Assert.ThrowsAsync<PlanNotServingException>(() => DecideAsync(one.Get<RentalDesk>(), _ => 0));
        clock.Now += TimeSpan.FromSeconds(5);
        await one.Get<Erasures>().SweepAsync(default);

        // The run goes on in ignorance, and a late writer leaves a snapshot.
        Assert.Null(await one.RunAsync(running));
        await one.Get<StorageAccount>().Rentals.UploadBlobAsync($"{plan}/snapshot.json", new BinaryData("late"));
        await one.Get<Erasures>().SweepAsync(default);

        Assert.True(await one.Get<Erasures>().ErasePlanAsync(plan, default));
        Assert.DoesNotContain(await BlobsAsync(), blob => blob.Name.Contains(plan) || blob.Name.Contains(running.Id));
        await one.PlanAsync(plan, Survey(_ => true));
        clock.Now += TimeSpan.FromHours(2);
        await one.Get<Erasures>().SweepAsync(default);
        Assert.Empty(await DecideAsync(other.Get<RentalDesk>(), ledger => ledger.Entries.ToList()));
        Assert.Empty(await one.Get<StorageAccount>().PlanBlobsAsync("erasures/notes/", default));
        await one.Get<Erasures>().ErasePlanAsync(plan, default);
    }

    private static DateTimeOffset At(int day, int hour) => new(2130, 5, day, hour, 0, 0, TimeSpan.Zero);

    private static LiveRequest Request(int day, int hour, GeoPoint from, GeoPoint to) =>
        new(from, to, At(day, hour).ToUnixTimeSeconds(), At(day, hour + 1).ToUnixTimeSeconds(), 2700);

    private static byte[] Survey(Func<string, bool> keeps, string more = "") => SurveyZips.Of(
        ("households.csv", string.Join('\n', Households.Split('\n').Where(keeps))),
        ("trips.csv", string.Join('\n', Trips.Split('\n').Where(keeps)) + more),
        ("settings.json", """{"speed": 30, "clustering": "given"}"""));

    /// <summary>Leaves two revisions, several segments, a snapshot, an archived date, receipts, and a car stopped at a home.</summary>
    private async Task RunMonthAsync()
    {
        using var desk = new RentalDesk(
            one.Get<StorageAccount>(), one.Get<PlanStateStore>(), one.Get<LiveFleetStore>(), clock, NullLogger<RentalDesk>.Instance,
            new SegmentLimit(2));
        await one.PlanAsync(plan, Survey(_ => true));
        await one.Get<MemberKeyStore>().ReplaceAsync(plan, "leaver", new MemberKeyHashes([1], [2]), default);
        await UseAsync(day: 2);
        clock.Now = At(day: 15, hour: 0);
        await one.PlanAsync(plan, Survey(_ => true, "mate,10,20,10.001,20,22:00,22:20,true\n"));
        await UseAsync(day: 20);
        await desk.Of(plan).Snapshotting;
        Assert.NotEmpty(await one.Get<StorageAccount>().RentalBlobsAsync($"{plan}/dates/", default));

        async Task UseAsync(int day)
        {
            var trip = await DecideAsync(desk, ledger =>
            {
                var outcome = ledger.AddTrip("leaver", Request(day, 13, new(10.031237, 20), Work));
                ledger.Put(new Receipt($"key{day}", "", ledger.At, [outcome]));
                return outcome.Booking;
            });
            Assert.NotNull(trip);
            var rentals = await DecideAsync(
                desk, ledger => Enumerable.Range(0, 2).Select(_ => ledger.Book(Request(day, 10, Work, Work))).ToList());
            Assert.Equal(2, rentals.Select(rental => rental.Booking!.VehicleId).Distinct().Count());
            var (from, to) = (At(day + 1, 1).ToUnixTimeSeconds(), At(day + 1, 2).ToUnixTimeSeconds());
            await DecideAsync(desk, ledger => ledger.TakeOutOfService(new Outage($"{day}", trip.VehicleId, from, to)));
        }
    }

    private Task<T> DecideAsync<T>(RentalDesk desk, Func<Ledger, T> decide) => desk.DecideAsync(plan, decide, 1, default);

    /// <summary>The rentals and the mate's rides, past and to come, as an instance has them that takes no part in erasing.</summary>
    private async Task<List<object>> OthersAsync()
    {
        List<object> seen = [];
        foreach (var date in new DateOnly[] { new(2130, 5, 2), new(2130, 5, 20), new(2130, 5, 25) })
        {
            var day = await other.Get<RentalDesk>().ReadDateAsync(plan, date, _ => true, default);
            seen.AddRange([.. day.Entries, .. day.RidesOf("mate").Select(ride => (object)ride)]);
        }

        return seen;
    }

    private async Task<List<BlobClient>> BlobsAsync()
    {
        var service = new BlobServiceClient(emulator.ConnectionString);
        List<BlobClient> blobs = [];
        await foreach (var item in service.GetBlobContainersAsync())
        {
            var container = service.GetBlobContainerClient(item.Name);
            await foreach (var blob in container.GetBlobsAsync())
            {
                blobs.Add(container.GetBlobClient(blob.Name));
            }
        }

        return blobs;
    }

    /// <summary>How many of the account's blobs have each word, in their names or their contents.</summary>
    private async Task<int[]> CountAsync(string[] words)
    {
        List<string> texts = [];
        foreach (var blob in await BlobsAsync())
        {
            var content = (await blob.DownloadContentAsync()).Value.Content;
            using var zip = content.ToMemory().Span.StartsWith("PK"u8) ? new ZipArchive(content.ToStream()) : null;
            var unzipped = zip?.Entries.Select(entry => BinaryData.FromStream(entry.Open()).ToString()) ?? [];
            texts.Add(blob.Name + content + string.Concat(unzipped));
        }

        return [.. words.Select(word => texts.Count(text => text.Contains(word, StringComparison.Ordinal)))];
    }

    private sealed class SetClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; }

        public override DateTimeOffset GetUtcNow() => Now;
    }

    /// <summary>
    /// Lets so many writes through, and then no more. The claim is spared, so that the next attempt need not wait it out.
    /// </summary>
    private sealed class Death(int writes) : HttpPipelineSynchronousPolicy
    {
        private int seen;

        public override void OnSendingRequest(HttpMessage message)
        {
            if (message.Request.Method != RequestMethod.Get && message.Request.Method != RequestMethod.Head
                && !message.Request.Uri.Query.Contains("restype", StringComparison.Ordinal)
                && !message.Request.Uri.Path.Contains("claims", StringComparison.Ordinal)
                && Interlocked.Increment(ref seen) > writes)
            {
                throw new InvalidOperationException("The process has died.");
            }
        }
    }
}
