using System.Diagnostics;
using Svor.Model.Rentals.Live;

namespace Svor.Pipeline.Rentals;

/// <summary>An area of a revision. Its folder changes whenever an erasure rewrites it.</summary>
internal sealed record AreaKey(string Plan, string Folder, string Area);

/// <summary>Keeps the areas that were last used, of all plans together, within a budget of memory. Thread-safe.</summary>
/// <param name="mostBytes">Unless given, a quarter of what the process may use, and 1 GB at most.</param>
internal sealed class AreaCache(long? mostBytes = null) : IDisposable
{
    private static readonly TimeSpan IdleLife = TimeSpan.FromMinutes(30);

    private readonly long budget = mostBytes ?? Math.Min(1_000_000_000, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4);
    private readonly Dictionary<AreaKey, Kept> areas = [];

    // An area takes several times its memory while it is read.
    private readonly SemaphoreSlim readers = new(2);

    /// <summary>The ids of a plan's areas that are in memory, or on their way.</summary>
    public List<string> Of(string plan)
    {
        lock (areas)
        {
            return [.. areas.Keys.Where(key => key.Plan == plan).Select(key => key.Area)];
        }
    }

    /// <summary>Callers share one load, so none may cancel it. One that has failed is made again.</summary>
    /// <param name="key">Which area.</param>
    /// <param name="bytes">About how much memory it takes.</param>
    /// <param name="load">Reads it.</param>
    public Task<LiveArea> GetAsync(AreaKey key, long bytes, Func<Task<LiveArea>> load)
    {
        lock (areas)
        {
            if (areas.GetValueOrDefault(key) is not { Area: { IsFaulted: false, IsCanceled: false } } kept)
            {
                areas[key] = kept = new Kept(Task.Run(() => LoadAsync(key, load)), bytes);
            }

            kept.UsedAt = Stopwatch.GetTimestamp();
            return kept.Area;
        }
    }

    public void DropIdle() => Drop((_, kept) => Stopwatch.GetElapsedTime(kept.UsedAt) > IdleLife);

    public void DropPlan(string plan) => Drop((key, _) => key.Plan == plan);

    public void Dispose() => readers.Dispose();

    private async Task<LiveArea> LoadAsync(AreaKey key, Func<Task<LiveArea>> load)
    {
        await readers.WaitAsync();
        try
        {
            var area = await load();
            MakeRoom(key, area);
            return area;
        }
        finally
        {
            readers.Release();
        }
    }

    /// <summary>The area that has just come stays, even if it alone is over the budget.</summary>
    private void MakeRoom(AreaKey key, LiveArea area)
    {
        lock (areas)
        {
            if (!areas.TryGetValue(key, out var newest))
            {
                area.Drop();
                return;
            }

            newest.UsedAt = Stopwatch.GetTimestamp();
            var left = budget - newest.Bytes;
            var over = areas.Values.Where(kept => kept.Area.IsCompletedSuccessfully).OrderByDescending(kept => kept.UsedAt)
                .SkipWhile(kept => (left -= kept.Bytes) >= 0).ToHashSet();
            Drop((_, kept) => over.Contains(kept));
        }
    }

    private void Drop(Func<AreaKey, Kept, bool> goes)
    {
        lock (areas)
        {
            foreach (var (key, kept) in areas.Where(one => goes(one.Key, one.Value)).ToList())
            {
                areas.Remove(key);
                if (kept.Area.IsCompletedSuccessfully)
                {
                    kept.Area.Result.Drop();
                }
            }
        }
    }

    private sealed class Kept(Task<LiveArea> area, long bytes)
    {
        public Task<LiveArea> Area => area;

        public long Bytes => bytes;

        public long UsedAt { get; set; }
    }
}
