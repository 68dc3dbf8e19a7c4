using System.Diagnostics;

namespace Svor.Pipeline.Storage;

/// <summary>The room on this machine's disks. Thread-safe.</summary>
/// <param name="emulatorFolder">Where the emulator saves, if this process runs it.</param>
/// <param name="freeBytes">Given a folder. The system's answer unless given.</param>
internal sealed class Disks(string? emulatorFolder = null, Func<string, long>? freeBytes = null)
{
    private const long Margin = 64 << 20;

    // The databases change only when the emulator saves, and by far less than the margin in this time.
    private static readonly TimeSpan SizeLife = TimeSpan.FromSeconds(5);

    private volatile Measured? databases;

    /// <summary>
    /// The emulator saves by writing each of its databases whole beside the old one, seconds after it has confirmed a write.
    /// </summary>
    public bool CanSave => emulatorFolder is null || Free(emulatorFolder) >= Margin + (2 * DatabaseBytes(emulatorFolder));

    /// <summary>ENOSPC, or Windows' two codes for the same.</summary>
    public static bool IsFull(Exception fault) =>
        fault is IOException { HResult: 28 or unchecked((int)0x80070070) or unchecked((int)0x80070027) };

    public bool HasScratchFor(long bytes) => Free(Path.GetTempPath()) >= bytes;

    private long DatabaseBytes(string folder)
    {
        if (databases is not { } known || Stopwatch.GetElapsedTime(known.At) > SizeLife)
        {
            var bytes = new DirectoryInfo(folder).EnumerateFiles("__azurite_db_*.json").Sum(file => file.Length);
            databases = known = new Measured(bytes, Stopwatch.GetTimestamp());
        }

        return known.Bytes;
    }

    private long Free(string folder)
    {
        try
        {
            return freeBytes?.Invoke(folder) ?? new DriveInfo(folder).AvailableFreeSpace;
        }
        catch (ArgumentException)
        {
            // Windows does not measure a network share.
            return long.MaxValue;
        }
    }

    private sealed record Measured(long Bytes, long At);
}
