using System.Text.RegularExpressions;
using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Model.Studies;

/// <summary>Chooses a study's scenarios.</summary>
internal static partial class StudyDesign
{
    // Every scenario's plan is held in memory until all are written.
    private const int MostScenarios = 200;
    private const int LongestFolder = 80;

    /// <summary>A scenario for each combination of the values, or the paper's scenarios if nothing is varied.</summary>
    /// <exception cref="InputException">A setting is varied twice, or there are too many combinations.</exception>
    public static IReadOnlyList<ScenarioDesign> Of(PlanSettings settings, IReadOnlyList<Variation> variations) =>
        variations.Count == 0 ? Paper(settings) : Grid(settings, variations);

    private static List<ScenarioDesign> Paper(PlanSettings settings)
    {
        return
        [
            Design(ClusteringMethod.Household, false, "household", "Case 1: each household's own autonomous cars", 1, [1, 2, 3]),
            .. Cases(ClusteringMethod.Residence, [1]),
            .. Cases(ClusteringMethod.Overlap, [2]),
            .. Cases(ClusteringMethod.Savings, []),
            .. settings.Clustering == ClusteringMethod.Given ? Cases(ClusteringMethod.Given, []) : [],
            Design(ClusteringMethod.Single, true, "single", "One operator for every trip", null, [3]),
        ];

        ScenarioDesign[] Cases(ClusteringMethod method, int[] tables) =>
        [
            Design(
                method, false, $"{Spelling.Of(method)}-no-ridesharing", $"Case 2: shared cars, {Spelling.Of(method)} clusters", 2, tables),
            Design(method, true, Spelling.Of(method), $"Case 3: shared cars and rides, {Spelling.Of(method)} clusters", 3, [.. tables, 3]),
        ];

        ScenarioDesign Design(ClusteringMethod method, bool ridesharing, string folder, string label, int? number, int[] tables)
        {
            var chosenByTrips = method is ClusteringMethod.Overlap or ClusteringMethod.Savings;
            var count = chosenByTrips || method == ClusteringMethod.Residence ? settings.Clusters : null;
            return new(folder, label, settings with { Clustering = method, Ridesharing = ridesharing, Clusters = count })
            {
                Case = number,
                Tables = tables,
                IsMain = method == settings.Clustering && (number is not (2 or 3) || ridesharing == settings.Ridesharing),

                // Within a radius that the user gave, residence's count may be out of their reach.
                MatchesResidence = chosenByTrips && settings is { Clusters: null, Radius: null },
            };
        }
    }

    private static List<ScenarioDesign> Grid(PlanSettings settings, IReadOnlyList<Variation> variations)
    {
        if (variations.CountBy(variation => variation.Setting.Key).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw new InputException($"The setting {twice} is varied twice. Give all of its values in one list.");
        }

        if (variations.Aggregate(1.0, (product, variation) => product * variation.Values.Count) is > MostScenarios and var count)
        {
            throw new InputException(Invariant($"The varied values make {count} plans, and a study holds {MostScenarios}. Give fewer."));
        }

        var keys = variations.Select(variation => variation.Setting.Key).ToList();
        if (!settings.Congestion && !keys.Contains("congestion")
            && keys.Find(key => key is "congestionScale" or "congestionRounds") is { } idle)
        {
            throw new InputException($"Varying {idle} changes nothing while congestion is off. Turn it on with --congestion.");
        }

        var grid = variations.Aggregate(
            (IEnumerable<PlanSettings>)[settings],
            (sofar, next) => sofar.SelectMany(_ => next.Values, (one, value) => next.Setting.Apply(one, value, next.Setting.Key)));
        var own = variations.Select(variation => variation.ValueIn(settings.AsUsed(settings.Speed, settings.Travel))).ToList();
        HashSet<string> taken = new(StringComparer.Ordinal);
        return [.. grid.Select((one, index) =>
        {
            VariedValue[] values = [.. variations.Select(variation => variation.ValueIn(one))];
            var label = string.Join(", ", values.Select(value => $"{value.Setting} = {value.Value}"));
            var folder = FolderName(variations.Zip(values, (variation, value) => $"{variation.Setting.Flag[2..]}-{value.Value}"));

            // Long or unusual values can shorten to one name. No name has two underscores in a row otherwise.
            return new ScenarioDesign(taken.Add(folder) ? folder : Invariant($"{folder}__{index + 1}"), label, one)
            {
                Varied = values,
                IsMain = values.SequenceEqual(own),
            };
        })];
    }

    private static string FolderName(IEnumerable<string> parts)
    {
        var name = string.Join('_', parts.Select(part => Unsafe().Replace(part.ToLowerInvariant(), "-")));
        return name[..Math.Min(name.Length, LongestFolder)].TrimEnd('.');
    }

    [GeneratedRegex("[^a-z0-9.-]+")]
    private static partial Regex Unsafe();
}
