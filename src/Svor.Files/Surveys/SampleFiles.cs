using System.Security.Cryptography;
using System.Text;
using Svor.Files.Storage;
using Svor.Model.Demand;
using Svor.Model.Samples;

namespace Svor.Files.Surveys;

/// <summary>A synthetic survey as files, with a README that says what it is.</summary>
internal static class SampleFiles
{
    private const string Readme = "README.md";
    private const string Title = "# A synthetic survey of San Diego County";

    public static IReadOnlyList<string> Names { get; } = ["households.csv", "trips.csv", SettingsJson.FileName, Readme];

    public static (Survey Survey, IReadOnlyList<PlanFile> Files) Of(int households, int seed)
    {
        var survey = SyntheticSurvey.Generate(households, seed);
        PlanFile[] tables =
        [
            .. SurveyFiles.Of(survey),
            new(SettingsJson.FileName, "application/json", stream => stream.Write("{\"timeZone\": \"America/Los_Angeles\"}\n"u8)),
        ];
        var readme = FormattableString.Invariant($"""
            {Title}

            These {households:N0} households and {survey.Trips.Count:N0} trips are synthetic: no one was surveyed. Use them to try Svor,
            and draw no conclusions about San Diego from them.

            `svor sample DIR --households {households} --seed {seed}` writes them again. It replaces a file only if it still has
            the checksum below, so an edited one is safe.

            | File | SHA-256 |
            |---|---|
            {string.Join('\n', tables.Select(table => $"| {table.Name} | {Checksum(table.Write)} |"))}

            """).ReplaceLineEndings("\n");
        return (survey, [.. tables, new PlanFile(Readme, "text/markdown", stream => stream.Write(Encoding.UTF8.GetBytes(readme)))]);
    }

    /// <summary>Whether a file is an earlier sample's, and unchanged since.</summary>
    public static bool IsOfSample(string name, Func<string, Stream> open)
    {
        try
        {
            using var text = new StreamReader(open(Readme));
            using var file = open(name);
            return text.ReadLine() == Title
                && (name == Readme || text.ReadToEnd().Contains(Checksum(file.CopyTo), StringComparison.Ordinal));
        }
        catch (FileNotFoundException)
        {
            return false;
        }
    }

    private static string Checksum(Action<Stream> write)
    {
        using var hash = SHA256.Create();
        using (var sink = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
        {
            write(sink);
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }
}
