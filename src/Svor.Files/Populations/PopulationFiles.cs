using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Svor.Files.Shapes;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Files.Travel;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Populations;
using Svor.Model.Settings;

namespace Svor.Files.Populations;

/// <summary>
/// A population as a survey of its own, marked as synthetic. Households are drawn while they are written, so memory follows the
/// survey and not the region. The files must be written in order, since the README reports on the others.
/// </summary>
internal sealed class PopulationFiles
{
    private const string Zones = "zones.geojson";

    private readonly Population population;
    private readonly SurveyInput input;
    private readonly double share;
    private readonly int[] counts;
    private readonly OrderedDictionary<string, string> checksums = [];

    /// <exception cref="InputException">The survey has no weights, has several days, or gives no household at this share.</exception>
    public PopulationFiles(SurveyInput input, double share)
    {
        if (!input.Survey.IsWeighted() && !input.Survey.IsRequests)
        {
            throw new InputException("The survey has no weights, so nothing says how large its region is. Add a column weight to its " +
                """households, or name yours in mapping.json: {"households": {"columns": {"weight": "..."}}}.""");
        }

        this.input = input;
        this.share = share;
        population = new Population(DemandRules.Apply(input.Survey, input.Settings));
        counts = population.Counts(share);
        Totals = new PopulationTotals(population, share);
        if (!population.Sources.Zip(counts).Any(source => source is { First.Served: > 0, Second: > 0 }))
        {
            throw new InputException("So small a share of the region has no household with a trip to plan. Raise --share.");
        }
    }

    public static IReadOnlyList<string> Names { get; } =
        ["households.csv", "trips.csv", SettingsJson.FileName, TravelBin.Name, Zones, PopulationReadme.Name];

    public Population Population => population;

    /// <summary>Complete once the files have been written.</summary>
    public PopulationTotals Totals { get; private set; }

    /// <summary>What the user should know before planning the population.</summary>
    public IEnumerable<string> Warnings()
    {
        var survey = input.Survey;
        if (survey.Trips.Count(
            trip => trip.Flaw is { Code: var code } && !code.EndsWith("_left_out", StringComparison.Ordinal)) is > 0 and var flawed)
        {
            yield return $"The population lacks the survey's {Wording.Count(flawed, "flawed trip")}. svor check lists their reasons.";
        }

        foreach (var warning in population.Warnings())
        {
            yield return warning;
        }

        if (input.Settings is { Congestion: true } or { Clusters: not null } or { Clustering: ClusteringMethod.Given })
        {
            yield return "Given clusters, a number of clusters and congestion hold for the survey alone, so settings.json leaves them out.";
        }

        if (Totals.Trips > Limits.Rows)
        {
            yield return FormattableString.Invariant(
                $"Svor plans at most {Limits.Rows:N0} trips. Use a smaller --share, or svor study --take-up.");
        }
    }

    public IReadOnlyList<PlanFile> Files(CancellationToken cancellation)
    {
        var survey = population.Demand.Survey;
        var hasZones = population.Demand.Settings.Travel == TravelKind.Skims;
        var households = SurveyFiles.HouseholdLayout(new Survey([], []))
            .WithZone(hasZones, "home_", household => household.Home)
            .Truth("synthetic", _ => true);
        var trips = SurveyFiles.TripLayout(survey.Trips)
            .WithZone(hasZones, "origin_", trip => trip.Origin)
            .WithZone(hasZones, "dest_", trip => trip.Destination);
        PlanFile?[] files =
        [
            PlanFile.Csv("households.csv", households, Copies(cancellation).Select(population.Household)),
            PlanFile.Csv("trips.csv", trips, Trips(cancellation)),
            new(SettingsJson.FileName, "application/json", stream => JsonFile.Write(stream, WriteSettings)),
            input.Survey.Travel is { } travel ? TravelBin.Of(travel) : null,
            survey.Outlines.Count > 0 ? new(Zones, "application/geo+json", stream => GeoJsonShapes.Write(stream, survey.Outlines)) : null,
        ];
        return
        [
            .. files.OfType<PlanFile>().Select(file => file with { Write = stream => checksums[file.Name] = Checksum(stream, file.Write) }),
            new(PopulationReadme.Name, "text/markdown", stream =>
                stream.Write(Encoding.UTF8.GetBytes(PopulationReadme.Text(population, share, Totals, checksums)))),
        ];
    }

    /// <summary>Whether a file is an earlier population's, and unchanged since.</summary>
    public static bool IsOfPopulation(string name, Func<string, Stream> open)
    {
        try
        {
            using var text = new StreamReader(open(PopulationReadme.Name));
            using var file = open(name);
            return text.ReadLine() == PopulationReadme.Title
                && (name == PopulationReadme.Name
                    || text.ReadToEnd().Contains(Checksum(Stream.Null, file.CopyTo), StringComparison.Ordinal));
        }
        catch (FileNotFoundException)
        {
            return false;
        }
    }

    private static string Checksum(Stream stream, Action<Stream> write)
    {
        using var hash = SHA256.Create();
        using (var through = new CryptoStream(stream, hash, CryptoStreamMode.Write, leaveOpen: true))
        {
            write(through);
        }

        return Convert.ToHexStringLower(hash.Hash!);
    }

    private IEnumerable<Copy> Copies(CancellationToken cancellation)
    {
        foreach (var copy in population.InTurn(counts))
        {
            cancellation.ThrowIfCancellationRequested();
            yield return copy;
        }
    }

    private IEnumerable<Trip> Trips(CancellationToken cancellation)
    {
        Totals = new PopulationTotals(population, share);
        foreach (var (household, trips) in Copies(cancellation).Select(population.Draw))
        {
            Totals.Add(household, trips);
            foreach (var trip in trips)
            {
                yield return trip;
            }
        }
    }

    /// <summary>The survey's own, without what is a default, names a file that is not there, or holds only at the survey's size.</summary>
    private void WriteSettings(Utf8JsonWriter json)
    {
        var usual = new PlanSettings();
        var kept = input.Settings with
        {
            Clustering = input.Settings.Clustering == ClusteringMethod.Given ? usual.Clustering : input.Settings.Clustering,
            Clusters = null,
            Congestion = false,
            CongestionScale = usual.CongestionScale,
            Seed = usual.Seed,
            TimeLimit = null,
        };
        json.WriteStartObject();
        json.WriteBoolean("synthetic", true);
        if (input.Host.Miles)
        {
            json.WriteBoolean("miles", true);
        }

        var changed = SettingCatalogue.All.Where(setting => SettingText.Format(setting.ValueIn(kept)) != setting.Default);
        foreach (var setting in changed.Where(setting => !setting.IsForReading))
        {
            json.WritePropertyName(setting.Key);
            SettingsJson.WriteValue(json, setting.ValueIn(kept));
        }

        json.WriteEndObject();
    }
}
