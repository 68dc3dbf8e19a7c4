using System.Diagnostics;
using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Svor.Functions;
using Svor.Pipeline.Http;
using Svor.Pipeline.Monitoring;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests.Deployment;

/// <summary>Compiles the templates with the real compiler, and holds what they deploy to the names that the code uses.</summary>
[Trait("Category", "Slow")]
public sealed partial class BicepTests
{
    private const string BodyLimit = "FUNCTIONS_REQUEST_BODY_SIZE_LIMIT";

    private static readonly Lazy<Task<JsonNode>> Main = new(() => CompileAsync("main.bicep"));

    [Fact]
    public async Task The_app_gets_the_settings_that_the_code_reads()
    {
        var template = await Main.Value;

        var settings = Resource(template, "Microsoft.Web/sites")["properties"]!["siteConfig"]!["appSettings"]!.AsArray()
            .ToDictionary(setting => (string)setting!["name"]!, setting => (string?)setting!["value"]);
        string[] connection = ["blobServiceUri", "queueServiceUri", "tableServiceUri", "credential", "clientId"];
        var disabled = $"AzureWebJobs.{nameof(SurveyTriggers.SurveyPolled)}.Disabled";
        Assert.Equal(
            connection.Select(part => $"{SurveyTriggers.Connection}__{part}").Append(disabled).Append(BodyLimit)
                .Append(Retention.Setting).Append(Caller.OperatorSetting).Order(),
            settings.Keys.Where(name => !Exporters.IsSetting(name)).Order());
        Assert.Single(settings.Keys, Exporters.IsSetting);
        Assert.Equal("true", settings[disabled]);
        Assert.True(long.Parse(settings[BodyLimit]!, null) > SurveyHandler.LimitBytes);
    }

    [Fact]
    public async Task Storage_has_the_codes_containers_and_no_keys_or_public_blobs()
    {
        var storage = Resource(await Main.Value, "Microsoft.Resources/deployments")["properties"]!["template"]!;

        Assert.Equal(
            [StorageAccount.SurveysContainer, StorageAccount.PlansContainer],
            storage["variables"]!["containerNames"]!.AsArray().SkipLast(1).Select(name => (string?)name));
        var account = Resource(storage, "Microsoft.Storage/storageAccounts")["properties"]!;
        Assert.Equal((false, false), ((bool)account["allowSharedKeyAccess"]!, (bool)account["allowBlobPublicAccess"]!));
    }

    [Fact]
    public async Task Azd_finds_the_app_by_its_tag_and_its_hook_gets_what_it_reads_from_the_outputs()
    {
        var (template, azd) = (await Main.Value, await File.ReadAllLinesAsync(Repository.PathOf("azure.yaml")));

        var service = azd[Array.IndexOf(azd, "services:") + 1].Trim(' ', ':');
        Assert.Equal(service, (string?)Resource(template, "Microsoft.Web/sites")["tags"]!["azd-service-name"]);
        Assert.Subset(
            template["outputs"]!.AsObject().Select(output => output.Key).Append("AZURE_SUBSCRIPTION_ID").ToHashSet(),
            azd.SelectMany(line => Variable().Matches(line)).Select(variable => variable.Value).ToHashSet());
    }

    [Fact]
    public async Task Events_of_the_surveys_container_go_to_the_Event_Grid_trigger()
    {
        var variables = (await CompileAsync("events.bicep"))["variables"]!;

        Assert.Equal(nameof(SurveyTriggers.SurveyAnnounced), (string?)variables["functionName"]);
        Assert.Equal(StorageAccount.SurveysContainer, (string?)variables["container"]);
    }

    [GeneratedRegex("(AZURE|SVOR)_[A-Z_]+")]
    private static partial Regex Variable();

    private static JsonNode Resource(JsonNode template, string type) =>
        template["resources"]!.AsArray().Single(resource => (string?)resource!["type"] == type)!;

    /// <summary>Building also lints, and any warning fails the test.</summary>
    private static async Task<JsonNode> CompileAsync(string file)
    {
        var package = typeof(BicepTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .SingleOrDefault(entry => entry.Key == "BicepPackage")?.Value;
        Assert.SkipWhen(string.IsNullOrEmpty(package), "The Bicep compiler is restored on x64 Linux only.");
        var compiler = Path.Combine(package!, "tools", "bicep");
        if (OperatingSystem.IsLinux())
        {
            File.SetUnixFileMode(compiler, File.GetUnixFileMode(compiler) | UnixFileMode.UserExecute);
        }

        var (status, template, complaints) = await Command.RunAsync(
            new ProcessStartInfo(compiler, ["build", Repository.PathOf($"infra/bicep/{file}"), "--stdout", "--no-restore"]));

        Assert.Equal((0, ""), (status, complaints));
        return JsonNode.Parse(template)!;
    }
}
