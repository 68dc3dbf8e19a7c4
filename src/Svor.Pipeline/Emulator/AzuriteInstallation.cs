using System.Diagnostics;

namespace Svor.Pipeline.Emulator;

/// <summary>
/// The pinned Azurite, in a cache of the user's. It is installed beside its place and then renamed into it, so the folder is either
/// whole or absent, and of two processes that install at once the slower just discards its copy.
/// </summary>
internal static class AzuriteInstallation
{
    public const string Version = "3.35.0";

    /// <summary>The path of Azurite's script, installed first if need be.</summary>
    public static async Task<string> EnsureAsync(Action<string> report, CancellationToken cancellation)
    {
        var folder = Path.GetFullPath(Path.Combine(UserCache.Folder(), $"azurite-{Version}"));
        var script = Path.Combine(folder, "node_modules", "azurite", "dist", "src", "azurite.js");
        if (File.Exists(script))
        {
            return script;
        }

        var staging = $"{folder}.{Guid.NewGuid():N}";
        var npm = NodeProgram.StartInfo(
            "npm", staging, "install", $"azurite@{Version}",
            "--save-exact", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error");
        report($"Installing the storage emulator Azurite {Version} into {folder}. This happens once.");
        try
        {
            // Without a package.json of its own, npm would install into whichever project lies above.
            await File.WriteAllTextAsync(Path.Combine(Directory.CreateDirectory(staging).FullName, "package.json"), "{}\n", cancellation);
            await RunAsync(npm, cancellation);
            Directory.Move(staging, folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            if (!File.Exists(script))
            {
                throw new ServeException(
                    $"Azurite cannot be installed into {folder}: {failure.Message} "
                    + $"Delete that folder, or set {UserCache.Variable} to another.");
            }
        }
        finally
        {
            if (Directory.Exists(staging))
            {
                Directory.Delete(staging, recursive: true);
            }
        }

        return script;
    }

    private static async Task RunAsync(ProcessStartInfo start, CancellationToken cancellation)
    {
        using var npm = Process.Start(start)!;
        var said = Task.WhenAll(
            npm.StandardOutput.ReadToEndAsync(CancellationToken.None), npm.StandardError.ReadToEndAsync(CancellationToken.None));
        using (cancellation.Register(() => npm.Kill(entireProcessTree: true)))
        {
            await npm.WaitForExitAsync(CancellationToken.None);
        }

        cancellation.ThrowIfCancellationRequested();
        if (npm.ExitCode != 0)
        {
            throw new ServeException(
                $"npm could not install Azurite {Version}. Check its connection. It said:\n{string.Concat(await said).Trim()}");
        }
    }
}
