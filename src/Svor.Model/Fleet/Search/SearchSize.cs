namespace Svor.Model.Fleet.Search;

/// <summary>How much search a problem gets. Without a deadline, nothing here depends on the machine.</summary>
internal static class SearchSize
{
    /// <summary>About what one core does in a second; it turns steps into the estimates that work is shared out by.</summary>
    public const double StepsPerSecond = 8e7;

    private const int LeastForTwoWorkers = 100;

    /// <summary>Quadratic for small problems, then linear, and capped so that a city fits within a function's time-out.</summary>
    public static double Steps(int requests, double effort) =>
        effort * StepsPerSecond * Math.Min(600, 0.008 * requests * Math.Min(1, requests / 200.0));

    /// <summary>Enough for a good solution that an exact method can start from.</summary>
    public static double BriefSteps(int requests) => 100.0 * requests * requests;

    /// <summary>How many searches run side by side. Threads decide this only under a deadline, where results need not repeat.</summary>
    public static int Workers(int requests, RunContext run) =>
        run.Deadline is not null ? run.Threads : requests < LeastForTwoWorkers ? 1 : 2;
}
