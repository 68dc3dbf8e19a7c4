using System.Text;
using System.Text.RegularExpressions;

namespace Svor.Pipeline.Tests.Compatibility;

/// <summary>After a rollback, storage holds what a later release wrote. It must be named as such, and never misread.</summary>
[Collection(typeof(SharedStoredPlans))]
[Trait("Category", "Slow")]
public sealed class NewerFormatTests(StoredPlans stored)
{
    private const byte Later = 99;

    [Theory]
    [InlineData("town", "status/town.json", "")]
    [InlineData("town", "/manifest.json", "")]
    [InlineData("town", "/summary.json", "/rentals?date=2130-05-20")]
    [InlineData("zones", "/travel.bin", "/rentals?date=2130-05-20")]
    [InlineData("town", "/log/000000001.jsonl", "/rentals?date=2130-05-20")]
    [InlineData("town", "/snapshot.json", "/rentals?date=2130-05-20")]
    [InlineData("town", "/dates/2130-05-02.json", "/rentals?date=2130-05-02")]
    public async Task A_blob_of_a_later_format_is_refused_with_its_version_and_the_cure(string plan, string ending, string route)
    {
        var name = await LoadRaisedAsync(plan, ending);

        var problem = await ServiceClient.BodyAsync(await stored.Client.Http.GetAsync($"plans/{name}{route}"), 500);

        Assert.Equal("newer_format", (string?)problem["reason"]);
        Assert.Matches($@"\b{Later}\b.*(Upgrade|Update) Svor", (string?)problem["detail"]);
    }

    [Fact]
    public async Task Another_plans_later_format_does_not_hold_up_an_erasure()
    {
        await LoadRaisedAsync("town", "status/town.json");
        var name = await stored.LoadAsync("zones");

        Assert.Equal(204, (int)(await stored.Client.Http.DeleteAsync($"plans/{name}/households/h")).StatusCode);
    }

    private Task<string> LoadRaisedAsync(string plan, string ending) => stored.LoadAsync(plan, StoredPlans.BlobsOf(plan).ToDictionary(
        blob => blob.Key, blob => blob.Key.EndsWith(ending, StringComparison.Ordinal) ? Raised(blob.Key, blob.Value) : blob.Value));

    private static byte[] Raised(string blob, byte[] content)
    {
        if (blob.EndsWith(".bin", StringComparison.Ordinal))
        {
            // The version is the byte after the line of the signature.
            content[content.IndexOf((byte)'\n') + 1] = Later;
            return content;
        }

        return Encoding.UTF8.GetBytes(Regex.Replace(Encoding.UTF8.GetString(content), "(?<=\"formatVersion\": ?)1", $"{Later}"));
    }
}
