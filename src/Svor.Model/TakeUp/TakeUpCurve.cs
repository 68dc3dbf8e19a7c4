using Svor.Model.Populations;
using Svor.Model.Settings;
using static System.FormattableString;

namespace Svor.Model.TakeUp;

/// <summary>The result of a take-up study.</summary>
/// <param name="Rows">One for each level, ascending.</param>
/// <param name="HasCoarsePlaces">Whether households share the survey's points, with no polygons to spread them over.</param>
/// <param name="Warnings">What to know before quoting it.</param>
internal sealed record TakeUpCurve(IReadOnlyList<TakeUpRow> Rows, bool HasCoarsePlaces, IReadOnlyList<string> Warnings)
{
    public static TakeUpCurve Of(IReadOnlyList<TakeUpRow> rows, Population population)
    {
        var (survey, settings) = (population.Demand.Survey, population.Demand.Settings);
        var isCut = rows.Any(row => row.Areas > 1) && settings.Clustering is not (ClusteringMethod.Residence or ClusteringMethod.Household);
        string?[] warnings =
        [
            survey.IsWeighted()
                ? null
                : Invariant($"The survey is unweighted, so take-up is a share of its own {survey.Households.Count:N0} households, ")
                    + "and not of a region's.",
            isCut
                ? Invariant($"Above {TakeUpLevel.LargestArea:N0} trips, households share only with those of their own area. Across ")
                    + "areas they could do with fewer cars, so the curve is too high there, and flatter than it should be."
                : null,
        ];
        var isCoarse = population.Terrain is { IsCoarse: true, HasPolygons: false };
        return new TakeUpCurve(rows, isCoarse, [.. warnings.OfType<string>(), .. population.Warnings()]);
    }
}
