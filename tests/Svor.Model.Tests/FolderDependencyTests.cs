using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Svor.Model.Tests;

/// <summary>Within each project, the top folders depend on each other one way. A project's root counts as a folder.</summary>
public sealed partial class FolderDependencyTests
{
    [Theory]
    [InlineData("Svor.Model")]
    [InlineData("Svor.Files")]
    [InlineData("Svor.Pipeline")]
    [InlineData("Svor.Functions")]
    [InlineData("Svor.Cli")]
    public void No_folder_depends_on_one_that_depends_on_it(string project)
    {
        var root = Path.Combine(Repository(), "src", project);
        var files = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
            .Where(path => !path.StartsWith("obj/", StringComparison.Ordinal))
            .ToDictionary(path => path, path => File.ReadAllText(Path.Combine(root, path)));

        Assert.NotEmpty(files);
        Assert.Empty(UsesInCycles(files));
    }

    [Fact]
    public void A_cycle_through_three_folders_is_found()
    {
        Dictionary<string, string> files = new()
        {
            ["A/One.cs"] = "using P.B;\nnamespace P.A;\ninternal class One(Two two);",
            ["B/Two.cs"] = "namespace P.B;\ninternal class Two(C.Three three);",
            ["C/Three.cs"] = "using P.A;\nnamespace P.C;\ninternal record struct Three(One one);",
            ["D/Four.cs"] = "using P.A;\nnamespace P.D;\ninternal class Four(One one);",
        };

        Assert.Equal(["A/One.cs uses Two of B", "B/Two.cs uses Three of C", "C/Three.cs uses One of A"], UsesInCycles(files));
    }

    private static string Repository([CallerFilePath] string here = "") => Path.GetFullPath(Path.Combine(here, "..", "..", ".."));

    /// <summary>A file uses a type if it names it, and can see its namespace or names that too.</summary>
    private static List<string> UsesInCycles(Dictionary<string, string> files)
    {
        var code = files.ToDictionary(file => file.Key, file => CommentOrText().Replace(file.Value, ""));
        var types = code.SelectMany(
            file => Declaration().Matches(file.Value),
            (file, type) => (Name: type.Groups[1].Value, Folder: FolderOf(file.Key), Space: Namespace().Match(file.Value).Groups[1].Value));
        var byName = types.ToLookup(type => type.Name);
        var uses = (
            from file in code
            let own = Namespace().Match(file.Value).Groups[1].Value
            from name in TypeName().Matches(file.Value).Select(word => word.Value).Distinct()
            from type in byName[name]
            where type.Folder != FolderOf(file.Key)
            where $"{own}.".StartsWith($"{type.Space}.", StringComparison.Ordinal)
                || file.Value.Contains($"using {type.Space};", StringComparison.Ordinal)
                || file.Value.Contains($"{type.Space.Split('.')[^1]}.{name}", StringComparison.Ordinal)
            select (File: file.Key, From: FolderOf(file.Key), To: type.Folder, Type: name)).ToList();
        var next = uses.ToLookup(use => use.From, use => use.To);
        return [.. uses.Where(use => Reaches(use.To, use.From, [])).Select(use => $"{use.File} uses {use.Type} of {use.To}")];

        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && next[from].Any(folder => Reaches(folder, to, seen)));
    }

    private static string FolderOf(string path) => path.Contains('/', StringComparison.Ordinal) ? path.Split('/')[0] : "the root";

    [GeneratedRegex(@"//.*|using System[\w.]*;|(?<![$""])""[^""\n{}]*""")]
    private static partial Regex CommentOrText();

    [GeneratedRegex(@"^(?:public|internal) [a-z ]*(?:class|struct|record|enum|interface) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(@"\b[A-Z]\w*")]
    private static partial Regex TypeName();
}
