using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Svor.Cli.Running;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a cancellation, so that a command can tidy up. A later signal ends the process at once.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // Launchers pass on a signal that the terminal has already sent to the whole group, and that echo is not impatience.
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource source = new();
    private readonly Stopwatch sinceFirst = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() =>
        registrations =
            [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public CancellationToken Token => source.Token;

    /// <summary>128 plus the signal's number, as shells expect.</summary>
    public int ExitCode { get; private set; }

    /// <summary>Runs work that writes no file, so that an interruption can leave it behind rather than wait for it to notice.</summary>
    public static Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Run(work, cancellation).WaitAsync(cancellation);

    // The token source is left alone: a signal may still be on its way to it.
    public void Dispose() => Array.ForEach(registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = sinceFirst.Elapsed < Echo;
        ExitCode = context.Signal == PosixSignal.SIGINT ? 130 : 143;
        sinceFirst.Start();
        _ = source.CancelAsync();
    }
}
