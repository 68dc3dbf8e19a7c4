namespace Svor.Files.Mappings;

/// <summary>Two columns of a table that give, for each of the survey's zones, the zone of the skims or centroids that holds it.</summary>
internal sealed record CrosswalkSource(string File, string From, string To)
{
    private const string Example = """{"file": "maz.csv", "from": "MAZ", "to": "TAZ"}""";

    /// <summary>A preset names every table in which a model may keep these columns.</summary>
    public bool MayBeAbsent => Alternatives.MayBeAbsent(File);

    public static string Cure =>
        $$"""If the survey's zones are smaller ones, name a table that links the two in mapping.json: {"crosswalk": {{Example}}}.""";

    public static List<CrosswalkSource> Read(MappingObject top)
    {
        var sources = new List<CrosswalkSource>();
        foreach (var entry in top["crosswalk"] is null ? [] : top.Objects("crosswalk", Example))
        {
            if ((entry.Text("file"), entry.Text("from"), entry.Text("to")) is ({ } file, { } from, { } to))
            {
                sources.Add(new CrosswalkSource(file, from, to));
            }
            else
            {
                top.Reject("crosswalk", $"needs a file and two of its columns, as in {Example}.");
            }

            entry.RejectOthers();
        }

        return sources;
    }
}
