using System.Numerics;
using System.Runtime.CompilerServices;
using Svor.Model.Travel;

namespace Svor.Model.Rentals.Live;

/// <summary>Orders the ways to meet a request. Less is better, and neither part may fall as a drive gets longer.</summary>
internal interface IPreference
{
    /// <summary>The pick-up to take, given the first and the last that a window allows, and what it is worth.</summary>
    (long Pickup, long Cost, long SecondCost) Choose(long first, long last, long emptySeconds);
}

/// <summary>
/// An index of an area's free windows in which a rental could start on one service date. A search passes over a flat table, and rules
/// nearly every window out by its times and by <see cref="Landmarks"/>; the travel model is asked about the rest, once a place.
/// The table sees owners' stops through <see cref="CoarsePlaces"/>. A booking rewrites only its own vehicle's rows. Not thread-safe.
/// </summary>
internal sealed class RentalCalendar
{
    private readonly Func<LiveVehicle, IEnumerable<(Waypoint Free, Waypoint Due)>> gapsOf;
    private readonly DateOnly date;
    private readonly long opens;
    private readonly long closes;
    private readonly CoarsePlaces coarse;
    private readonly CalendarPlaces places;
    private readonly WindowTable table;
    private readonly int[][] rowsOf;
    private readonly HashSet<int> outdated;

    /// <summary>The calendar of the plan's own day, in full. It is only ever copied, and so can be shared between threads.</summary>
    public RentalCalendar(LiveFleet fleet, LiveArea area, DateOnly date)
        : this(new Timetable(fleet), area, date)
    {
        gapsOf = vehicle => vehicle.UsualGaps(date, opens, fleet);
        Refresh();
    }

    /// <summary>A calendar that starts from the usual one for its date, and works out only the vehicles that depart from that.</summary>
    /// <param name="timetable">Whose calendar it is.</param>
    /// <param name="date">Its service date.</param>
    /// <param name="usual">See <see cref="UsualCalendars"/>.</param>
    /// <param name="places">From the usual calendar's <see cref="CopyPlaces"/>. A timetable's calendars can share them.</param>
    /// <param name="spent">A calendar that is no longer used, and gives up its memory.</param>
    public RentalCalendar(Timetable timetable, DateOnly date, RentalCalendar usual, CalendarPlaces places, RentalCalendar? spent)
    {
        gapsOf = vehicle => timetable.GapsOf(vehicle, date);
        this.date = date;
        this.places = places;
        Fleet = timetable.FleetOn(date);
        Area = usual.Area;
        opens = timetable.StartOf(date);
        closes = timetable.StartOf(date.AddDays(1));
        coarse = usual.coarse;
        table = (spent?.table ?? new()).Refill(usual.table);
        rowsOf = [.. usual.rowsOf];
        outdated = [];
        foreach (var (vehicleId, from, until) in timetable.DeparturesNear(date))
        {
            if (Area.PositionOf(vehicleId) is { } vehicle && Touches(vehicle, from - opens, until - opens))
            {
                outdated.Add(vehicle);
            }
        }
    }

    /// <summary>A calendar that works every vehicle out.</summary>
    public RentalCalendar(Timetable timetable, LiveArea area, DateOnly date)
    {
        gapsOf = vehicle => timetable.GapsOf(vehicle, date);
        this.date = date;
        Fleet = timetable.FleetOn(date);
        Area = area;
        opens = timetable.StartOf(date);
        closes = timetable.StartOf(date.AddDays(1));
        coarse = CoarsePlaces.Of(Fleet);
        places = new CalendarPlaces(Fleet.Travel, Landmarks.Of(area, Fleet.Travel));
        table = new WindowTable();
        rowsOf = [.. area.Vehicles.Select(_ => Array.Empty<int>())];
        outdated = [.. Enumerable.Range(0, rowsOf.Length)];
    }

    public LiveFleet Fleet { get; }

    public LiveArea Area { get; }

    public CalendarPlaces CopyPlaces() => new(places);

    public void Outdate(string vehicleId)
    {
        if (Area.PositionOf(vehicleId) is { } vehicle)
        {
            outdated.Add(vehicle);
        }
    }

    /// <summary>
    /// The preferred offer, or null; ties go to the vehicle listed first. A window suits if its vehicle has not left yet and, leaving
    /// no sooner than now, can fetch the renter and still be where it is next due: the test of Masoud and Jayakrishnan's Algorithm 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Offer Offer, (long, long) Rank)? Best<T>(LiveRequest request, long now, T preference, Func<string, DatedWindow, bool>? allows)
        where T : struct, IPreference
    {
        Refresh();
        places.StartSearch(request.Origin, request.Destination);
        var ride = Fleet.RentalSeconds(request);
        var busy = ride + Fleet.Settings.Boarding;
        (long Opens, long Closes, long Busy) job =
            (Math.Max(request.EarliestDeparture, opens), Math.Min(request.LatestArrival - ride, closes - 1), busy);
        var origin = places.Landmarks.TimesFrom(request.Origin);
        var destination = places.Landmarks.TimesTo(request.Destination);

        // Only a window that is free by the last pick-up, and not due before the first drop-off, can suit.
        var freeBy = Offset(job.Closes);
        var dueFrom = Offset(Math.Max(job.Opens, now) + busy);
        var rows = table.Rows;
        var best = new Choice(long.MaxValue, long.MaxValue, 0, 0, -1);
        for (var block = 0; block < rows.Length; block += WindowTable.BlockSize)
        {
            for (var bits = table.Overlapping(block, freeBy, dueFrom); bits != 0; bits &= bits - 1)
            {
                var index = block + BitOperations.TrailingZeroCount(bits);
                ref readonly var row = ref rows[index];

                // Lower bounds on the two empty drives rule out nearly every window, without asking the travel model.
                var least = (Landmarks.Excess(row.FreeToLandmarks, origin), Landmarks.Excess(row.LandmarksToDue, destination));
                if (Beats(rows, index, Fit(row, least, job, now), now, preference, best, out _)
                    && Beats(rows, index, TrueFit(row, request, job, now), now, preference, best, out var choice)
                    && allows?.Invoke(Area.Vehicles[row.Vehicle].Id, WindowOf(row)) != false
                    && FitsExactly(index, request, choice.Pickup, now))
                {
                    best = choice;
                }
            }
        }

        if (best.Row < 0)
        {
            return null;
        }

        var chosen = rows[best.Row];
        var dropoff = Fleet.DropoffOf(request, best.Pickup);
        var hold = new Hold(
            Fleet.Remember(Area.Vehicles[chosen.Vehicle]).Id,
            date,
            new Waypoint(request.Origin, best.Pickup),
            new Waypoint(request.Destination, dropoff + Fleet.Settings.Boarding));
        return (new Offer(hold, dropoff, best.EmptySeconds, WindowOf(chosen)), (best.Cost, best.SecondCost));
    }

    /// <summary>The first and the last pick-up in a window, and the empty driving that is added, given the two empty drives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long First, long Last, long Empty) Fit(
        in WindowRow row, (int Fetch, int Onward) drives, (long Opens, long Closes, long Busy) job, long now)
    {
        var (first, last) = Timing.Starts(Timing.Later(opens + row.Free, now), drives.Fetch, job, drives.Onward, opens + row.Due);
        return (first, Timing.Sooner(last, opens + row.LastPickup), (long)drives.Fetch + drives.Onward - row.Direct);
    }

    /// <summary>
    /// The same by the travel model. Where its times change through the day, the quickest ones still measure empty driving.
    /// </summary>
    private (long First, long Last, long Empty) TrueFit(in WindowRow row, LiveRequest request, (long, long, long) job, long now)
    {
        var (first, last, empty) = Fit(row, (places.Fetch(row.From), places.Onward(row.To)), job, now);
        if (!Fleet.IsTimed || first > last)
        {
            return (first, last, empty);
        }

        var (free, due, _, _) = WindowOf(row);
        var lastDropoff = Fleet.Departure(request.Destination, due.Place, due.Time - places[row.To].Margin) - Fleet.Settings.Boarding;
        return (
            Math.Max(first, Fleet.Arrival(free.Place, request.Origin, Math.Max(free.Time, now) + places[row.From].Margin)),
            Math.Min(last, Fleet.LatestPickup(request, Math.Min(lastDropoff, request.LatestArrival))),
            empty);
    }

    /// <summary>
    /// A margin is enough where the triangle inequality holds and its cell was sampled well. This makes sure of the rest.
    /// </summary>
    private bool FitsExactly(int index, LiveRequest request, long pickup, long now)
    {
        ref readonly var row = ref table.Rows[index];
        var (from, to) = table.ExactPlaces(index);
        var leaves = Math.Max(opens + row.Free, now);
        return (from == row.From || Fleet.Arrival(places[from].Place, request.Origin, leaves) <= pickup)
            && (to == row.To
                || Fleet.Arrival(request.Destination, places[to].Place, Fleet.DropoffOf(request, pickup) + Fleet.Settings.Boarding)
                <= opens + row.Due);
    }

    /// <summary>Whether a window has time for the rental, and is preferred to the best so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Beats<T>(
        ReadOnlySpan<WindowRow> rows, int index, (long, long, long) fit, long now, T preference, in Choice best, out Choice choice)
        where T : struct, IPreference
    {
        ref readonly var row = ref rows[index];
        var (first, last, empty) = fit;
        var (pickup, cost, second) = preference.Choose(first, last, empty);
        choice = new Choice(cost, second, pickup, empty, index);

        // One branch for all four tests, since none of them can be predicted.
        var isWorse = (cost > best.Cost) | ((cost == best.Cost) & (second > best.SecondCost));
        if (isWorse | (first > last) | (opens + row.LeavesAt < now))
        {
            return false;
        }

        return cost != best.Cost || second != best.SecondCost || best.Row < 0 || !ListedAfter(row, rows[best.Row]);
    }

    private static bool ListedAfter(in WindowRow a, in WindowRow b) => a.Vehicle != b.Vehicle ? a.Vehicle > b.Vehicle : a.Free > b.Free;

    private int Offset(long instant) => int.CreateSaturating(Math.Min(instant, opens + int.MaxValue - 1) - opens);

    private DatedWindow WindowOf(in WindowRow row) =>
        new(new(places[row.From].Place, opens + row.Free), new(places[row.To].Place, opens + row.Due), opens + row.LeavesAt);

    /// <summary>Whether a span meets the date or one of the vehicle's windows. Nothing else can change those.</summary>
    private bool Touches(int vehicle, long from, long until) => (from <= closes - opens && until >= 0) || Array.Exists(
        rowsOf[vehicle],
        row => from - CoarsePlaces.TimeStep <= table.Rows[row].Due && until + CoarsePlaces.TimeStep >= table.Rows[row].Free);

    private void Refresh()
    {
        foreach (var vehicle in outdated)
        {
            // The gaps may need another revision's area, and nothing has changed yet if that cannot be had.
            var windows = WindowsOf(Area.Vehicles[vehicle]);
            Array.ForEach(rowsOf[vehicle], table.Remove);
            rowsOf[vehicle] = [.. windows.ConvertAll(window => Add(window, vehicle))];
        }

        outdated.Clear();
    }

    private List<DatedWindow> WindowsOf(LiveVehicle vehicle) =>
    [
        .. gapsOf(vehicle).Where(gap => gap.Free.Time < closes && gap.Due.Time >= opens)
            .SelectMany(gap => Timetable.WindowsIn(gap.Free, gap.Due, vehicle, Fleet)).Where(MayStartRental),
    ];

    private bool MayStartRental(DatedWindow window) =>
        window.Free.Time < Math.Min(closes, window.Due.Time) && Math.Min(window.Due.Time, window.LastPickup) >= opens;

    private int Add(DatedWindow exact, int vehicle)
    {
        var (free, due, leavesAt, lastPickup) = coarse.Coarse(exact);
        var (from, to) = (places.IdOf(coarse.For(exact.Free)), places.IdOf(coarse.For(exact.Due)));
        var direct = places[from].Margin + Fleet.Travel.Seconds(free.Place, due.Place) + places[to].Margin;
        return table.Add(
            new WindowRow(
                places.ToLandmarks(from), places.FromLandmarks(to), Offset(free.Time), Offset(due.Time), Offset(leavesAt),
                Offset(lastPickup), from, to, direct, vehicle),
            (places.IdOf(new StandIn(exact.Free.Place, 0)), places.IdOf(new StandIn(exact.Due.Place, 0))));
    }

    /// <summary>A pick-up in the window of one row of the table, and what the preference makes of it.</summary>
    private readonly record struct Choice(long Cost, long SecondCost, long Pickup, long EmptySeconds, int Row);
}
