namespace Svor.Files.Storage;

/// <summary>
/// Changes several files together. New content is written under hidden names and then renamed into place. Until that has succeeded
/// for every file, disposing puts everything back, down to the folders that had to be made.
/// </summary>
internal sealed class Staging : IDisposable
{
    private readonly Stack<Action> undo = [];
    private readonly List<string> written = [];

    public void Write(string path, Action<Stream> write)
    {
        using var stream = Create(path);
        write(stream);
    }

    /// <summary>Opens a file's new content for writing. Close it before it is read or put in place.</summary>
    public Stream Create(string path)
    {
        MakeFolder(Path.GetDirectoryName(path)!);
        var stream = File.Create(Hidden(path, "new"));
        var handle = stream.SafeFileHandle;
        undo.Push(() =>
        {
            // Closing the stream would try to write what it still holds, which a full disk refuses.
            handle.Dispose();
            File.Delete(Hidden(path, "new"));
        });
        written.Add(path);
        return stream;
    }

    /// <summary>Reads a file's new content.</summary>
    public static Stream Open(string path) => File.OpenRead(Hidden(path, "new"));

    /// <summary>
    /// Puts what was written in place of the old files. They are moved aside first, since Windows refuses to move a file that another
    /// program has open, and one such refusal must not leave two plans mixed.
    /// </summary>
    /// <param name="old">The files that may be there, with the one that vouches for the others last.</param>
    public void Replace(IReadOnlyList<string> old)
    {
        var aside = old.Where(File.Exists).ToList();

        // A plan's last file vouches for the others, so it is the first to go and the last to come.
        Enumerable.Reverse(aside).ToList().ForEach(path => Move(path, Hidden(path, "old")));
        written.OrderBy(path => old.Count > 0 && path == old[^1]).ToList().ForEach(path => Move(Hidden(path, "new"), path));
        undo.Clear();
        aside.ForEach(path => File.Delete(Hidden(path, "old")));
    }

    public void Dispose()
    {
        while (undo.TryPop(out var step))
        {
            step();
        }
    }

    private static string Hidden(string path, string role) =>
        Path.Combine(Path.GetDirectoryName(path)!, $".{Path.GetFileName(path)}.{Environment.ProcessId}.{role}");

    private static void DeleteIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
        {
            Directory.Delete(folder);
        }
    }

    private void MakeFolder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            // A drive that does not exist has no parent, and fails below.
            if (Path.GetDirectoryName(folder) is { } parent)
            {
                MakeFolder(parent);
            }

            Directory.CreateDirectory(folder);
            undo.Push(() => DeleteIfEmpty(folder));
        }
    }

    private void Move(string from, string to)
    {
        File.Move(from, to, overwrite: true);
        undo.Push(() => File.Move(to, from));
    }
}
