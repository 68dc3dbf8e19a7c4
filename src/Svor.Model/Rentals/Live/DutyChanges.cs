using Svor.Model.Fleet;

namespace Svor.Model.Rentals.Live;

/// <summary>Puts riders into duties and takes them out. Nobody else's times move.</summary>
internal static class DutyChanges
{
    /// <summary>Two duties that overlap as one shared ride, or null if a car could not drive that or seat them.</summary>
    public static Duty? SharedWith(this Duty duty, Duty other, LiveFleet fleet)
    {
        if (duty.Ends <= other.Start.Time || other.Ends <= duty.Start.Time)
        {
            return null;
        }

        var stops = duty.Stops.Select(stop => (Stop: stop, Own: true)).Concat(other.Stops.Select(stop => (Stop: stop, Own: false)))
            .OrderBy(one => one.Stop.At.Time).ToList();
        List<Rider> aboard = [];
        foreach (var (i, (stop, own)) in stops.Index())
        {
            if (i > 0 && stops[i - 1].Own != own && !fleet.Reaches(Leaving(stops[i - 1].Stop, fleet), stop.At))
            {
                return null;
            }

            if (stop.Action == StopAction.Pickup)
            {
                aboard.Add(stop.Rider!);
            }
            else if (stop.Action == StopAction.Dropoff)
            {
                aboard.Remove(stop.Rider!);
            }

            if (aboard.Sum(rider => rider.People) > fleet.Settings.Capacity
                || (!fleet.Settings.Ridesharing && aboard.Exists(rider => rider.HouseholdId != aboard[0].HouseholdId)))
            {
                return null;
            }
        }

        return new Duty([.. stops.Select(one => one.Stop)], Math.Max(duty.Ends, other.Ends));
    }

    /// <summary>
    /// What is left of a car's duty without some trips. The car still passes one of their stops if it has set out for it, or if the
    /// direct way would be too slow.
    /// </summary>
    public static List<Duty> Without(this Timetable timetable, Hold hold, Duty duty, IReadOnlySet<string> tripIds, long now)
    {
        var fleet = timetable.FleetOn(hold.Date);
        var gap = timetable.GapsAround(hold, hold).Select(one => ((Waypoint Free, Waypoint Due)?)one).FirstOrDefault();
        Waypoint? free = gap?.Free is { } stands ? stands with { Time = Math.Max(now, stands.Time) } : null;
        var hasSetOut = gap is not null && timetable.HasSetOut(hold, now);
        List<DutyStop> stops =
            [.. duty.Stops.Select(stop => stop.Rider is { } rider && tripIds.Contains(rider.TripId) ? new(stop.At) : stop)];
        for (var i = stops.Count - 1; i >= 0; i--)
        {
            var from = i > 0 ? Leaving(stops[i - 1], fleet) : free;
            var to = i + 1 < stops.Count ? stops[i + 1].At : gap?.Due;
            var isOnItsWay = i > 0 ? from!.Value.Time < now : hasSetOut;
            var isShortCut = from is { } before && to is { } after && !fleet.Reaches(before, after);
            if (stops[i].Rider is null && !isOnItsWay && !isShortCut)
            {
                stops.RemoveAt(i);
            }
        }

        List<Duty> duties = [];
        var (first, aboard) = (0, 0);
        foreach (var (i, stop) in stops.Index())
        {
            aboard += stop.Action switch { StopAction.Pickup => 1, StopAction.Dropoff => -1, _ => 0 };
            if (aboard == 0)
            {
                duties.Add(new Duty(stops[first..(i + 1)], Leaving(stop, fleet).Time));
                first = i + 1;
            }
        }

        return duties;
    }

    /// <summary>
    /// The times worth trying for a new trip in a car: as early as the car could come from each of its stops, just ahead of each of its
    /// duties, and as late as the window allows. The drop-off is direct, or follows another rider's stop.
    /// </summary>
    public static IEnumerable<Ride> RidesToTry(
        this Timetable timetable, LiveRequest request, Rider rider, LiveVehicle car, DateOnly date, long now)
    {
        var fleet = timetable.FleetOn(date);
        var opens = Math.Max(Math.Max(request.EarliestDeparture, now), timetable.StartOf(date));
        var closes = Math.Min(fleet.LatestPickup(request, request.LatestArrival), timetable.StartOf(date.AddDays(1)) - 1);
        var duties = timetable.DutiesOf(car.Id, date).Where(duty => duty.Ends >= opens && duty.Start.Time <= request.LatestArrival)
            .ToList();
        var stops = duties.SelectMany(duty => duty.Stops).Select(stop => Leaving(stop, fleet)).ToList();
        var pickups = timetable.WindowsOf(car, date).Where(one => one.Due.Time >= opens && one.Free.Time <= closes).Select(one => one.Free)
            .Concat(stops)
            .Select(from => fleet.Arrival(from.Place, request.Origin, Math.Max(now, from.Time)))
            .Concat(duties.Select(duty => fleet.Departure(request.Origin, duty.Start.Place, duty.Start.Time) - fleet.Settings.Boarding))
            .Concat([opens, closes]);
        return
            from pickup in pickups.Where(time => time >= opens && time <= closes).Distinct().Order()
            let direct = fleet.DropoffOf(request, pickup)
            from dropoff in stops.Select(stop => fleet.Arrival(stop.Place, request.Destination, stop.Time)).Append(direct).Distinct()
                .Order()
            where dropoff >= direct && dropoff <= request.LatestArrival
            select new Ride(rider, new Waypoint(request.Origin, pickup), new Waypoint(request.Destination, dropoff));
    }

    private static Waypoint Leaving(DutyStop stop, LiveFleet fleet) =>
        stop.At with { Time = stop.At.Time + (stop.Rider is null ? 0 : fleet.Settings.Boarding) };
}
