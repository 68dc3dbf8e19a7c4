using Svor.Model.Populations;
using static System.FormattableString;

namespace Svor.Files.Populations;

/// <summary>A population's README.md: what it is, how well it keeps the survey's totals, and the checksums of its files.</summary>
internal static class PopulationReadme
{
    public const string Name = "README.md";
    public const string Title = "# A synthetic population";

    /// <summary>How fine the places are, to follow "Places are".</summary>
    public static string Places(Population population) => population switch
    {
        { IsWhole: true } => "the survey's own, since each household stands for itself alone",
        { Terrain.HasPolygons: true } => "drawn inside the zones' polygons",
        { Terrain.IsCoarse: true } => "the survey's own points, since its households share them",
        _ => "drawn around the survey's own",
    };

    public static string Text(Population population, double share, PopulationTotals totals, IReadOnlyDictionary<string, string> checksums)
    {
        var tables = totals.Breakdowns().Select(one => Invariant($"""
            ## {char.ToUpperInvariant(one.Title[0])}{one.Title[1..]}: {100 * one.Misplaced:0.0}% misplaced

            | | Survey, weighted | Population |
            |---|---:|---:|
            {string.Join('\n', one.Rows.Select(row => Invariant($"| {row.Label} | {row.Survey:N0} | {row.Drawn:N0} |")))}
            """));
        return Invariant($"""
            {Title}

            These {totals.Households:N0} households and {totals.Trips:N0} trips are synthetic. `svor expand` drew them from
            {population.Sources.Count:N0} weighted households, as {100 * share:0.####}% of the region, with the seed
            {population.Demand.Settings.Seed}. Places are {Places(population)}.

            They are not anonymous: household `7_2` has the people, purposes and trip lengths of the survey's household `7`. Share them
            only with people who may see the survey.

            The tables count the trips of the planned modes. Misplaced is the share that would have to change rows to match the survey.

            {string.Join("\n\n", tables)}

            ## Files

            `svor expand` replaces a file only if it still has this checksum, so an edited one is safe.

            | File | SHA-256 |
            |---|---|
            {string.Join('\n', checksums.Select(file => $"| {file.Key} | {file.Value} |"))}

            """).ReplaceLineEndings("\n");
    }
}
