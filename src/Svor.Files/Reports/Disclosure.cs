using Svor.Files.Reports.Digests;

namespace Svor.Files.Reports;

/// <summary>The threshold rule of statistical disclosure control: a published figure stands for enough households, or for none.</summary>
internal static class Disclosure
{
    /// <summary>The fewest households that a published cell, bar or row may stand for.</summary>
    public const int Least = 10;

    public static bool IsFew(int households) => households is > 0 and < Least;

    /// <summary>Whether enough stand behind the headline figures: the served households, the members, and those with a car count.</summary>
    public static bool AllowsTotals(PlanDigest plan)
    {
        var (today, clusters) = (plan.Summary.Today!, plan.Tally.Clusters);
        return today.Households >= Least
            && !IsFew(clusters.Members())
            && !IsFew(today.Households - today.UnknownCars)
            && !IsFew(clusters.CountedMembers);
    }

    /// <summary>As many different households as it takes to tell whether they, alone or with others, are few.</summary>
    public static string[] Enough(IEnumerable<string> households) => [.. households.Distinct(StringComparer.Ordinal).Take(Least)];

    /// <summary>
    /// Joins neighbouring positions into bands that may each be shown. The bands cover every position, so none can be found by
    /// subtraction from a total. There are no bands if even all positions together may not be shown.
    /// </summary>
    public static List<Range> Bands(int positions, Func<Range, bool> mayShow)
    {
        List<Range> bands = [];
        var start = 0;
        for (var end = 1; end <= positions; end++)
        {
            if (mayShow(start..end))
            {
                bands.Add(start..end);
                start = end;
            }
        }

        // What is left at the end joins the bands before it.
        while (start < positions && bands.Count > 0)
        {
            start = bands[^1].Start.Value;
            bands.RemoveAt(bands.Count - 1);
            if (mayShow(start..positions))
            {
                bands.Add(start..positions);
                break;
            }
        }

        return bands;
    }
}
