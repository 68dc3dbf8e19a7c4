using Svor.Model.Demand;

namespace Svor.Model.Plans;

/// <summary>A survey row that a vehicle carries. If its people fill several cars, the first stands for them all.</summary>
internal readonly record struct ServedTrip(Trip Trip, TripOutcome Outcome, Party Party)
{
    /// <summary>The reported departure on the survey day, if there is one.</summary>
    public int? Depart => SurveyClock.Reported(Trip)?.Start;

    /// <summary>The reported arrival on the survey day, if both times are reported.</summary>
    public int? Arrive => Trip.Arrive is null ? null : SurveyClock.Reported(Trip)?.End;

    public static IEnumerable<ServedTrip> All(TravelDemand demand) =>
        from row in demand.Survey.Trips.Zip(demand.Trips)
        where row.Second.Status == TripStatus.Served
        select new ServedTrip(row.First, row.Second, demand.Parties[row.Second.Seats.Min(seats => seats.PartyId)]);
}
