using System.Runtime;
using Svor.Pipeline;

namespace Svor.Cli.Running;

/// <summary>
/// Has another core compile, ahead of need, the methods that the same command used last time. Half of a small run is compiling.
/// The runtime writes its list of methods in place, so each process works on a copy of its own, and renames that at the end.
/// </summary>
internal sealed class StartUpProfile(string shared, string own)
{
    /// <summary>Null for a command that would gain nothing, and where the user's cache cannot be used.</summary>
    public static StartUpProfile? Begin(string[] arguments)
    {
        if (arguments is not [("plan" or "study" or "check" or "verify" or "stress" or "solve") and var command, ..])
        {
            return null;
        }

        try
        {
            // A user without a home has no cache.
            var folder = Path.Combine(UserCache.Folder(), "start-up");
            if (!Path.IsPathRooted(folder))
            {
                return null;
            }

            var (shared, own) = (Path.Combine(folder, command), Path.Combine(folder, Path.GetRandomFileName()));
            Directory.CreateDirectory(folder);
            if (File.Exists(shared))
            {
                File.Copy(shared, own);
            }

            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Path.GetFileName(own));

            // It has been read, and a process that is killed should leave nothing.
            File.Delete(own);
            return new StartUpProfile(shared, own);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Keeps this run's list for the next, unless the run was much shorter than the last, as for help or bad input.</summary>
    public void End()
    {
        ProfileOptimization.StartProfile(null);
        try
        {
            // The runtime keeps no list on a machine with one core.
            if (File.Exists(own) && (!File.Exists(shared) || new FileInfo(own).Length > new FileInfo(shared).Length / 2))
            {
                File.Move(own, shared, overwrite: true);
            }

            File.Delete(own);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The next run only starts more slowly.
        }
    }
}
