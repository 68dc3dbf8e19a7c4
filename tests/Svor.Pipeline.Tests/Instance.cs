using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Svor.Pipeline.Http;
using Svor.Pipeline.Planning;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Tests;

/// <summary>The pipeline's parts with no engine, so that a test decides what runs when, and how often.</summary>
internal sealed class Instance(ServiceProvider services) : IDisposable
{
    public static string NewPlanName() => $"plan-{Guid.NewGuid():N}";

    public IServiceProvider Services => services;

    public T Get<T>()
        where T : notnull => services.GetRequiredService<T>();

    public async Task<PlanState> UploadAsync(string plan, byte[] zip)
    {
        await Get<StorageAccount>().PrepareAsync(default);
        await Get<StorageAccount>().Surveys.GetBlobClient($"{plan}.zip").UploadAsync(new BinaryData(zip), overwrite: true);
        return (await Get<SurveyIntake>().ClaimAsync(plan, default))!;
    }

    /// <summary>Runs the steps in order, each so many times at once.</summary>
    public async Task<PlanState> RunAsync(PlanRun run, int copies = 1)
    {
        var activities = Get<PlanActivities>();
        var shape = (await Task.WhenAll(Enumerable.Range(0, copies).Select(_ => activities.FormClustersAsync(run, default))))[0];
        var (batches, areas) = shape;
        for (var number = shape.TakeUp - 1; number >= 0; number--)
        {
            await RepeatAsync(() => activities.PlanTakeUpAsync(new BatchOfRun(run, number), default));
        }

        for (var number = 0; number < batches; number++)
        {
            var fleets = Get<FleetActivities>();
            for (var step = new RoundOfBatch(run, number); ; step = step with { Round = step.Round + 1 })
            {
                var groups = (await Task.WhenAll(Enumerable.Range(0, copies).Select(_ => fleets.SolveFleetsAsync(step, default))))[0];
                if (groups == 0)
                {
                    break;
                }

                await Task.WhenAll(Enumerable.Range(0, groups).Reverse().Select(group =>
                    RepeatAsync(() => fleets.SearchPartsAsync(step with { Group = group }, default))));
            }
        }

        for (var number = areas - 1; number >= 0; number--)
        {
            await RepeatAsync(() => Get<AreaActivities>().PlanAreaAsync(new BatchOfRun(run, number), default));
        }

        var days = (await Task.WhenAll(Enumerable.Range(0, copies).Select(_ => areas > 0
            ? Get<AreaActivities>().JoinAreasAsync(run, default)
            : activities.AllocateRentalsAsync(new BatchedRun(run, batches), default))))[0];
        for (var number = days - 1; number >= 0; number--)
        {
            await RepeatAsync(() => activities.TryDaysAsync(new BatchOfRun(run, number), default));
        }

        await RepeatAsync(() => days > 0 ? activities.GatherDaysAsync(run, default) : Task.CompletedTask);
        await RepeatAsync(() => activities.PublishPlanAsync(run, default));
        return await StateAsync(run.Plan);

        Task RepeatAsync(Func<Task> step) => Task.WhenAll(Enumerable.Range(0, copies).Select(_ => step()));
    }

    public async Task<PlanState> PlanAsync(string plan, byte[] zip) => await RunAsync((await UploadAsync(plan, zip)).Run);

    public async Task<PlanState> StateAsync(string plan) => (await Get<PlanStateStore>().ReadAsync(plan, default))!;

    /// <summary>Asks a route as either host would.</summary>
    public Task<IResult> AskAsync(string route, string plan = "", string query = "", JsonNode? body = null, string id = "")
    {
        var request = new DefaultHttpContext().Request;
        request.RouteValues["name"] = plan;
        request.RouteValues["id"] = id;
        request.QueryString = new(query);
        request.Body = new MemoryStream(JsonSerializer.SerializeToUtf8Bytes(body));
        return Get<Api>().AnswerAsync(request, route);
    }

    public void Dispose() => services.Dispose();
}
