using System.Text.Json.Nodes;
using Svor.Pipeline.Serving;

namespace Svor.Pipeline.Tests.Serving;

public sealed class RehearsalTests
{
    /// <summary>The service does not wait for it, and so would not notice if it failed half way.</summary>
    [Fact]
    public async Task The_rehearsal_ends_in_a_quote()
    {
        var quote = JsonNode.Parse(await Rehearsal.RunAsync())!;

        Assert.Equal(("v", "2030-05-06T09:00:00+00:00"), ((string?)quote["vehicleId"], (string?)quote["pickup"]));
    }
}
