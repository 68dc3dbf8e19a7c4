using Svor.Model;

namespace Svor.Files.Storage;

/// <summary>A folder that takes a set of files all together or not at all, and never loses a file that Svor did not write.</summary>
/// <param name="path">As the user typed it.</param>
/// <param name="noun">What the files make up, for messages.</param>
/// <param name="names">The files that may be written, in the folder or one level down. An earlier one that is not is removed.</param>
/// <param name="isOurs">Whether a file that is already there may be replaced, given its name and a way to open the folder's files.</param>
internal sealed class OutputFolder(string path, string noun, IReadOnlyList<string> names, Func<string, Func<string, Stream>, bool> isOurs)
{
    private readonly string folder = !string.IsNullOrWhiteSpace(path)
        ? Whole(path)
        : throw new InputException($"The folder for the {noun} has no name. Give one.");

    public bool WritesTo(string other) => other.Length > 0 && Folders().Contains(Whole(other));

    /// <summary>Finds out before any long work whether the files could be written, and leaves no trace.</summary>
    /// <exception cref="InputException">They could not, or not without harm.</exception>
    public void Check()
    {
        try
        {
            RefuseOthersFiles();
            using var trial = new Staging();
            trial.Write(In(names[0]), _ => { });
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"The {noun} cannot be written to '{path}'. {failure.Message} Choose another folder.");
        }
    }

    public void Write(IReadOnlyList<PlanFile> files, CancellationToken cancellation) => Write(draft =>
    {
        foreach (var file in files)
        {
            draft.Add(file);
            cancellation.ThrowIfCancellationRequested();
        }
    });

    /// <summary>Puts in place whatever is drafted, unless that fails.</summary>
    public void Write(Action<FolderDraft> write)
    {
        using var staging = new Staging();
        write(new FolderDraft(staging, In));

        // Again, since a long solve has left time for files to arrive.
        RefuseOthersFiles();
        staging.Replace([.. names.Select(In)]);
    }

    private static string Whole(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private void RefuseOthersFiles()
    {
        if (Folders().FirstOrDefault(File.Exists) is { } file)
        {
            throw new InputException($"'{(file == folder ? path : file)}' is a file, and the {noun} needs a folder. Choose another name.");
        }

        // A table beside its packed namesake would leave that survey unreadable.
        var foreign = names
            .Where(name => Directory.Exists(In(name)) || (File.Exists(In(name)) && !isOurs(name, other => File.OpenRead(In(other)))))
            .Concat(names.Select(name => $"{name}.gz").Where(packed => File.Exists(In(packed))))
            .ToList();
        if (foreign.Count > 0)
        {
            throw new InputException(
                $"'{path}' holds {string.Join(", ", foreign)}, which Svor did not write as a {noun} and will not replace. " +
                "Choose another folder.");
        }
    }

    /// <summary>The folder, and then those in it that take files.</summary>
    private IEnumerable<string> Folders() => names.Select(name => Path.GetDirectoryName(In(name))!).Prepend(folder).Distinct();

    private string In(string name) => Path.Combine([folder, .. name.Split('/')]);
}
