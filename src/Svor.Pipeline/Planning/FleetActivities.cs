using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Primitives;
using Svor.Model;
using Svor.Model.Fleet;
using Svor.Model.Fleet.City;
using Svor.Model.Fleet.Search;
using Svor.Model.Travel;
using Svor.Pipeline.Storage;

namespace Svor.Pipeline.Planning;

/// <summary>
/// The steps that solve a batch. One does for small clusters. A city's fleet takes rounds: a step gathers the last round and opens the
/// next, whose parts are then searched by steps of their own.
/// </summary>
internal sealed partial class FleetActivities(
    StepRunner steps, BatchStore batches, RoundStore rounds, TimeProvider clock, ILogger<FleetActivities> log) : IDisposable
{
    public const string SolveFleets = nameof(SolveFleets);
    public const string SearchParts = nameof(SearchParts);

    private const int MostGroups = 16;

    // An activity costs about as much as a third of this work.
    private const double LeastStepsInGroup = SearchSize.StepsPerSecond / 3;

    // The rest of a city's time is for its bound.
    private const double SearchShare = 0.9;

    // A city's table and a round's parts take longer to work out than a group takes to search, so a process keeps them for a while.
    private static readonly TimeSpan KeptFor = TimeSpan.FromMinutes(2);
    private readonly MemoryCache kept = new(new MemoryCacheOptions());
    private readonly Lock keeping = new();

    /// <summary>Returns how many groups of parts to search before the next round; none once the batch is solved.</summary>
    public async Task<int> SolveFleetsAsync(RoundOfBatch step, CancellationToken cancellation)
    {
        var groups = 0;
        await steps.RunAsync(step.Run, SolveFleets, Claim(step), async (state, token) =>
        {
            var (batch, travel, city) = await PreparedAsync(step, token);
            if (await batches.IsSolvedAsync(step.Run, step.Number, batch, token))
            {
                return;
            }

            var limit = batch.HasOwnLimit
                ? new TimeLimit(clock, clock.GetUtcNow(), batch.Settings.TimeLimit)
                : TimeLimit.Of(state, batch.Settings.TimeLimit, clock);
            var context = limit.ForFleets(batch.WorkShare * PlanActivities.AtOnce, token);
            var open = city is null ? null : await rounds.FindAsync(step, token) ?? await OpenAsync(step, city, context);
            if (open?.Groups > 0)
            {
                groups = open.Groups;
                return;
            }

            var fleets = open is null
                ? FleetSolver.SolveAll([.. batch.Clusters.Select(cluster => cluster.Parties)], travel, batch.Settings, context)
                : [city!.Finish(open.State, context.Share(1 - SearchShare))];
            await steps.PatientlyAsync(() => batches.WriteFleetsAsync(step.Run, step.Number, new BatchFleets(fleets), token), token);
            LogSolved(step.Run.Plan, step.Number + 1, state.Batches);
        }, cancellation);
        return groups;
    }

    public Task SearchPartsAsync(RoundOfBatch step, CancellationToken cancellation) =>
        steps.RunAsync(step.Run, SearchParts, $"{Claim(step)}-{step.Group}", async (_, token) =>
        {
            if (await rounds.IsSearchedAsync(step, token))
            {
                return;
            }

            var (open, round) = await RoundAsync(step, (await PreparedAsync(step, token)).City!, token);
            var run = Until(open.EndsAt, token);
            var results = new PartResult[(round.Parts.Count - step.Group + open.Groups - 1) / open.Groups];
            run.ForEach(results.Length, i => results[i] = round.Search(step.Group + (i * open.Groups), run));
            await steps.PatientlyAsync(() => rounds.WritePartsAsync(step, new SearchedParts(results), token), token);
        }, cancellation);

    public void Dispose() => kept.Dispose();

    private static string Claim(RoundOfBatch step) => step.Round == 0 ? $"{step.Number}" : $"{step.Number}-{step.Round}";

    /// <summary>Stores the round, and returns the one that stands. It has no groups if the search is over.</summary>
    private async Task<OpenRound> OpenAsync(RoundOfBatch step, CityFleet city, RunContext context)
    {
        var cancellation = context.Cancellation;
        var first = context.Share(SearchShare);
        var (state, endsAt) = (CitySearch.Timely(CityState.Start, first), clock.GetUtcNow() + first.Deadline?.Remaining);
        if (step.Round > 0)
        {
            var before = step with { Round = step.Round - 1 };
            var (last, round) = await RoundAsync(before, city, cancellation);
            var groups = await Task.WhenAll(
                Enumerable.Range(0, last.Groups).Select(group => rounds.ReadPartsAsync(before with { Group = group }, cancellation)));
            PartResult[] results = [.. round.Parts.Select((_, i) => groups[i % last.Groups].Parts[i / last.Groups])];
            endsAt = last.EndsAt;
            state = city.Search.After(last.State, round, results, city.LimitsOf(Until(endsAt, cancellation)));
        }

        var parts = CitySearch.IsOver(state) ? null : city.Search.RoundOf(state, city.LimitsOf(context)).Parts;
        var worthwhile = state.Round == 0 ? MostGroups : parts?.Sum() / LeastStepsInGroup ?? 0;
        var count = parts is null ? 0 : (int)Math.Clamp(Math.Min(worthwhile, parts.Count), 1, MostGroups);
        await steps.PatientlyAsync(() => rounds.WriteAsync(step, new OpenRound(state, count, endsAt), cancellation), cancellation);
        return (await RoundAsync(step, city, cancellation)).Open;
    }

    private RunContext Until(DateTimeOffset? end, CancellationToken cancellation) => new()
    {
        Cancellation = cancellation,
        Deadline = end - clock.GetUtcNow() is { } left ? new Deadline(clock, left) : null,
    };

    private Task<(OpenRound Open, CityRound Round)> RoundAsync(RoundOfBatch step, CityFleet city, CancellationToken cancellation) =>
        KeepAsync(step with { Round = 0, Group = 0 }, step.Round, async () =>
        {
            var open = (await rounds.FindAsync(step, CancellationToken.None))!;
            return (open, city.Search.RoundOf(open.State, city.LimitsOf(new RunContext())));
        }).WaitAsync(cancellation);

    private async Task<(Batch Batch, ITravelModel Travel, CityFleet? City)> PreparedAsync(RoundOfBatch step, CancellationToken cancellation)
    {
        var key = new BatchOfRun(step.Run, step.Number);
        var prepared = await KeepAsync(key, round: 0, async () =>
        {
            var batch = await batches.ReadAsync(step.Run, step.Number, CancellationToken.None);
            var data = batch.Travel is { } hash ? await batches.ReadTravelAsync(step.Run, hash, CancellationToken.None) : null;
            var travel = TravelModels.For(batch.Settings, data);
            return (batch, travel, City: batch.Clusters is [var only] ? CityFleet.For(only.Parties, travel, batch.Settings) : null);
        }).WaitAsync(cancellation);
        if (prepared.City is null)
        {
            kept.Remove(key);
        }

        return prepared;
    }

    /// <summary>Keeps one round's value under a key. Callers share one load, so no single caller may cancel it.</summary>
    private Task<T> KeepAsync<T>(object key, int round, Func<Task<T>> load)
    {
        lock (keeping)
        {
            if (kept.TryGetValue(key, out (int Round, Task<T> Task) one) && one.Round == round
                && one.Task is { IsFaulted: false, IsCanceled: false })
            {
                return one.Task;
            }

            // The cache looks at times only when it is used, but a token frees the memory of a process that has fallen idle.
            var timer = new CancellationTokenSource(KeptFor);
            var options = new MemoryCacheEntryOptions().AddExpirationToken(new CancellationChangeToken(timer.Token))
                .RegisterPostEvictionCallback((_, _, _, _) => timer.Dispose());
            return kept.Set(key, (Round: round, Task: Task.Run(load)), options).Task;
        }
    }

    [LoggerMessage(LogLevel.Information, "Plan {Plan}: solved batch {Number} of {Batches}.")]
    private partial void LogSolved(string plan, int number, int? batches);
}
