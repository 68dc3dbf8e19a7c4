using Svor.Files.Reports.Digests;
using Svor.Model;
using Svor.Model.Areas;
using Svor.Model.Clustering;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Cli.Output;

/// <summary>
/// What the model's rules make of a survey. A large one is taken in the areas that it would be planned in, one at a time.
/// </summary>
/// <param name="Last">The last area's demand, whose settings and driving times are those of all.</param>
/// <param name="Coverage">Of the whole survey.</param>
/// <param name="Essential">How many of the trips that are not skipped are essential.</param>
/// <param name="Omissions">The trips that are not served, by reason.</param>
internal sealed record CheckedDemand(TravelDemand Last, Coverage Coverage, int Essential, IReadOnlyList<Omission> Omissions)
{
    /// <exception cref="InputException">The survey cannot be planned with these settings.</exception>
    public static CheckedDemand Of(Survey survey, PlanSettings settings, CancellationToken cancellation)
    {
        var count = AreaRules.Count(survey, settings);
        if (count == 1)
        {
            var demand = DemandRules.Apply(survey, settings);
            if (settings.Clustering == ClusteringMethod.Given || settings.Clusters is not null)
            {
                // The only clusterings that can find fault with a survey.
                HouseholdClustering.Form(demand, new RunContext { Cancellation = cancellation });
            }

            return Of(demand);
        }

        var (basis, travel) = SharedBasis.Of(survey, settings, earlier: null);
        var areas = AreaRows.Of(survey, settings, count, TravelModels.For(basis.Settings with { Speed = basis.Speed }, travel), null);
        return areas.Select(Area).Aggregate((sum, area) => new CheckedDemand(
            area.Last, sum.Coverage + area.Coverage, sum.Essential + area.Essential, Omission.Sum([.. sum.Omissions, .. area.Omissions])));

        CheckedDemand Area(AreaRows rows)
        {
            cancellation.ThrowIfCancellationRequested();
            var part =
                new Survey(rows.Households.ConvertAll(row => survey.Households[row]), rows.Trips.ConvertAll(row => survey.Trips[row]));
            return Of(DemandRules.Apply(basis.Complete(part, travel), basis.Settings with { Depot = settings.Depot }));
        }
    }

    public int Count(TripStatus status) => Omissions.Where(omission => omission.Status == status).Sum(omission => omission.Trips);

    private static CheckedDemand Of(TravelDemand demand) =>
        new(demand, Coverage.Of(demand), PlanTotals.CountTrips(demand.Trips).Essential, Omission.Of(demand));
}
