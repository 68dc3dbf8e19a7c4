namespace Svor.Model.Plans;

/// <summary>A total for the region, with its 95% interval.</summary>
/// <param name="Total">The sum over the survey's households, each times its weight.</param>
/// <param name="Low">The lower end of the interval.</param>
/// <param name="High">The upper end.</param>
/// <param name="Sample">The surveyed households that add to it.</param>
internal sealed record Estimate(double Total, double Low, double High, int Sample);

/// <summary>
/// A plan's totals weighted up to the region. Its households are those of <see cref="RegionToday.Households"/>,
/// <paramref name="NoCarTrip"/>, <paramref name="Unplanned"/> and <paramref name="LeftOut"/>.
/// </summary>
/// <param name="Households">The sum of the weights.</param>
/// <param name="Surveyed">The households with a weight above zero.</param>
/// <param name="EffectiveSample">How many households of equal weight would be as precise (Kish, 1965).</param>
/// <param name="CarsOwned">The cars of all households, served or not. Null where the survey does not say.</param>
/// <param name="Today">For the served households and trips.</param>
/// <param name="Plan">For the same households and trips.</param>
/// <param name="NoCarTrip">Households that stayed at home, or travelled only by modes that are not planned.</param>
/// <param name="Unplanned">Households with no served trip, though they made one that the plan should carry.</param>
/// <param name="LeftOut">Households whose trips are all on another day, or in rows that the mapping leaves out.</param>
/// <param name="UnplannedTrips">Trips that the plan should carry but cannot, those of served households too.</param>
/// <param name="Caution">What scaling up gets wrong.</param>
internal sealed record RegionTotals(
    double Households,
    int Surveyed,
    double EffectiveSample,
    Estimate? CarsOwned,
    RegionToday Today,
    RegionPlan Plan,
    Estimate NoCarTrip,
    Estimate Unplanned,
    Estimate LeftOut,
    Estimate UnplannedTrips,
    string Caution);

/// <summary><see cref="TodayTotals"/> and the served trips, weighted. The cars driven are given only for a plan of one day.</summary>
internal sealed record RegionToday(Estimate Households, Estimate Trips, Estimate? Cars, Estimate? CarsDriven, Estimate Km);

/// <summary>The plan's totals, weighted. Households share each vehicle that carries them, by the direct distance of their rides.</summary>
/// <param name="Cars">The clusters' and the provider's.</param>
/// <param name="Km">As <see cref="Distances.Total"/>.</param>
/// <param name="CarsSaved">Today's cars less the plan's, household by household. Null without car counts.</param>
internal sealed record RegionPlan(Estimate Cars, Estimate Km, Estimate? CarsSaved);
