using Svor.Files.Storage;
using Svor.Files.Tables;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Travel;

/// <summary>
/// The files that travel settings name: the survey's own and, only through <see cref="Admit"/>, those typed on the command line.
/// </summary>
internal sealed class TravelFiles(SurveySource survey) : IDisposable
{
    private readonly Dictionary<string, SurveySource> outside = new(StringComparer.Ordinal);
    private readonly HashSet<string> used = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The survey's own files, for finding one by its usual name.</summary>
    public IEnumerable<string> Names => survey.Names;

    /// <summary>The survey's own files that have been opened.</summary>
    public IReadOnlySet<string> Used => used;

    /// <summary>The settings without the folders of the files that they name.</summary>
    public static PlanSettings Recorded(PlanSettings settings) => SettingCatalogue.All.Where(setting => setting.IsFile).Aggregate(
        settings,
        (changed, setting) => setting.ValueIn(changed) is string path && (setting.Key != "skimDistance" || Path.HasExtension(path))
            ? setting.Apply(changed, path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).LastOrDefault(), setting.Key)
            : changed);

    /// <summary>Lets a file or folder outside the survey be read, and gives the name to read it by. Other text is left as it is.</summary>
    public string Admit(string path)
    {
        var whole = Path.Exists(path) ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) : null;
        if (Path.GetDirectoryName(whole) is not { } folder)
        {
            return path;
        }

        var name = Path.GetFileName(whole)!;
        return outside.TryAdd(name, SurveySource.FromFolder(folder))
            ? name
            : throw new InputException($"Two settings name a file called {Spelling.Quote(name)}. Give each a file with a name of its own.");
    }

    /// <summary>The name by which to read another file of the folder that holds <paramref name="file"/>.</summary>
    public string Beside(string file, string name)
    {
        if (outside.TryGetValue(file, out var folder))
        {
            outside.TryAdd(name, folder);
        }

        return file[..(file.LastIndexOfAny(['/', '\\']) + 1)] + name;
    }

    /// <summary>A file in a folder that a setting names is <c>folder/file</c>.</summary>
    public bool Has(string name) => Holder(name).Has(name);

    /// <inheritdoc cref="SurveySource.Open"/>
    public Stream Open(string name) => Using(name).Open(name);

    /// <inheritdoc cref="SurveySource.OpenSeekable"/>
    public Stream OpenSeekable(string name) => Using(name).OpenSeekable(name);

    /// <inheritdoc cref="SurveySource.OpenTable"/>
    public Table OpenTable(string name, TableOptions? options = null, IEnumerable<string>? hoped = null) =>
        Using(name).OpenTable(name, options, hoped);

    public void Dispose() => outside.Values.Distinct().ToList().ForEach(folder => folder.Dispose());

    private SurveySource Holder(string name) => outside.GetValueOrDefault(name.Split('/')[0], survey);

    private SurveySource Using(string name)
    {
        if (Holder(name) == survey)
        {
            used.Add(name);
        }

        return Holder(name);
    }
}
