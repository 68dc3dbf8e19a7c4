using System.Text.Json.Nodes;
using Svor.Functions;
using Svor.Pipeline.Http;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Tests.Http;

namespace Svor.Pipeline.Tests.Functions;

/// <summary>Reads what the build generated, in the published package, for a Functions host to index.</summary>
[Collection(typeof(SharedPublishedApp))]
[Trait("Category", "Slow")]
public sealed class FunctionMetadataTests(PublishedApp app)
{
    [Fact]
    public void Each_operation_of_the_OpenAPI_document_is_a_function_and_the_host_guards_the_renters_and_the_operators()
    {
        var document = new OpenApiDocument(JsonNode.Parse(typeof(Api).Assembly.GetManifestResourceStream("openapi.json")!)!);
        var prefix = app.Read("host.json")["extensions"]!["http"]!["routePrefix"];

        var documented =
            from operation in document.Operations
            let level = $"{operation.Node["tags"]![0]}" is "Anyone" or "Member" ? "Anonymous" : "Function"
            select $"{operation.Node["operationId"]} {operation.Method} {document.Root["servers"]![0]!["url"]}{operation.Path} {level}";
        var published =
            from trigger in Triggers("httpTrigger")
            let method = $"{trigger.Binding["methods"]!.AsArray().Single()}".ToUpperInvariant()
            let route = $"{trigger.Binding["route"]}".Replace("{*", "{")
            select $"{trigger.Function} {method} /{prefix}/{route} {trigger.Binding["authLevel"]}";

        Assert.Equal(documented.Order(), published.Order());
    }

    [Fact]
    public void A_function_is_named_after_its_method_which_is_how_it_finds_its_route() => Assert.All(
        Functions, function => Assert.EndsWith($".{function["name"]}", (string?)function["entryPoint"]));

    [Fact]
    public void Uploads_have_a_polling_trigger_and_an_Event_Grid_twin() => Assert.Equal(
        ["SurveyAnnounced surveys/{name} EventGrid", "SurveyPolled surveys/{name} LogsAndContainerScan"],
        Triggers("blobTrigger").Select(trigger => $"{trigger.Function} {trigger.Binding["path"]} {trigger.Binding["source"]}"));

    [Fact]
    public void Runs_are_supervised_every_minute_and_old_data_is_pruned_daily() => Assert.Equal(
        ["PruneOldData 0 30 3 * * *", "SuperviseRuns 0 * * * * *"],
        Triggers("timerTrigger").Select(trigger => $"{trigger.Function} {trigger.Binding["schedule"]}"));

    [Fact]
    public void The_orchestrator_and_each_activity_have_a_trigger()
    {
        var activities = typeof(PlanActivities).Assembly.GetTypes()
            .Where(type => type.Name.EndsWith("Activities", StringComparison.Ordinal))
            .SelectMany(type => type.GetFields()).Select(field => field.GetRawConstantValue()).OfType<string>();

        Assert.Equal(PlanOrchestrator.Name, Assert.Single(Triggers("orchestrationTrigger")).Function);
        Assert.Equal(activities.Order(), Triggers("activityTrigger").Select(trigger => trigger.Function));
    }

    [Fact]
    public async Task The_running_app_tells_its_host_of_the_same_functions() => Assert.Equal(
        Functions.Select(function => (string?)function["name"]).Order(),
        (await new GeneratedFunctionMetadataProvider().GetFunctionMetadataAsync("")).Select(function => function.Name).Order());

    [Fact]
    public void The_sample_settings_leave_only_the_polling_trigger_on()
    {
        var values = JsonNode.Parse(File.ReadAllText(Repository.PathOf("local.settings.sample.json")))!["Values"]!.AsObject();

        Assert.Equal(
            [$"AzureWebJobs.{nameof(SurveyTriggers.SurveyAnnounced)}.Disabled true"],
            values.Where(value => value.Key.EndsWith(".Disabled", StringComparison.Ordinal)).Select(value => $"{value.Key} {value.Value}"));
        Assert.Equal((string?)app.Read("worker.config.json")["description"]!["language"], (string?)values["FUNCTIONS_WORKER_RUNTIME"]);
    }

    private IEnumerable<JsonNode> Functions => app.Read("functions.metadata").AsArray()!;

    private IEnumerable<(string Function, JsonNode Binding)> Triggers(string type) =>
        from function in Functions
        from binding in function["bindings"]!.AsArray()
        where (string?)binding["type"] == type
        let name = (string)function["name"]!
        orderby name
        select (name, binding);
}
