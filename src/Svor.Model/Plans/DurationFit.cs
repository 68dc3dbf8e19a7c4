using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Plans;

/// <summary>How a plan's direct drives compare with the durations that were reported, for the trips of one range of distance.</summary>
/// <param name="Range">Its position among the ranges, shortest first.</param>
/// <param name="Households">Those with a served car trip in it that has two places and two times.</param>
/// <param name="Reported">Those trips' seconds.</param>
/// <param name="Planned">The travel model's, leaving when reported.</param>
/// <param name="ErrorSeconds">The differences between the two, whichever is longer, added up.</param>
internal sealed record DurationFit(int Range, int Households, Counts Reported, Counts Planned, long ErrorSeconds)
{
    private static readonly double[] Limits = [2, 5, 10, 20, double.PositiveInfinity];

    public static DurationFit operator +(DurationFit a, DurationFit b) =>
        new(a.Range, a.Households + b.Households, a.Reported + b.Reported, a.Planned + b.Planned, a.ErrorSeconds + b.ErrorSeconds);

    /// <summary>The ranges that have trips, shortest first.</summary>
    public static List<DurationFit> Of(TravelDemand demand) =>
    [
        .. from row in ServedTrip.All(demand)
           where row.Trip.Mode is Mode.CarDriver or Mode.CarPassenger or Mode.Taxi or Mode.Unknown
           where row.Party.Origin != row.Party.Destination && row.Arrive > row.Depart
           let km = demand.Travel.Km(row.Party.Origin, row.Party.Destination)
           let planned = demand.Travel.SecondsAt(row.Party.Origin, row.Party.Destination, row.Depart!.Value)
           group (row.Trip.HouseholdId, Reported: (long)(row.Arrive - row.Depart)!.Value, Planned: (long)planned)
               by Array.FindIndex(Limits, limit => km <= limit) into range
           orderby range.Key
           select new DurationFit(
               range.Key,
               range.DistinctBy(trip => trip.HouseholdId).Count(),
               Counts.Of(range.Select(trip => trip.Reported)),
               Counts.Of(range.Select(trip => trip.Planned)),
               range.Sum(trip => Math.Abs(trip.Planned - trip.Reported))),
    ];

    /// <summary>The end of the range; infinite for the last.</summary>
    public double UpToKm() => Limits[Range];
}
