using Svor.Model.Demand;

namespace Svor.Files.Reports.Digests;

/// <summary>The trips that are left out for one reason, with the first of them as an example.</summary>
internal sealed record Omission(TripStatus Status, int Trips, string ExampleTripId, Reason Example)
{
    /// <summary>As <see cref="Disclosure.Enough"/>.</summary>
    public IReadOnlyList<string> SomeHouseholds { get; init; } = [];

    /// <summary>Unserved trips first, and then the commonest reason first.</summary>
    public static List<Omission> Of(TravelDemand demand) => Sum(
        from row in demand.Trips.Zip(demand.Survey.Trips, (outcome, trip) => (outcome.Status, outcome.Reason, Trip: trip))
        where row.Reason is not null
        group row by (row.Status, row.Reason!.Code) into same
        select new Omission(same.Key.Status, same.Count(), same.First().Trip.Id, same.First().Reason!)
        {
            SomeHouseholds = Disclosure.Enough(same.Select(row => row.Trip.HouseholdId)),
        });

    /// <summary>Those of several parts of a survey, as of the whole.</summary>
    public static List<Omission> Sum(IEnumerable<Omission> all) =>
    [
        .. from one in all
           group one by (one.Status, one.Example.Code) into same
           let trips = same.Sum(one => one.Trips)
           orderby same.Key.Status, trips descending
           select same.First() with { Trips = trips, SomeHouseholds = Disclosure.Enough(same.SelectMany(one => one.SomeHouseholds)) },
    ];
}
