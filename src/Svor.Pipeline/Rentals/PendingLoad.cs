namespace Svor.Pipeline.Rentals;

/// <summary>Work needs something that is still being loaded, and is to be tried again once it is.</summary>
internal sealed class StillLoadingException(Task load) : Exception("A part of the plan is still being loaded.")
{
    public Task Load => load;
}

/// <summary>
/// Lets work that cannot await use areas that are not in memory yet. It is given up at the first that it lacks, and tried again when that
/// has come, so that it holds up neither a thread nor the desk. Work that is not run through here waits where it stands.
/// </summary>
internal static class PendingLoad
{
    // Work that needs more areas than memory holds would never end, so in the end it waits for them.
    private const int MostTries = 12;

    [ThreadStatic]
    private static bool givesUp;

    /// <exception cref="StillLoadingException">It is not complete, and the work in hand is to be tried again.</exception>
    public static T ResultOf<T>(Task<T> load) =>
        givesUp && !load.IsCompleted ? throw new StillLoadingException(load) : load.GetAwaiter().GetResult();

    /// <summary>Runs work that changes nothing.</summary>
    public static Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation) =>
        RunAsync<bool, T>(_ => work(), attempt => Task.FromResult(attempt(true)), cancellation);

    /// <param name="work">What needs the areas.</param>
    /// <param name="run">Makes one attempt, on any thread, and takes back its changes if it throws.</param>
    /// <param name="cancellation">Ends the wait, though not the load.</param>
    public static async Task<T> RunAsync<TState,
        T>(Func<TState, T> work, Func<Func<TState, T>, Task<T>> run, CancellationToken cancellation)
    {
        for (var tries = 1; tries < MostTries; tries++)
        {
            try
            {
                return await run(WithoutWaiting);
            }
            catch (StillLoadingException pending)
            {
                await pending.Load.WaitAsync(cancellation);
            }
        }

        return await run(work);

        T WithoutWaiting(TState state)
        {
            givesUp = true;
            try
            {
                return work(state);
            }
            finally
            {
                givesUp = false;
            }
        }
    }
}
