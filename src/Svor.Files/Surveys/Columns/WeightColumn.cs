using Svor.Files.Mappings;
using Svor.Files.Tables;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Files.Surveys.Columns;

/// <summary>
/// Reads how many of the region's households each one stands for: a weight, or the inverse of a sample rate. No plan depends on
/// weights, so a column that cannot hold them never stops the reading. The survey is then unweighted, and a warning says why.
/// </summary>
internal sealed class WeightColumn
{
    // In a flat table a few households may disagree by a slip. More than this share do so because the weights are not theirs.
    private const double MostDisagreeing = 0.02;
    private const double OutlyingTimesMedian = 100;

    private readonly string file;
    private readonly Column column;
    private readonly bool isRate;
    private readonly List<string> lookalikes;
    private readonly TableMapping mapping;
    private readonly List<double?> weights = [];
    private readonly HashSet<int> repeated = [];
    private readonly OrderedDictionary<int, int> disagreeing = [];
    private (int Count, int Row) unreadable;
    private string? ambiguity;

    public WeightColumn(FieldColumns columns, Header header, string householdId)
    {
        file = columns.File;
        mapping = columns.Mapping;
        column = columns.Find("weight");
        isRate = !column.Exists && (columns.Names("sample_rate") || header.Has("sample_rate"));
        column = isRate ? columns.Find("sample_rate") : column;
        var isDeclined = mapping.Columns.GetValueOrDefault("weight") is [];
        lookalikes = column.Exists || isDeclined ? [] : WeightNames.Likely(header.Names, householdId);
    }

    /// <summary>Reads the row of a household, which are numbered from zero as they first appear.</summary>
    public void Read(Cells cells, int household, bool fitsHeader)
    {
        if (!column.Exists)
        {
            return;
        }

        var weight = fitsHeader && ambiguity is null ? Weight(cells) : null;
        if (household == weights.Count)
        {
            weights.Add(weight);
        }
        else if (weight is not null && (weights[household] ??= weight) is var first)
        {
            repeated.Add(household);
            if (first != weight)
            {
                disagreeing.TryAdd(household, cells.Row);
            }
        }
    }

    /// <summary>The households with their weights, if those can be trusted.</summary>
    public IReadOnlyList<Household> Finish(IReadOnlyList<Household> households, SurveyNotes notes)
    {
        if (!column.Exists)
        {
            if (lookalikes is [var likely, ..])
            {
                notes.Add(NoteKind.Ignored, $"{file}: column {Spelling.Quote(likely)} may hold weights. To weight the survey by it, " +
                    $"name it in mapping.json: {mapping.Example("weight", likely)}.");
            }

            return households;
        }

        double[] positive = [.. weights.OfType<double>().Where(weight => weight > 0).Order()];
        if ((ambiguity ?? (Fault(positive) is { } fault ? $"{file}, column {column.Name}: {fault}" : null)) is { } warning)
        {
            notes.Add(NoteKind.Warning, $"{warning} The survey is read as unweighted.");
            return households;
        }

        notes.Add(NoteKind.Read, Invariant($"{file}: by column {column.Name}, the households stand for {positive.Sum():N0}, ") +
            Invariant($"each for {positive[0]:#,0.##} to {positive[^1]:#,0.##}. Check that total against the census."));
        notes.AddCount(NoteKind.Read, file, weights.Count(weight => weight == 0), "household", "of weight zero, standing for none.");
        foreach (var doubt in Doubts(positive))
        {
            notes.Add(NoteKind.Warning, $"{file}, column {column.Name}: {doubt}");
        }

        return households.Changed((household, index) => household with { Weight = weights[index] });
    }

    private double? Weight(Cells cells)
    {
        double? number = null;
        try
        {
            number = cells.NumberOrNull(column, isRate ? 1 / Household.MostWeight : 0, isRate ? 1 : Household.MostWeight);
        }
        catch (InputException failure)
        {
            ambiguity = failure.Problems[0];
        }

        if (number is null && !cells[column].IsEmpty)
        {
            unreadable = (unreadable.Count + 1, unreadable.Count == 0 ? cells.Row : unreadable.Row);
        }

        return isRate ? 1 / number : number;
    }

    /// <summary>Why the column cannot be the households' weights, and the cure. Null if it can.</summary>
    private string? Fault(double[] positive)
    {
        if (positive.Length == 0 || unreadable.Count > positive.Length + repeated.Count)
        {
            var wanted = isRate ? "a share above 0 and up to 1, such as 0.05" : "a number above zero";
            return $"{(positive.Length == 0 ? "no household has" : "few households have")} {wanted}. Correct it, or name another column.";
        }

        if (disagreeing.Count > MostDisagreeing * repeated.Count)
        {
            return Invariant($"it differs between the rows of {Wording.Count(disagreeing.Count, "household")}, as in row ") +
                Invariant($"{disagreeing.GetAt(0).Value}, so it weights persons or trips. Name the households' own in mapping.json: ") +
                $"{mapping.Example("weight", "...")}.";
        }

        // A household stands at least for itself.
        if (positive[0] < 1 && positive.Average() < 2)
        {
            var cure = positive[^1] <= 1 ? " If they are sample rates, call the column sample_rate." : "";
            return Invariant($"the weights average {positive.Average():0.####}, so they do not say how many households each stands for. ") +
                $"Scale them to add up to the region's households.{cure}";
        }

        // Among whole weights in the hundreds, 1.234 is over a thousand.
        var small = Array.FindAll(positive, weight => weight < 10);
        var rest = positive[small.Length..];
        var isGrouped = !isRate && rest is [>= 50, .., < 1000] && rest.All(double.IsInteger)
            && !small.All(double.IsInteger) && small.All(weight => weight >= 1 && Math.Round(weight, 3) == weight);
        return isGrouped
            ? Invariant($"weights such as {small[^1]:0.000} among whole ones in the hundreds seem to have a thousands mark. Remove it.")
            : null;
    }

    private IEnumerable<string> Doubts(double[] positive)
    {
        if (weights.Count(weight => weight is null) is > 0 and var lacking)
        {
            var where = unreadable.Count > 0 ? Invariant($", as in row {unreadable.Row},") : "";
            yield return $"it is empty, negative or no number{where} for {Wording.Count(lacking, "household")}. They are planned, but " +
                "stand for none, so the region's totals may be too low. Fill it in, with 0 where that is meant.";
        }

        if (disagreeing.Count > 0)
        {
            yield return Invariant($"it differs between the rows of {Wording.Count(disagreeing.Count, "household")}, as in row ") +
                Invariant($"{disagreeing.GetAt(0).Value}. The first row counts. Check that household_id is unique.");
        }

        if (WeightNames.IsOfPersonsOrTrips(column.Name))
        {
            yield return "its name suggests the weights of persons or trips. Check that it is the households' own.";
        }

        var median = positive[positive.Length / 2];
        if (positive[^1] > OutlyingTimesMedian * median)
        {
            yield return Invariant($"the largest weight is {positive[^1]:N0}, and the median {median:#,0.##}. ") +
                "Check that it is no code for a missing answer, and that no decimal mark is lost.";
        }

        // ActivitySim rounds the rate that it works out to three decimals.
        var rate = 1 / positive[^1];
        if (isRate && rate < 0.01 && Math.Abs(Math.Round(rate, 3) - rate) < 1e-12)
        {
            yield return Invariant($"if {rate:0.###} is rounded, the region's totals may be off by {0.0005 / rate:0%}. ") +
                "Give more decimals, or a column of weights.";
        }
    }
}
