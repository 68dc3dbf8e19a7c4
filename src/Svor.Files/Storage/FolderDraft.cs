namespace Svor.Files.Storage;

/// <summary>The new files of an <see cref="OutputFolder"/>, by their names, before they are put in place.</summary>
internal sealed class FolderDraft(Staging staging, Func<string, string> pathOf)
{
    public void Add(PlanFile file) => staging.Write(pathOf(file.Name), file.Write);

    /// <summary>For a file that is written bit by bit, beside others. Close it when it is complete.</summary>
    public Stream Create(string name) => staging.Create(pathOf(name));

    public Stream Open(string name) => Staging.Open(pathOf(name));
}
