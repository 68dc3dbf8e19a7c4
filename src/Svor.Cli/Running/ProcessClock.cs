using System.Diagnostics;
using Svor.Model;

namespace Svor.Cli.Running;

/// <summary>Time as the user counts it: since the process started, the runtime's own start-up included.</summary>
internal sealed class ProcessClock(TimeProvider time, TimeSpan startUp)
{
    private readonly long made = time.GetTimestamp();

    public TimeProvider Time => time;

    public double Seconds => (startUp + time.GetElapsedTime(made)).TotalSeconds;

    public static ProcessClock OfThisProcess()
    {
        using var process = Process.GetCurrentProcess();
        var age = DateTime.UtcNow - process.StartTime.ToUniversalTime();

        // In some containers the start time is reckoned from another machine's boot.
        return new(TimeProvider.System, age > TimeSpan.Zero && age < TimeSpan.FromSeconds(5) ? age : TimeSpan.Zero);
    }

    /// <summary>A time limit covers the whole command, so the model gets what is left once time is kept to write the result.</summary>
    public Deadline? DeadlineFor(double? timeLimit, double secondsKept) =>
        timeLimit is { } limit ? new Deadline(time, TimeSpan.FromSeconds(Math.Max(0, limit - Seconds - secondsKept))) : null;
}
