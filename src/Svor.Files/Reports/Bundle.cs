namespace Svor.Files.Reports;

/// <summary>Joins scripts into the one module that a page holds.</summary>
internal static class Bundle
{
    /// <summary>The scripts then share a scope, so their imports, each on one line, are left out. Exports do no harm.</summary>
    public static string Of(IEnumerable<string> scripts) =>
        string.Join('\n', scripts.SelectMany(script => script.Split('\n'))
            .Where(line => !line.StartsWith("import ", StringComparison.Ordinal)));
}
