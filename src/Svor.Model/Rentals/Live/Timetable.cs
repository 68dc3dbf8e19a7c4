using Svor.Model.Travel;

namespace Svor.Model.Rentals.Live;

/// <summary>
/// What every vehicle has to do, on one unbroken line of time: its owners' duties, by each date's revision, and its rentals.
/// Not thread-safe.
/// </summary>
internal sealed class Timetable(LiveFleet serving)
{
    /// <summary>A rental lasts a day at most, so holds more dates apart than this have no bearing on each other.</summary>
    public const int ReachDays = 3;

    // The calendars kept hold about this many vehicles' days, but always cover the longest window of a request.
    private const int MostVehicleDays = 200_000;
    private const int FewestCalendars = 16;
    private const int EarlyHoursSeconds = 3 * 3600;

    private readonly Dictionary<DateOnly, LiveFleet> pinned = [];
    private readonly Dictionary<(string Vehicle, DateOnly Date), List<Hold>> holds = [];
    private readonly Dictionary<DateOnly, LiveFleet> fleets = [];
    private readonly OrderedDictionary<DateOnly, RentalCalendar> calendars = [];

    /// <summary>The revision for dates that are not pinned.</summary>
    public LiveFleet Serving => serving;

    /// <summary>
    /// A date's pinned revision, or else the serving one. But where that would leave a nearby date's rental and a duty of this date
    /// unable both to be driven, the date stays with the rental's revision.
    /// </summary>
    public LiveFleet FleetOn(DateOnly date)
    {
        if (!fleets.TryGetValue(date, out var fleet))
        {
            fleet = pinned.GetValueOrDefault(date) ?? NewestThatFits(date);
            fleets[date] = fleet;
        }

        return fleet;
    }

    public long StartOf(DateOnly date) => FleetOn(date).Clock.StartOf(date);

    /// <summary>
    /// The dates to pin along with a rental: its own, those nearby that are kept on an old revision, and those that could not fall
    /// back on its revision when the next one comes.
    /// </summary>
    public IEnumerable<DateOnly> PinsFor(Hold hold) => Around(hold.Date).Where(near => !pinned.ContainsKey(near) && (
        near == hold.Date
        || FleetOn(near).Revision != serving.Revision
        || (FleetOn(hold.Date).Revision != serving.Revision && Clashes(hold, near, FleetOn(hold.Date)))));

    public void Pin(DateOnly date, LiveFleet fleet)
    {
        pinned[date] = fleet;
        ForgetIf(fleets.TryGetValue(date, out var assumed) && assumed.Revision != fleet.Revision);
    }

    public void Unpin(DateOnly date)
    {
        ForgetIf(IsOld(date));
        pinned.Remove(date);
    }

    public void Add(Hold hold)
    {
        holds[(hold.VehicleId, hold.Date)] = [.. HoldsOf(hold.VehicleId, hold.Date), hold];
        Changed(hold);
    }

    public void Remove(Hold hold)
    {
        holds[(hold.VehicleId, hold.Date)].Remove(hold);
        Changed(hold);
    }

    /// <summary>The calendars of the dates that have an instant in the span, ends included.</summary>
    public IEnumerable<RentalCalendar> Calendars(long from, long until)
    {
        // Two revisions can be in different time zones, so the serving one's date is only a first guess.
        for (var date = serving.Clock.DateOf(from).AddDays(-2); from <= until && StartOf(date) <= until; date = date.AddDays(1))
        {
            if (StartOf(date.AddDays(1)) > from)
            {
                yield return CalendarOf(date);
            }
        }
    }

    /// <summary>The free windows of a vehicle, from some days before the date until some days after.</summary>
    public IEnumerable<DatedWindow> WindowsOf(LiveVehicle vehicle, DateOnly date) =>
        GapsOf(vehicle, date).SelectMany(gap => WindowsIn(gap.Free, gap.Due, vehicle, FleetOn(date)));

    /// <summary>
    /// What must stay of a rental's hold if it is cancelled now, or null if nothing need. A car that has set out for the pick-up
    /// still gets there. And where the direct drive to what follows is slower than the way by the rental's ends, it takes that way.
    /// </summary>
    public Hold? RemainderOf(Hold hold, long now)
    {
        var fleet = FleetOn(hold.Date);
        var vehicle = fleet.Find(hold.VehicleId)!;
        var gaps = GapsOf(vehicle, hold.Date, except: hold).Where(gap => gap.Free.Time <= hold.Start.Time && hold.End.Time <= gap.Due.Time);
        foreach (var (free, due) in gaps.Take(1))
        {
            var waiting = WindowsIn(free, hold.Start, vehicle, fleet).Where(window => now <= window.LeavesAt).Take(1);
            if (waiting.Any(window => fleet.Reaches(window.Free with { Time = Math.Max(now, window.Free.Time) }, due)))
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

    private static IEnumerable<DateOnly> Around(DateOnly date) => Enumerable.Range(-ReachDays, (2 * ReachDays) + 1).Select(date.AddDays);

    /// <summary>
    /// A gap is one window, except that a provider's car drives back to the depot when the day turns, if it has the time. Until then
    /// it can still be booked from where it stands for the early hours.
    /// </summary>
    private static DatedWindow[] WindowsIn(Waypoint free, Waypoint due, LiveVehicle vehicle, LiveFleet fleet)
    {
        var direct = new DatedWindow(free, due, LeavesAt(free.Place));
        if (vehicle.OwnerStops.Count > 0 || fleet.Settings.Depot is not { } depot || free.Place == depot)
        {
            return [direct];
        }

        var turn = fleet.Clock.StartOf(fleet.Clock.DateOf(free.Time).AddDays(1));
        var back = new Waypoint(depot, fleet.Arrival(free.Place, depot, turn));
        direct = direct with { LeavesAt = Math.Min(direct.LeavesAt, turn) };
        return fleet.Reaches(back, due)
            ? [direct with { LastPickup = back.Time + EarlyHoursSeconds }, new DatedWindow(back, due, LeavesAt(depot))]
            : [direct];

        long LeavesAt(GeoPoint place) => fleet.Departure(place, due.Place, due.Time);
    }

    private IEnumerable<(Waypoint Free, Waypoint Due)> GapsOf(LiveVehicle vehicle, DateOnly date, Hold? except = null)
    {
        List<Hold> taken = [];
        foreach (var near in Around(date))
        {
            // A car that another revision does not name is taken to go on serving the same owners.
            taken.AddRange((FleetOn(near).Find(vehicle.Id) ?? vehicle).DutiesOn(near, FleetOn(near)));
            taken.AddRange(HoldsOf(vehicle.Id, near));
        }

        taken.Remove(except!);
        if (vehicle.OwnerStops.Count == 0 && FleetOn(date).Settings.Depot is { } depot)
        {
            Waypoint first = new(depot, StartOf(date.AddDays(-ReachDays))), last = new(depot, StartOf(date.AddDays(ReachDays + 1)));
            taken.AddRange(new Hold(vehicle.Id, date, first, first), new Hold(vehicle.Id, date, last, last));
        }

        Waypoint? free = null;
        foreach (var hold in taken.OrderBy(hold => (hold.Start.Time, hold.End.Time)))
        {
            if (free?.Time <= hold.Start.Time)
            {
                yield return (free.Value, hold.Start);
            }

            free = free?.Time > hold.End.Time ? free : hold.End;
        }
    }

    /// <summary>The serving revision, unless it clashes with a rental of a nearby date that is pinned to an older one.</summary>
    private LiveFleet NewestThatFits(DateOnly date)
    {
        var oldDates = Around(date).Where(IsOld).ToList();
        LiveFleet[] choices = [serving, .. oldDates.Select(near => pinned[near])];
        return choices.FirstOrDefault(choice => !oldDates.Exists(near => ClashesWithRentalsOf(near, choice)), choices[^1]);

        bool ClashesWithRentalsOf(DateOnly near, LiveFleet choice) => choice.Revision != pinned[near].Revision
            && pinned[near].Vehicles.SelectMany(vehicle => HoldsOf(vehicle.Id, near)).Any(hold => Clashes(hold, date, choice));
    }

    private List<Hold> HoldsOf(string vehicleId, DateOnly date) => holds.GetValueOrDefault((vehicleId, date)) ?? [];

    private bool IsOld(DateOnly date) => pinned.TryGetValue(date, out var fleet) && fleet.Revision != serving.Revision;

    /// <summary>Whether a revision gives the hold's vehicle a duty on the date that it could not also drive.</summary>
    private static bool Clashes(Hold hold, DateOnly date, LiveFleet fleet) => fleet.Find(hold.VehicleId)?.DutiesOn(date, fleet)
        .Any(duty => !fleet.Reaches(hold.End, duty.Start) && !fleet.Reaches(duty.End, hold.Start)) == true;

    private void Changed(Hold hold)
    {
        ForgetIf(IsOld(hold.Date) && Around(hold.Date).Any(near => !pinned.ContainsKey(near) && Clashes(hold, near, serving)));
        foreach (var near in Around(hold.Date))
        {
            calendars.GetValueOrDefault(near)?.Outdate(hold.VehicleId);
        }
    }

    private void ForgetIf(bool revisionsMayHaveChanged)
    {
        if (revisionsMayHaveChanged)
        {
            fleets.Clear();
            calendars.Clear();
        }
    }

    private RentalCalendar CalendarOf(DateOnly date)
    {
        var most = Math.Max(FewestCalendars, MostVehicleDays / Math.Max(200, serving.Vehicles.Count));
        if (!calendars.Remove(date, out var calendar) && calendars.Count == most)
        {
            calendars.RemoveAt(0);
        }

        return calendars[date] = calendar ?? new RentalCalendar(this, date);
    }
}
