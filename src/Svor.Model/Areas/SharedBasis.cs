using Svor.Model.Demand;
using Svor.Model.Rentals;
using Svor.Model.Revisions;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Areas;

/// <summary>What is settled once for all of a survey's areas, so that they make one plan: driving times, the depot and the days.</summary>
/// <param name="Settings">To plan each area with. They name the travel model and the depot.</param>
/// <param name="Speed">The one speed.</param>
/// <param name="SpeedSource">Where that came from.</param>
/// <param name="Days">After how many the plan repeats.</param>
internal sealed record SharedBasis(PlanSettings Settings, double Speed, SpeedSource SpeedSource, int Days)
{
    // As many as a curve is ever fitted to.
    private const int TripsSampled = 50_000;
    private const int PlannedTripsSampled = 1000;

    /// <summary>The basis and its travel data, from an even sample of the trips.</summary>
    /// <param name="survey">The whole.</param>
    /// <param name="settings">As asked for.</param>
    /// <param name="earlier">Any area of the plan that is followed, whose driving times and depot stay.</param>
    /// <exception cref="InputException">Nothing can be planned with these settings.</exception>
    public static (SharedBasis Basis, TravelData? Travel) Of(Survey survey, PlanSettings settings, EarlierPlan? earlier)
    {
        var stride = (ulong)(1 + ((survey.Trips.Count - 1) / TripsSampled));
        List<Trip> sampled = [];
        var (planned, first, last) = (0, int.MaxValue, 0);
        foreach (var (row, trip) in survey.Trips.Index())
        {
            var mayBePlanned = AreaRules.MayBePlanned(trip, settings);
            if (mayBePlanned && SurveyClock.Start(trip) is { } start)
            {
                (first, last) = (Math.Min(first, start), Math.Max(last, start));
            }

            // A fixed stride could fall in step with the trips of a day. Where few can be planned, the first of those are added.
            if (SeededRandom.Scramble((ulong)row) % stride == 0 || (mayBePlanned && ++planned <= PlannedTripsSampled))
            {
                sampled.Add(trip);
            }
        }

        var ids = sampled.Select(trip => trip.HouseholdId).ToHashSet(StringComparer.Ordinal);
        var sample = survey with { Households = [.. survey.Households.Where(household => ids.Contains(household.Id))], Trips = sampled };
        var demand = DemandRules.Apply(earlier?.Steadied(sample, settings) ?? sample, settings);
        var kept = earlier?.Settings.Depot is { } stays && survey.Places().Contains(stays) ? earlier.Settings.Depot : null;
        var shared = settings with { Travel = demand.Settings.Travel, Depot = settings.Depot ?? kept ?? Depot.Densest(demand.Parties) };
        var days = survey.Days ?? Math.Max(demand.Settings.Days, DemandRules.DaysOf(last - first));
        return (new SharedBasis(shared, demand.Settings.Speed!.Value, demand.SpeedSource, days), demand.Survey.Travel);
    }

    /// <summary>One area's households and trips, ready to be planned with <see cref="Settings"/>.</summary>
    public Survey Complete(Survey area, TravelData? travel) => area with
    {
        Travel = travel,
        Days = Days,
        KeptFit = new KeptFit(Settings.Travel!.Value, travel as Travel.TimeOfDay.FittedCurve, Speed, SpeedSource),
    };
}
