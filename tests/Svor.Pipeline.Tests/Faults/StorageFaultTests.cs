using System.Text.Json.Nodes;
using Azure;
using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Identity;
using Microsoft.AspNetCore.Http;
using Svor.Pipeline.Http;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Faults;

/// <summary>
/// The faults are put between the storage client and Azurite. Some tests delete a container, so the emulator is their own.
/// </summary>
[Trait("Category", "Slow")]
public sealed class StorageFaultTests(EmulatorFixture emulator) : IClassFixture<EmulatorFixture>
{
    private readonly string plan = Instance.NewPlanName();

    [Fact]
    public async Task A_deleted_container_is_not_made_anew_and_one_made_by_hand_does_not_free_booked_cars()
    {
        using Instance running = emulator.NewInstance(), restarted = emulator.NewInstance();
        var rentals = running.Get<StorageAccount>().Rentals;
        await running.PlanAsync(plan, SurveyZips.OneCar());
        Assert.Equal("ok", await BookAsync(running));
        await running.PlanAsync(plan, SurveyZips.OneCar("b"));

        await rentals.DeleteAsync();
        string[] answers = [await BookAsync(running), await BookAsync(restarted), Said(await restarted.AskAsync("GetHealth"))];
        var madeAnew = await rentals.CreateIfNotExistsAsync() is null;

        Assert.False(madeAnew);
        Assert.All([.. answers, await BookAsync(running), await BookAsync(restarted)], answer => Assert.Equal("history_missing", answer));
    }

    [Fact]
    public async Task A_disk_that_is_nearly_full_stops_bookings_and_fails_health_until_there_is_room()
    {
        using var temp = new TempFolder();
        var free = long.MaxValue;
        using var instance = emulator.NewInstance(disks: new Disks(Directory.CreateDirectory(temp["data"]).FullName, _ => free));
        await instance.PlanAsync(plan, SurveyZips.OneCar());

        free = 1 << 20;
        Assert.Equal(("disk_full", "disk_full"), (await BookAsync(instance), Said(await instance.AskAsync("GetHealth"))));
        Assert.Equal("ok", Said(await instance.AskAsync("QuoteRental", plan, body: ServiceClient.Request("09:00", "10:00"))));

        free = long.MaxValue;
        Assert.Equal(("ok", "ok"), (await BookAsync(instance), Said(await instance.AskAsync("GetHealth"))));
    }

    [Fact]
    public async Task A_zip_too_large_for_the_temporary_disk_fails_its_plan_once()
    {
        using var instance = emulator.NewInstance(disks: new Disks(freeBytes: _ => 100));

        var failed = await instance.UploadAsync(plan, SurveyZips.OneCar());

        Assert.Contains("temporary disk", Assert.Single(failed.Errors));
        Assert.Equal(failed.Run, (await instance.Get<Pipeline.Planning.SurveyIntake>().ClaimAsync(plan, default))!.Run);
    }

    [Fact]
    public async Task An_append_that_meets_a_read_is_repeated()
    {
        var left = 3;
        using var instance = emulator.NewInstance(new Faulty(request => request.Uri.Query.Contains("appendblock") && left-- > 0
            ? new RequestFailedException(409, "The blob has been modified while being read.", "BlobModifiedWhileReading", null)
            : null));
        await instance.PlanAsync(plan, SurveyZips.OneCar());

        Assert.Equal(("ok", "no_car_free"), (await BookAsync(instance), await BookAsync(instance)));
        Assert.True(left < 0);
    }

    [Fact]
    public async Task A_line_that_carries_only_a_few_megabytes_in_time_takes_a_larger_upload()
    {
        using var instance = emulator.NewInstance(new Faulty(request =>
            request.Content?.TryComputeLength(out var length) == true && length > 3 << 20 ? new TaskCanceledException() : null));
        var content = new byte[5 << 20];
        new Random(1).NextBytes(content);
        await instance.Get<StorageAccount>().PrepareAsync(default);
        var blob = instance.Get<StorageAccount>().Plans.GetBlobClient(plan);

        Assert.True(await blob.TryUploadAsync(new MemoryStream(content), "application/zip", tag: null, default));
        Assert.False(await blob.TryUploadAsync(new MemoryStream(new byte[5 << 20]), "application/zip", tag: null, default));
        Assert.True((await blob.DownloadContentAsync()).Value.Content.ToArray().SequenceEqual(content));
    }

    [Fact]
    public async Task A_token_that_cannot_be_had_is_a_passing_fault()
    {
        using var instance = emulator.NewInstance(new Faulty(_ => new CredentialUnavailableException("No identity answers.")));

        Assert.Equal("storage_unavailable", await BookAsync(instance));
    }

    [Fact]
    public async Task A_misspelt_query_key_is_refused_and_another_is_named()
    {
        using var instance = emulator.NewInstance();
        var context = new DefaultHttpContext { Request = { QueryString = new("?code=k&_=1&after=a&aftr=b") } };

        Assert.Contains("Did you mean 'after'?", Assert.IsType<Problem>(await instance.AskAsync("ListPlans", query: "?aftr=a")).Detail);
        Assert.Null(QueryKeys.Refuse(context.Request, "ListPlans"));
        Assert.Equal("_, aftr", context.Response.Headers[QueryKeys.IgnoredHeader]);
    }

    [Fact]
    public async Task A_body_of_many_mistakes_gets_a_short_answer_and_a_survey_with_no_zone_a_warning()
    {
        using var instance = emulator.NewInstance();
        var state = await instance.PlanAsync(plan, SurveyZips.Of(
            ("households.csv", SurveyZips.Households),
            ("trips.csv", "household_id,origin_lat,origin_lon,dest_lat,dest_lon,depart,essential\nh,10,20,10.05,20,05:00,true\n")));
        var body = new JsonObject(Enumerable.Range(0, 1000).Select(i => KeyValuePair.Create($"k{i}", (JsonNode?)1)));

        Assert.Equal(101, Assert.IsType<Problem>(await instance.AskAsync("BookRental", plan, body: body)).Errors!.Count);
        Assert.Single(await ZoneWarningsAsync(state));
        Assert.Empty(await ZoneWarningsAsync(await instance.PlanAsync(Instance.NewPlanName(), SurveyZips.OneCar(timeZone: "UTC"))));

        async Task<IEnumerable<string>> ZoneWarningsAsync(PlanState of) =>
            (await instance.Get<PlanHandler>().DescribeAsync(of, default)).Warnings.Where(text => text.Contains("No time zone"));
    }

    private static string Said(IResult answer) => (answer as Problem)?.Reason ?? "ok";

    private async Task<string> BookAsync(Instance instance) =>
        Said(await instance.AskAsync("BookRental", plan, body: ServiceClient.Request("09:00", "09:45")));

    private sealed class Faulty(Func<Request, Exception?> faultOf) : HttpPipelineSynchronousPolicy
    {
        public override void OnSendingRequest(HttpMessage message)
        {
            if (faultOf(message.Request) is { } fault)
            {
                throw fault;
            }
        }
    }
}
