// Much of a test here is spent waiting for a queue or a lease, so more run at once than a small machine has cores.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]

namespace Svor.Pipeline.Tests;

internal static class Patiently
{
    /// <summary>It is there only to end a test that would hang.</summary>
    public static TimeSpan Limit => TimeSpan.FromMinutes(6);

    /// <summary>Asks until the answer is yes.</summary>
    public static async Task UntilAsync(Func<Task<bool>> condition)
    {
        using var patience = new CancellationTokenSource(Limit);
        while (!await condition())
        {
            await Task.Delay(100, patience.Token);
        }
    }
}
