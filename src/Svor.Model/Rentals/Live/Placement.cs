namespace Svor.Model.Rentals.Live;

/// <summary>
/// Says what cars can drive, for rides whose times are settled. Unlike a <see cref="RentalCalendar"/> it works on exact places, so
/// nothing that it finds may shape a renter's times. Changes nothing.
/// </summary>
internal static class Placement
{
    /// <summary>Whether the hold's car is free for it, can still get there, and then makes whatever follows.</summary>
    public static bool Fits(this Timetable timetable, Hold hold, long now, Hold? inPlaceOf = null)
    {
        var fleet = timetable.FleetOn(hold.Date);
        return fleet.Find(hold.VehicleId) is { } vehicle && timetable.GapsAround(hold, inPlaceOf).Any(gap =>
            fleet.Reaches(hold.End, gap.Due) && Timetable.WindowsIn(gap.Free, gap.Due, vehicle, fleet).Any(window =>
                now <= window.LeavesAt
                && hold.Start.Time <= window.LastPickup
                && fleet.Reaches(window.Free with { Time = Math.Max(now, window.Free.Time) }, hold.Start)));
    }

    /// <summary>The car that the hold fits with about the least empty driving, or null.</summary>
    public static string? IdleCar(this Timetable timetable, Hold hold, IEnumerable<LiveVehicle> cars, long now) => cars
        .Select(car => (car.Id, Empty: EmptySeconds(timetable, hold, car)))
        .Where(car => car.Empty is not null)
        .OrderBy(car => car.Empty)
        .Select(car => car.Id)
        .FirstOrDefault(id => timetable.Fits(hold with { VehicleId = id }, now));

    /// <summary>Whether the car has left for a hold that it has.</summary>
    public static bool HasSetOut(this Timetable timetable, Hold hold, long now)
    {
        var fleet = timetable.FleetOn(hold.Date);
        return hold.Start.Time < now || timetable.GapsAround(hold, hold).Take(1).Any(gap =>
            Timetable.WindowsIn(gap.Free, hold.Start, fleet.Find(hold.VehicleId)!, fleet).All(window => window.LeavesAt < now));
    }

    /// <summary>Whether a car can drive the one hold and then the other.</summary>
    public static bool CanFollow(this Timetable timetable, Hold first, Hold second)
    {
        return first.End.Time <= second.Start.Time && (Drives(timetable.FleetOn(second.Date)) || Drives(timetable.FleetOn(first.Date)));

        bool Drives(LiveFleet fleet) => !fleet.Knows(first.End.Place) || !fleet.Knows(second.Start.Place)
            || fleet.Reaches(first.End, second.Start)
            || (fleet.Find(first.VehicleId) is { } vehicle && Timetable.WindowsIn(first.End, second.Start, vehicle, fleet).Length > 1);
    }

    /// <summary>
    /// The neighbours around a date that a car cannot both drive, of which the second is still to come. Two duties that follow each other
    /// in the plan are the plan's own affair.
    /// </summary>
    public static IEnumerable<(Spell First, Spell Second)> Clashes(this Timetable timetable, string vehicleId, DateOnly date, long now)
    {
        Spell? latest = null;
        foreach (var second in timetable.SpellsNear(vehicleId, date))
        {
            if (latest is { } first && second.Hold.Start.Time >= now
                && first.Hold.Date.CompareTo(date) * second.Hold.Date.CompareTo(date) <= 0
                && !AsPlanned(timetable, first, second) && !timetable.CanFollow(first.Hold, second.Hold))
            {
                yield return (first, second);
            }

            latest = latest?.Hold.End.Time > second.Hold.End.Time ? latest : second;
        }
    }

    /// <summary>The gap that a hold lies in, if it does; more than one only for a hold of no length.</summary>
    public static IEnumerable<(Waypoint Free, Waypoint Due)> GapsAround(this Timetable timetable, Hold hold, Hold? except) =>
        timetable.FleetOn(hold.Date).Find(hold.VehicleId) is { } vehicle
            ? timetable.GapsOf(vehicle, hold.Date, except).Where(gap => gap.Free.Time <= hold.Start.Time && hold.End.Time <= gap.Due.Time)
            : [];

    /// <summary>
    /// What must stay of a rental's hold if it is cancelled now, or null if nothing need. A car that has set out for the pick-up
    /// still gets there. And where the direct drive to what follows is slower than the way by the rental's ends, it takes that way.
    /// </summary>
    public static Hold? RemainderOf(this Timetable timetable, Hold hold, long now)
    {
        var fleet = timetable.FleetOn(hold.Date);
        foreach (var (free, due) in timetable.GapsAround(hold, hold).Take(1))
        {
            var waiting = Timetable.WindowsIn(free, hold.Start, fleet.Find(hold.VehicleId)!, fleet).Where(one => now <= one.LeavesAt);
            if (waiting.Take(1).Any(window => fleet.Reaches(window.Free with { Time = Math.Max(now, window.Free.Time) }, due)))
            {
                return null;
            }

            if (fleet.Reaches(hold.Start, due))
            {
                return hold with { End = hold.Start };
            }
        }

        return hold with { End = hold.End with { Time = fleet.Arrival(hold.Start.Place, hold.End.Place, hold.Start.Time) } };
    }

    private static bool AsPlanned(Timetable timetable, Spell first, Spell second)
    {
        if (first.Duty is null || second.Duty is null || timetable.FleetOn(first.Hold.Date) != timetable.FleetOn(second.Hold.Date))
        {
            return false;
        }

        Duty[] planned = [.. new[] { first.Hold.Date, second.Hold.Date }.Distinct()
            .SelectMany(date => timetable.PlannedFor(first.Hold.VehicleId, date))];
        return planned.Zip(planned.Skip(1)).Contains((first.Duty, second.Duty));
    }

    /// <summary>A quick look at the hold's own date alone, which rules out most cars and ranks the rest.</summary>
    private static long? EmptySeconds(Timetable timetable, Hold hold, LiveVehicle car)
    {
        var fleet = timetable.FleetOn(hold.Date);
        var home = fleet.BaseOf(car) ?? hold.Start.Place;
        Waypoint free = new(home, 0), due = new(home, long.MaxValue);
        foreach (var (other, _, _) in timetable.SpellsOn(car.Id, hold.Date))
        {
            if (other.End.Time <= hold.Start.Time)
            {
                free = other.End.Time >= free.Time ? other.End : free;
            }
            else if (other.Start.Time >= hold.End.Time)
            {
                due = other.Start.Time < due.Time ? other.Start : due;
            }
            else
            {
                return null;
            }
        }

        var (fetch, onward) = (fleet.Travel.Seconds(free.Place, hold.Start.Place), fleet.Travel.Seconds(hold.End.Place, due.Place));
        return free.Time + fetch <= hold.Start.Time && hold.End.Time + onward <= due.Time
            ? (long)fetch + onward - fleet.Travel.Seconds(free.Place, due.Place)
            : null;
    }
}
