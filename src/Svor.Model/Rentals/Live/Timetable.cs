using Svor.Model.Travel;

namespace Svor.Model.Rentals.Live;

/// <summary>Some of a vehicle's time: an owners' duty, an outage or, if neither, a rental.</summary>
internal readonly record struct Spell(Hold Hold, Duty? Duty = null, bool IsOutage = false);

/// <summary>
/// What every vehicle has to do, on one unbroken line of time: its owners' duties, its rentals and its outages. Not thread-safe.
/// </summary>
/// <param name="serving">The newest revision.</param>
/// <param name="fleetOn">The revision of each date, where dates that have begun keep an earlier one.</param>
internal sealed class Timetable(LiveFleet serving, Func<DateOnly, LiveFleet>? fleetOn = null)
{
    /// <summary>A rental lasts a day at most, so holds more dates apart than this have no bearing on each other.</summary>
    public const int ReachDays = 3;

    private const int MostPlannedDays = 50_000;
    private const int EarlyHoursSeconds = 3 * 3600;

    private readonly Dictionary<(string Vehicle, DateOnly Date), List<Hold>> holds = [];
    private readonly Dictionary<(string Vehicle, DateOnly Date), IReadOnlyList<Duty>> changed = [];
    private readonly Dictionary<(string Vehicle, DateOnly Date), Duty[]> planned = [];
    private readonly Dictionary<string, Outage[]> outages = new(StringComparer.Ordinal);
    private readonly Dictionary<DateOnly, HashSet<string>> departing = [];

    public LiveFleet Serving => serving;

    public CalendarShelf Calendars => field ??= new(this);

    /// <summary>Ends any search for a car, by an exception.</summary>
    public CancellationToken Cancellation { get; init; }

    public LiveFleet FleetOn(DateOnly date) => fleetOn?.Invoke(date) ?? serving;

    public long StartOf(DateOnly date) => FleetOn(date).Clock.StartOf(date);

    /// <summary>The service date of an instant. Two revisions can be in different time zones, so one clock gives only a guess.</summary>
    public DateOnly DateOf(long instant)
    {
        var date = serving.Clock.DateOf(instant).AddDays(-2);
        while (StartOf(date.AddDays(1)) <= instant)
        {
            date = date.AddDays(1);
        }

        return date;
    }

    public void Add(Hold hold)
    {
        holds[(hold.VehicleId, hold.Date)] = [.. HoldsOf(hold.VehicleId, hold.Date), hold];
        Depart(hold.VehicleId, hold.Date);
    }

    public void Remove(Hold hold)
    {
        holds[(hold.VehicleId, hold.Date)].Remove(hold);
        Calendars.Outdate(hold.VehicleId, Around(hold.Date));
    }

    /// <summary>Gives a vehicle other duties on a date or, for null, the planned ones again.</summary>
    public void SetDuties(string vehicleId, DateOnly date, IReadOnlyList<Duty>? duties)
    {
        changed.Remove((vehicleId, date));
        if (duties is not null)
        {
            changed[(vehicleId, date)] = duties;
        }

        Depart(vehicleId, date);
    }

    public void SetOutages(string vehicleId, IEnumerable<Outage> all)
    {
        outages[vehicleId] = [.. all];
        Calendars.Outdate(vehicleId, dates: null);
    }

    public IReadOnlyList<Duty> DutiesOf(string vehicleId, DateOnly date) =>
        changed.GetValueOrDefault((vehicleId, date)) ?? PlannedFor(vehicleId, date);

    public Duty[] PlannedFor(string vehicleId, DateOnly date)
    {
        if (planned.Count >= MostPlannedDays)
        {
            planned.Clear();
        }

        return planned.GetValueOrDefault((vehicleId, date))
            ?? (planned[(vehicleId, date)] = FleetOn(date).Find(vehicleId)?.DutiesOn(date, FleetOn(date)) ?? []);
    }

    /// <summary>A vehicle's duties and rentals of one date, in no set order.</summary>
    public IEnumerable<Spell> SpellsOn(string vehicleId, DateOnly date) => DutiesOf(vehicleId, date)
        .Select(duty => new Spell(duty.HoldOn(vehicleId, date), duty))
        .Concat(HoldsOf(vehicleId, date).Select(hold => new Spell(hold)));

    /// <summary>All that takes a vehicle from some days before the date until some days after, in order of time.</summary>
    public List<Spell> SpellsNear(string vehicleId, DateOnly date)
    {
        var stopped =
            from outage in outages.GetValueOrDefault(vehicleId) ?? []
            let hold = outage.HoldOn(date)
            where hold?.End.Time > StartOf(date.AddDays(-ReachDays)) && hold.Start.Time < StartOf(date.AddDays(ReachDays + 1))
            select new Spell(hold, IsOutage: true);
        var spells = Around(date).SelectMany(near => SpellsOn(vehicleId, near)).Concat(stopped);
        return [.. spells.OrderBy(spell => (spell.Hold.Start.Time, spell.Hold.End.Time))];
    }

    /// <summary>The spans near a date in which vehicles do something other than their plan. Changed duties count for all time.</summary>
    public IEnumerable<(string Vehicle, long From, long Until)> DeparturesNear(DateOnly date)
    {
        var cars = Around(date).SelectMany(near => departing.GetValueOrDefault(near) ?? [], (near, car) => (Car: car, Date: near)).ToList();
        return cars.SelectMany(one => HoldsOf(one.Car, one.Date))
            .Concat(outages.Values.SelectMany(all => all, (_, outage) => outage.HoldOn(date)).OfType<Hold>())
            .Select(hold => (hold.VehicleId, hold.Start.Time, hold.End.Time))
            .Concat(cars.Where(one => changed.ContainsKey(one)).Select(one => (one.Car, 0L, long.MaxValue)));
    }

    /// <summary>The dates that have an instant in the span, ends included.</summary>
    public IEnumerable<DateOnly> Dates(long from, long until)
    {
        for (var date = DateOf(from); from <= until && StartOf(date) <= until; date = date.AddDays(1))
        {
            yield return date;
        }
    }

    /// <summary>The free windows of a vehicle, from some days before the date until some days after.</summary>
    public IEnumerable<DatedWindow> WindowsOf(LiveVehicle vehicle, DateOnly date) =>
        GapsOf(vehicle, date).SelectMany(gap => WindowsIn(gap.Free, gap.Due, vehicle, FleetOn(date)));

    /// <summary>
    /// A gap is one window, except that a provider's car drives back to the depot when the day turns, if it has the time. Until then
    /// it can still be booked from where it stands for the early hours.
    /// </summary>
    public static DatedWindow[] WindowsIn(Waypoint free, Waypoint due, LiveVehicle vehicle, LiveFleet fleet)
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

    /// <summary>The times between a vehicle's spells near a date. With nothing to do for days, it stands at its base.</summary>
    public IEnumerable<(Waypoint Free, Waypoint Due)> GapsOf(LiveVehicle vehicle, DateOnly date, Hold? except = null)
    {
        var fleet = FleetOn(date);
        var spells = SpellsNear(vehicle.Id, date);
        if (except is not null && spells.FindIndex(spell => spell.Hold == except) is >= 0 and var own)
        {
            spells.RemoveAt(own);
        }

        var ends = spells.Select(spell => spell.IsOutage || FleetOn(spell.Hold.Date) != fleet
            ? (Known(spell.Hold.Start), Known(spell.Hold.End))
            : (spell.Hold.Start, spell.Hold.End));
        return vehicle.GapsBetween(ends, fleet, StartOf(date.AddDays(-ReachDays)), StartOf(date.AddDays(ReachDays + 1)));

        // Another revision may have had zones that this one has not.
        Waypoint Known(Waypoint at) => fleet.Knows(at.Place) ? at : at with { Place = fleet.BaseOf(vehicle) ?? at.Place };
    }

    private static IEnumerable<DateOnly> Around(DateOnly date) => Enumerable.Range(-ReachDays, (2 * ReachDays) + 1).Select(date.AddDays);

    private List<Hold> HoldsOf(string vehicleId, DateOnly date) => holds.GetValueOrDefault((vehicleId, date)) ?? [];

    private void Depart(string vehicleId, DateOnly date)
    {
        (departing.GetValueOrDefault(date) ?? (departing[date] = new(StringComparer.Ordinal))).Add(vehicleId);
        Calendars.Outdate(vehicleId, Around(date));
    }
}
