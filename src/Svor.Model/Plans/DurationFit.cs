using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Plans;

/// <summary>How a plan's direct drives compare with the durations that were reported, for the trips of one range of distance.</summary>
/// <param name="UpToKm">The end of the range; infinite for the last.</param>
/// <param name="Trips">Served car trips with two places and two times.</param>
/// <param name="Households">How many they belong to.</param>
/// <param name="ReportedMinutes">Their median.</param>
/// <param name="PlannedMinutes">The median of the travel model's times, leaving when reported.</param>
/// <param name="ErrorMinutes">The mean difference between the two, whichever is longer.</param>
internal sealed record DurationFit(
    double UpToKm, int Trips, int Households, double ReportedMinutes, double PlannedMinutes, double ErrorMinutes)
{
    private static readonly double[] Limits = [2, 5, 10, 20, double.PositiveInfinity];

    /// <summary>The ranges that have trips, shortest first.</summary>
    public static List<DurationFit> Of(TravelDemand demand) =>
    [
        .. from row in ServedTrip.All(demand)
           where row.Trip.Mode is Mode.CarDriver or Mode.CarPassenger or Mode.Taxi or Mode.Unknown
           where row.Party.Origin != row.Party.Destination && row.Arrive > row.Depart
           let km = demand.Travel.Km(row.Party.Origin, row.Party.Destination)
           let planned = demand.Travel.SecondsAt(row.Party.Origin, row.Party.Destination, row.Depart!.Value) / 60.0
           group (row.Trip.HouseholdId, Reported: (row.Arrive - row.Depart)!.Value / 60.0, Planned: planned)
               by Array.Find(Limits, limit => km <= limit) into range
           orderby range.Key
           select new DurationFit(
               range.Key,
               range.Count(),
               range.DistinctBy(trip => trip.HouseholdId).Count(),
               Median(range.Select(trip => trip.Reported)),
               Median(range.Select(trip => trip.Planned)),
               range.Average(trip => Math.Abs(trip.Planned - trip.Reported))),
    ];

    private static double Median(IEnumerable<double> values) => Spread.Of(values.Select(value => (double?)value))!.Median;
}
