using System.Security.Cryptography;
using System.Text;
using Azure.Storage.Blobs;
using Microsoft.AspNetCore.Http;
using Svor.Pipeline.Http;
using Svor.Pipeline.Storage;
using static Svor.Pipeline.Tests.ServiceClient;

namespace Svor.Pipeline.Tests.Http;

[Collection(typeof(SharedKeyedHost))]
[Trait("Category", "Slow")]
public sealed class MemberKeyTests(KeyedHost host)
{
    private static readonly string[] MembersRoutes = ["AddTrip", "DropTrip", "GetCalendar", "GetHouseholdDay", "StayAtHome"];

    [Fact]
    public async Task A_key_opens_its_own_household_until_it_is_replaced_or_revoked()
    {
        var (plan, _) = await host.Operator.PlanAsync(SurveyZips.Neighbours());
        var (key, calendar) = await IssueAsync(plan, "h");
        await IssueAsync(plan, "n");
        await IssueAsync(host.Plan, "h");

        Assert.Equal(MembersRoutes, await OpenedAsync(plan, "h", key));
        Assert.Equal(["GetCalendar"], await OpenedAsync(plan, "h", calendar, inQuery: true));
        Assert.Equal(["GetCalendar"], await OpenedAsync(plan, "h", calendar));
        Assert.Empty(await OpenedAsync(plan, "h", key, inQuery: true));
        Assert.Empty(await OpenedAsync(plan, "h", key[..^1]));
        foreach (var (otherPlan, other) in new[] { (plan, "n"), (plan, "H"), (host.Plan, "h"), ("absent", "h") })
        {
            Assert.Empty(await OpenedAsync(otherPlan, other, key));
            Assert.Empty(await OpenedAsync(otherPlan, other, calendar, inQuery: true));
        }

        var rentals = new BlobContainerClient(host.Operator.Storage, "rentals");
        var stored = rentals.GetBlobs(default, default, $"{plan}/members/", default)
            .Select(blob => rentals.GetBlobClient(blob.Name).DownloadContent().Value.Content.ToString()).ToList();
        Assert.Equal(2, stored.Count);
        Assert.All(stored, json => Assert.Matches("""^\{"formatVersion":\d+,"member":"[^"]+","calendar":"[^"]+"}$""", json));
        Assert.All(stored, json => Assert.DoesNotContain(key[^64..], json, StringComparison.Ordinal));

        await BodyAsync(await host.Operator.Http.PutAsync($"surveys/{plan}", new ByteArrayContent(SurveyZips.OneCar())), 202);
        await host.Operator.FinishedAsync(plan);
        Assert.Equal(MembersRoutes, await OpenedAsync(plan, "h", key));

        var (next, _) = await IssueAsync(plan, "h");
        Assert.Empty(await OpenedAsync(plan, "h", key));
        Assert.Empty(await OpenedAsync(plan, "h", calendar, inQuery: true));
        Assert.Equal(MembersRoutes, await OpenedAsync(plan, "h", next));

        Assert.Equal(204, (int)(await host.Operator.Http.DeleteAsync($"plans/{plan}/households/h/key")).StatusCode);
        Assert.Empty(await OpenedAsync(plan, "h", next));
        await BodyAsync(await host.Operator.Http.DeleteAsync($"plans/{plan}/households/mistyped/key"), 404);
        await BodyAsync(await host.Operator.Http.PostAsync($"plans/{plan}/households/mistyped/key", null), 404);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData(KeyedHost.RentalKey)]
    public void Behind_a_Functions_host_the_members_routes_are_shut_to_other_keys(string? key)
    {
        var store = new MemberKeyStore(new StorageAccount(new BlobServiceClient(host.Operator.Storage)));
        var request = new DefaultHttpContext().Request;
        request.Headers[AccessKeys.Header] = key;

        Assert.Equal(MembersRoutes, Shut(new MemberGate(store)));
        Assert.Empty(Shut(new MemberGate(store, new KeylessHost())));

        IEnumerable<string> Shut(MemberGate gate) =>
            Routes.All.Where(route => gate.RefuseOthers(request, route)?.Status == 401).Select(route => route.Name).Order();
    }

    /// <summary>A service without keys checks these routes just as the Functions app does, once the setting names the operator.</summary>
    [Fact]
    public async Task The_operator_key_is_known_by_its_hash_where_the_host_has_not_checked_it()
    {
        using var temp = new TempFolder();
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(KeyedHost.OperatorKey)));
        await using var serve = new SvorProcess(
            ["serve", "--port", "0", "--json", "--data", temp["data"]], variables: new() { ["SVOR_OPERATOR_KEY_SHA256"] = hash });
        using var client = await serve.ConnectAsync();
        const string Day = "plans/absent/households/h?date=2130-05-06";

        foreach (var other in new[] { "", $"&code={KeyedHost.RentalKey}", $"&code={hash}", $"&code={MemberKey.New()}" })
        {
            await BodyAsync(await client.Http.GetAsync(Day + other), 401);
        }

        await BodyAsync(await client.Http.GetAsync($"{Day}&code={KeyedHost.OperatorKey}"), 404);
    }

    [Fact]
    public async Task The_feed_has_four_weeks_of_a_households_own_trips_which_keep_their_ids()
    {
        var (plan, _) = await host.Operator.PlanAsync(SurveyZips.Neighbours());
        var feed = $"plans/{plan}/households/h/calendar.ics?code={(await IssueAsync(plan, "h")).Calendar}";
        var date = DateOnly.FromDateTime(DateTime.UtcNow).AddDays(5);

        var before = await EventsAsync();

        Assert.Equal(2 * 28, before.Select(one => one["UID"]).Distinct().Count());
        var back = before.Single(one => one["DTSTART"].StartsWith($"{date:yyyyMMdd}T08", StringComparison.Ordinal));
        Assert.Matches(@"^\d{8}T08[01]\d{3}Z$", back["DTEND"]);
        Assert.Equal(@"Trip <img src=x>\;a\,b\\n é\, for 1.", back["DESCRIPTION"]);

        await host.Operator.Http.DeleteAsync($"plans/{plan}/households/h/trips/out?date={date:O}");
        var after = await EventsAsync();
        Assert.Equal($"{date.AddDays(-1):yyyyMMdd}T23", Assert.Single(
            before.ExceptBy(after.Select(one => one["UID"]), one => one["UID"]), one => !IsFirstDate(one))["DTSTART"][..11]);

        // The date may turn between the two readings.
        bool IsFirstDate(Dictionary<string, string> one) => before.OrderBy(other => other["DTSTART"]).Take(2).Contains(one);

        async Task<List<Dictionary<string, string>>> EventsAsync()
        {
            var text = await host.Stranger.Http.GetStringAsync(feed);
            Assert.StartsWith("BEGIN:VCALENDAR\r\n", text, StringComparison.Ordinal);
            Assert.Contains("\r\nVERSION:2.0\r\n", text, StringComparison.Ordinal);
            Assert.Contains("\r\nPRODID:", text, StringComparison.Ordinal);
            Assert.DoesNotContain("theirs", text, StringComparison.Ordinal);
            return [.. text.Replace("\r\n ", "").Split("BEGIN:VEVENT\r\n")[1..].Select(one => one.Split("\r\nEND:VEVENT")[0].Split("\r\n")
                .Select(line => line.Split(':', 2)).ToDictionary(pair => pair[0], pair => pair[1]))];
        }
    }

    private async Task<(string Key, string Calendar)> IssueAsync(string plan, string household)
    {
        var issued = await BodyAsync(await host.Operator.Http.PostAsync($"plans/{plan}/households/{household}/key", null), 201);
        return ($"{issued["key"]}", $"{issued["calendar"]}".Split("?code=")[1]);
    }

    /// <summary>Those of the routes with a key that do not answer 401.</summary>
    private async Task<List<string>> OpenedAsync(string plan, string household, string key, bool inQuery = false)
    {
        List<string> opened = [];
        foreach (var route in Routes.All.Where(route => route.Audience != Audience.Anyone).OrderBy(route => route.Name))
        {
            var path = route.Template.Replace("{name}", plan).Replace("{id}", household);
            using var request = new HttpRequestMessage(new(route.Method), inQuery ? $"{path}?code={key}" : path);
            if (!inQuery)
            {
                request.Headers.Add("x-functions-key", key);
            }

            using var response = await host.Stranger.Http.SendAsync(request);
            if ((int)response.StatusCode != 401)
            {
                Assert.True((int)response.StatusCode is 200 or 400, $"{route.Name} answered {response.StatusCode}.");
                opened.Add(route.Name);
            }
        }

        return opened;
    }
}
