using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Svor.Files.Plans;
using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Areas;
using Svor.Model.Demand;
using Svor.Model.Rentals.Live;
using Svor.Model.Travel;

namespace Svor.Files.Areas;

/// <summary>Where an area's rows lie in one of the plan's tables.</summary>
/// <param name="Offset">The first byte. That of the first area is the length of the header.</param>
/// <param name="Length">How many bytes they take.</param>
internal sealed record ByteRange(long Offset, long Length);

/// <summary>One area of a plan, which is a whole plan of its own.</summary>
/// <param name="Id">What the ids of its cars start with.</param>
/// <param name="Box">Null if its homes have no coordinates.</param>
/// <param name="Tables">By the file's name.</param>
/// <param name="Summary">Its own summary.json.</param>
internal sealed record IndexedArea(string Id, AreaBox? Box, IReadOnlyDictionary<string, ByteRange> Tables, JsonElement Summary)
{
    /// <summary>Under skims, the zones that its households live in.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Zones { get; init; }
}

/// <summary>Opens part of one of a plan's files, or all of it if no range is given. The stream may run on past the range.</summary>
internal delegate Stream RangeOpener(string name, ByteRange? range);

/// <summary>areas.json: how to read one area of a large plan without the rest.</summary>
internal sealed partial record AreaIndex(int FormatVersion, IReadOnlyList<IndexedArea> Areas)
{
    public const string Name = PlanFiles.AreasName;
    public const int CurrentFormat = 1;

    // Ten thousand areas take about 50 MB.
    private const int MostBytes = 128 << 20;

    /// <summary>Where rentals may start and end, which no single area can say. Null is anywhere.</summary>
    public ServiceArea? Served { get; init; }

    /// <summary>Whether a plan's summary says that it was made in areas.</summary>
    public static bool IsNeededBy(JsonElement summary) => SummaryJson.Count(summary, SummaryJson.AreasKey) > 0;

    /// <summary>Null for a plan in one piece.</summary>
    /// <exception cref="InputException">It is missing or damaged, or from a later Svor.</exception>
    public static AreaIndex? Read(Func<string, Stream> open)
    {
        if (!IsNeededBy(PlanReader.ReadSummary(open)))
        {
            return null;
        }

        using var stream = PlanReader.Open(open, Name);
        return Read(stream);
    }

    /// <exception cref="InputException">It is damaged, or from a later Svor.</exception>
    public static AreaIndex Read(Stream stream)
    {
        var json = JsonFile.Read(stream, Name, MostBytes);
        if (SummaryJson.VersionOf(json) is > CurrentFormat and var version)
        {
            throw new InputException(
                $"{Name} has format version {version}, newer than this Svor's {CurrentFormat}. Update Svor to read it.")
            {
                IsNewerFormat = true,
            };
        }

        try
        {
            return json.Deserialize(Context.Default.AreaIndex) is { Areas.Count: > 0 } index && index.Areas.Index().All(IsSound)
                ? index
                : throw new JsonException();
        }
        catch (JsonException)
        {
            throw new InputException($"{Name} is damaged. Copy the plan folder again, or plan the survey again.");
        }

        static bool IsSound((int Position, IndexedArea Area) one) => one.Area?.Id == AreaTag.IdOf(one.Position)
            && one.Area.Tables.Values.All(range => range is { Offset: >= 0, Length: >= 0 });
    }

    /// <summary>The positions of the areas, the nearest to a place first. A zone without coordinates is near only its own.</summary>
    public IEnumerable<int> Nearest(GeoPoint place) => Enumerable.Range(0, Areas.Count).OrderBy(area =>
        place.HasCoordinates && Areas[area].Box is { } box ? box.MetresFrom(place)
        : Areas[area].Zones?.Contains(place.Zone) == true ? (0, 0)
        : (double.PositiveInfinity, 0));

    /// <summary>One area as the folder of a plan in one piece, for <see cref="PlanReader"/>.</summary>
    public Func<string, Stream> Folder(int area, RangeOpener open) => name =>
        name == SummaryJson.Name ? new MemoryStream(Encoding.UTF8.GetBytes(Areas[area].Summary.GetRawText()))
        : Areas[area].Tables.TryGetValue(name, out var rows) && Areas[0].Tables.TryGetValue(name, out var first)
            ? new RangesStream(area == 0 ? [new(0, rows.Offset + rows.Length)] : [new(0, first.Offset), rows], range => open(name, range))
        : PlanFiles.TableNames.Contains(name) ? throw new FileNotFoundException()
        : open(name, null);

    /// <summary>Opens ranges of files that can seek.</summary>
    public static RangeOpener Seeking(Func<string, Stream> open) => (name, range) =>
    {
        var stream = open(name);
        stream.Position = range?.Offset ?? 0;
        return stream;
    };

    public PlanFile ToFile() => new(Name, "application/json", stream =>
        JsonFile.Write(stream, json => JsonSerializer.Serialize(json, this, Context.Default.AreaIndex)));

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(AreaIndex))]
    private sealed partial class Context : JsonSerializerContext;
}
