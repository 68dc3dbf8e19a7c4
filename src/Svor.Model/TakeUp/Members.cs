using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Travel;

namespace Svor.Model.TakeUp;

/// <summary>What some households bring to a plan, as is known before any fleet is solved.</summary>
/// <param name="Households">Those with a served trip.</param>
/// <param name="Trips">The served ones.</param>
/// <param name="Cars">Those that they own today.</param>
/// <param name="Km">As <see cref="TodayTotals.Km"/>.</param>
/// <param name="DirectKm">Of every party.</param>
/// <param name="Load">What a fleet goes by: the seconds that essential parties ride, and one more for every party.</param>
internal readonly record struct Members(double Households, double Trips, double Cars, double Km, double DirectKm, double Load)
{
    public static Members operator +(Members some, Members more) => new(
        some.Households + more.Households,
        some.Trips + more.Trips,
        some.Cars + more.Cars,
        some.Km + more.Km,
        some.DirectKm + more.DirectKm,
        some.Load + more.Load);

    public static Members operator *(int count, Members one) =>
        new(count * one.Households, count * one.Trips, count * one.Cars, count * one.Km, count * one.DirectKm, count * one.Load);

    public static Members Sum(IEnumerable<Members> all) => all.Aggregate(default(Members), (sum, more) => sum + more);

    /// <summary>One for each of these households of a demand.</summary>
    public static Members[] Of(IEnumerable<Household> households, TravelDemand demand)
    {
        var servedOf = ServedTrip.All(demand).ToLookup(row => row.Trip.HouseholdId, StringComparer.Ordinal);
        var partiesOf = demand.Parties.ToLookup(party => party.HouseholdId, StringComparer.Ordinal);
        return
        [
            .. households.Select(household => servedOf[household.Id].ToArray() is { Length: > 0 } served
                ? new Members(
                    1,
                    served.Length,
                    household.Vehicles ?? 0,
                    Baseline.Km(served, demand),
                    partiesOf[household.Id].Sum(party => demand.Travel.Km(party.Origin, party.Destination)),
                    partiesOf[household.Id].Sum(party => 1.0 + (party.Essential ? Seconds(party) : 0)))
                : default),
        ];

        int Seconds(Party party) =>
            Math.Max(party.HoldSeconds, demand.Travel.SecondsAt(party.Origin, party.Destination, party.Window.Start));
    }
}
