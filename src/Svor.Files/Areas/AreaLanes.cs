using Svor.Model;

namespace Svor.Files.Areas;

/// <summary>Works on a few areas at once and yields their results in order, so that memory follows those few.</summary>
internal static class AreaLanes
{
    // About what an area needs. Lanes may fill half of the memory that the process may use.
    private const long BytesPerLane = 400 << 20;
    private const int MostLanes = 8;

    /// <param name="count">How many areas there are.</param>
    /// <param name="run">What there is to share. Each area gets its part of the threads, and of any time that remains.</param>
    /// <param name="work">Gives one area's result.</param>
    public static IEnumerable<T> InOrder<T>(int count, RunContext run, Func<int, RunContext, T> work)
    {
        var room = (int)Math.Clamp(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2 / BytesPerLane, 1, MostLanes);
        var lanes = Math.Min(Math.Min(run.Threads, count), room);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        using var free = new SemaphoreSlim(lanes);
        var each = run with { Threads = run.Threads / lanes, Cancellation = stop.Token };
        Queue<Task<T>> begun = [];
        try
        {
            for (var next = 0; next < count || begun.Count > 0;)
            {
                // One finished result a lane may wait for a slower area before it, so that no lane stands idle.
                if (next < count && begun.Count < 2 * lanes && !(begun.TryPeek(out var head) && head.IsCompleted))
                {
                    free.Wait(stop.Token);
                    begun.Enqueue(Start(next++));
                }
                else
                {
                    yield return begun.Dequeue().GetAwaiter().GetResult();
                }
            }
        }
        finally
        {
            stop.Cancel();
            Task.WhenAll(begun).ContinueWith(_ => { }, TaskScheduler.Default).Wait(CancellationToken.None);
        }

        Task<T> Start(int area) => Task.Factory.StartNew(
            () =>
            {
                try
                {
                    return work(area, each.Share((double)lanes / (count - area + lanes - 1)));
                }
                finally
                {
                    free.Release();
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }
}
