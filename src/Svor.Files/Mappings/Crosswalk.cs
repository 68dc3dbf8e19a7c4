using Svor.Files.Tables.Numbers;

namespace Svor.Files.Mappings;

/// <summary>For each of the survey's zones, such as a model's micro-zones, the zone of the skims or centroids that holds it.</summary>
internal sealed class Crosswalk(IReadOnlyDictionary<string, string> zones, string files)
{
    public IEnumerable<string> Ids => zones.Keys;

    /// <summary>The files that it was read from, for a message.</summary>
    public string Files => files;

    public string? Find(string id) => zones.GetValueOrDefault(NumberText.WithoutPointZero(id));
}
