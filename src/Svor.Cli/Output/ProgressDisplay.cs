using Spectre.Console;
using Svor.Model;

namespace Svor.Cli.Output;

/// <summary>A bar on standard error that follows the stages and then clears itself. In a pipe or a log there is none.</summary>
internal static class ProgressDisplay
{
    /// <summary>The heading, if any, goes before the name of the stage, and must hold no markup.</summary>
    public static Task<T> ShowAsync<T>(Func<Action<StageProgress>?, Task<T>> work, Func<string>? heading = null) =>
        Console.IsErrorRedirected ? work(null) : ShowBarAsync(work, heading);

    private static Task<T> ShowBarAsync<T>(Func<Action<StageProgress>?, Task<T>> work, Func<string>? heading)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        if (!console.Profile.Capabilities.Ansi)
        {
            return work(null);
        }

        return console.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn())
            .StartAsync(display =>
            {
                var bar = display.AddTask(Describe(default));
                return work(progress =>
                {
                    // A bar that reaches its end stops its clock, and this one has further stages to show.
                    bar.Value = 99.0 * progress.Done / Math.Max(1, progress.Total);
                    bar.Description = heading?.Invoke() + Describe(progress);
                });
            });
    }

    private static string Describe(StageProgress progress) => progress.Stage switch
    {
        _ when progress.CountsAreas => $"Planning areas, {progress.Done:N0} of {progress.Total:N0}",
        Stage.Demand => "Preparing trips",
        Stage.Clustering => "Clustering households",
        Stage.Fleets => $"Solving clusters, {progress.Done:N0} of {progress.Total:N0}",
        _ => "Placing rentals",
    };
}
