using System.Security.Cryptography;
using System.Text;
using Svor.Files.Storage;
using Svor.Model.Demand;
using Svor.Model.Samples;

namespace Svor.Files.Surveys;

/// <summary>A synthetic survey as files, with a README that says what it is. It is drawn as it is written, and never held.</summary>
internal sealed class SampleFiles(int households, int seed, CancellationToken cancellation = default)
{
    private const string Readme = "README.md";
    private const string Title = "# A synthetic survey of San Diego County";

    private readonly Dictionary<string, string> checksums = [];

    public static IReadOnlyList<string> Names { get; } = ["households.csv", "trips.csv", SettingsJson.FileName, Readme];

    /// <summary>Known once the trips or the README have been written.</summary>
    public int Trips { get; private set; }

    /// <summary>In this order, each is worked out only once.</summary>
    public IReadOnlyList<PlanFile> Files()
    {
        // Of the optional columns, a synthetic survey may need only that of durations.
        var example = SyntheticSurvey.Generate(1, seed) with
        {
            Trips = [.. AllTrips().Where(trip => trip.DurationSeconds is not null).Take(1)],
        };
        PlanFile[] tables =
        [
            .. SurveyFiles.Of(example, Days().Select(day => day.Household), AllTrips()),
            new(SettingsJson.FileName, "application/json", stream => stream.Write("{\"timeZone\": \"America/Los_Angeles\"}\n"u8)),
        ];
        return
        [
            .. tables.Select(table => table with { Write = stream => checksums[table.Name] = Checksum(table.Write, stream) }),
            new PlanFile(Readme, "text/markdown", stream => stream.Write(Encoding.UTF8.GetBytes(ReadmeOf(tables)))),
        ];
    }

    /// <summary>Whether a file is an earlier sample's, and unchanged since.</summary>
    public static bool IsOfSample(string name, Func<string, Stream> open)
    {
        try
        {
            using var text = new StreamReader(open(Readme));
            using var file = open(name);
            return text.ReadLine() == Title
                && (name == Readme || text.ReadToEnd().Contains(Checksum(file.CopyTo, Stream.Null), StringComparison.Ordinal));
        }
        catch (FileNotFoundException)
        {
            return false;
        }
    }

    /// <summary>Of the bytes that pass on their way to the target.</summary>
    private static string Checksum(Action<Stream> write, Stream target)
    {
        using var hash = SHA256.Create();
        using (var sink = new CryptoStream(target, hash, CryptoStreamMode.Write, leaveOpen: true))
        {
            write(sink);
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }

    private IEnumerable<HouseholdDay> Days()
    {
        foreach (var day in SyntheticSurvey.Days(households, seed))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return day;
        }
    }

    private IEnumerable<Trip> AllTrips()
    {
        Trips = 0;
        foreach (var trip in Days().SelectMany(day => day.Trips))
        {
            Trips++;
            yield return trip;
        }
    }

    private string ReadmeOf(PlanFile[] tables)
    {
        var rows = Array.ConvertAll(
            tables, table => $"| {table.Name} | {checksums.GetValueOrDefault(table.Name) ?? Checksum(table.Write, Stream.Null)} |");
        return FormattableString.Invariant($"""
            {Title}

            These {households:N0} households and {Trips:N0} trips are synthetic: no one was surveyed. Use them to try Svor,
            and draw no conclusions about San Diego from them.

            `svor sample DIR --households {households} --seed {seed}` writes them again. It replaces a file only if it still has
            the checksum below, so an edited one is safe.

            | File | SHA-256 |
            |---|---|
            {string.Join('\n', rows)}

            """).ReplaceLineEndings("\n");
    }
}
