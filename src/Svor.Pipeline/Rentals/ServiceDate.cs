using Svor.Model.Rentals.Live;

namespace Svor.Pipeline.Rentals;

/// <summary>All that was or will be driven on one date, past or to come. Immutable.</summary>
/// <param name="Date">Which date.</param>
/// <param name="Fleet">Its revision.</param>
/// <param name="Entries">Rentals by pick-up and then id, with cancelled ones, and with those of the date before that run into it.</param>
/// <param name="Days">The cars whose duties are not the plan's.</param>
/// <param name="Changes">What members added and dropped.</param>
/// <param name="Outages">Those that touch it.</param>
internal sealed record ServiceDate(
    DateOnly Date, LiveFleet Fleet, IReadOnlyList<Entry> Entries, IReadOnlyList<CarDay> Days, IReadOnlyList<MemberChange> Changes,
    IReadOnlyList<Outage> Outages)
{
    public IReadOnlyList<Duty> DutiesOf(string vehicleId) =>
        Days.FirstOrDefault(day => day.VehicleId == vehicleId)?.Duties ?? Fleet.Find(vehicleId)?.DutiesOn(Date, Fleet) ?? [];

    /// <summary>A household's rides by pick-up, each with its car or <see cref="CarDay.NoCar"/>.</summary>
    public IEnumerable<(string VehicleId, Ride Ride)> RidesOf(string householdId) =>
        from id in Fleet.CarsOf(householdId).Select(car => car.Id).Union(Days.Select(day => day.VehicleId))
        from ride in DutiesOf(id).SelectMany(duty => duty.Rides)
        where ride.Rider.HouseholdId == householdId
        orderby ride.Pickup.Time
        select (id, ride);
}
