using System.Text;
using Svor.Model;

namespace Svor.Files.Tests;

public sealed class StressRequestTests
{
    [Fact]
    public void True_asks_for_the_usual_test_and_false_for_none()
    {
        Assert.Equal(new StressRequest(), Read("true"));
        Assert.Null(Read("false"));
        Assert.Equal(new StressRequest { Days = 5, CommonShare = 0.5 }, Read("""{"days": 5, "commonShare": 0.5, "seed": null}"""));
    }

    [Theory]
    [InlineData("20", "must be true, or an object")]
    [InlineData("""{"days": 1, "days": 2}""", "each option once")]
    [InlineData("""{"day": 1}""", "Did you mean 'days'?")]
    [InlineData("""{"days": 0}""", "'days' must be a whole number from 1 to 10000")]
    [InlineData("""{"drop": 10}""", "'drop' must be a number from 0 to 1")]
    public void A_mistake_is_named(string json, string said) =>
        Assert.Contains(said, Assert.Throws<InputException>(() => Read(json)).Message);

    private static StressRequest? Read(string json) =>
        SettingsJson.Read(new MemoryStream(Encoding.UTF8.GetBytes($$"""{"stress": {{json}} }"""))).Host.Stress;
}
