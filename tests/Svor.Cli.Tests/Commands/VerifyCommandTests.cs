namespace Svor.Cli.Tests.Commands;

[Trait("Category", "Slow")]
public sealed class VerifyCommandTests : IDisposable
{
    private readonly Workspace here = new Workspace().WithSurvey();

    [Theory]
    [InlineData("\"capacity\": 4", 0, "OK")]
    [InlineData("\"capacity\": 1", 1, "has 2 people in 1 seats")]
    [InlineData("\"capacity\": }", 1, "not valid JSON")]
    public async Task The_exit_status_says_whether_the_plan_verifies(string capacity, int status, string message)
    {
        (await here.RunAsync("plan survey --out plan")).Expect(0);
        here.Write(
            "plan/summary.json", here.Contents("plan")["summary.json"].Replace("\"capacity\": 4", capacity, StringComparison.Ordinal));

        Assert.Contains(message, (await here.RunAsync("verify plan")).Expect(status).Output, StringComparison.Ordinal);
        Assert.Equal(status == 0, (await here.RunAsync("verify plan --json")).Expect(status).Json.GetProperty("valid").GetBoolean());
    }

    public void Dispose() => here.Dispose();
}
