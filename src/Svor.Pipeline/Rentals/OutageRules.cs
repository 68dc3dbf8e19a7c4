using Svor.Model.Rentals.Live;

namespace Svor.Pipeline.Rentals;

/// <summary>Takes cars out of service, and brings them back.</summary>
internal static class OutageRules
{
    /// <summary>The car's outages that take any of its time, in order.</summary>
    public static List<Outage> OutagesOf(this Ledger ledger, string vehicleId) =>
        [.. ledger.Outages.Values.Where(outage => outage.VehicleId == vehicleId && outage.From < outage.To).OrderBy(outage => outage.From)];

    /// <summary>Moves what the car had to do meanwhile. A ride that has begun is finished first.</summary>
    public static IReadOnlyList<Move> TakeOutOfService(this Ledger ledger, Outage outage)
    {
        var dispatcher = new Dispatcher(ledger);
        ledger.Put(outage);
        ledger.Enforce(dispatcher, outage.VehicleId);
        var lifted = dispatcher.Moves.Select(move => move.Promise).ToHashSet();
        dispatcher.Mend(lifted.Contains);
        dispatcher.Mend(_ => true, outage.VehicleId);
        return dispatcher.Moves;
    }

    /// <summary>Ends an outage now. The car takes back those of its own duties that it can, and conflicts are tried again.</summary>
    public static void BringBack(this Ledger ledger, Outage outage)
    {
        if (outage.To <= Math.Max(outage.From, ledger.Now))
        {
            return;
        }

        var (dispatcher, timetable, dates) = (new Dispatcher(ledger), ledger.Timetable, DatesOf(ledger, outage));
        ledger.Put(outage with { To = Math.Max(outage.From, ledger.Now) });
        foreach (var date in dates)
        {
            dispatcher.Settle(outage.VehicleId, date);
            var away =
                from day in ledger.DaysOn(date)
                where day.VehicleId != outage.VehicleId && day.VehicleId != CarDay.NoCar
                from duty in day.Duties.Intersect(timetable.PlannedFor(outage.VehicleId, date))
                orderby duty.Start.Time
                select new Spell(duty.HoldOn(day.VehicleId, date), duty);
            foreach (var spell in away.ToList().Where(spell => !timetable.HasSetOut(spell.Hold, ledger.Now)))
            {
                var changes = ledger.Changes;
                if (!dispatcher.TryIdle(dispatcher.Lift(spell)!, [timetable.FleetOn(date).Find(outage.VehicleId)!])
                    || timetable.Clashes(spell.Hold.VehicleId, date, ledger.Now).Any())
                {
                    ledger.Undo(changes);
                }
            }
        }

        dispatcher.Mend(
            promise => promise.Date >= dates[0].AddDays(-Timetable.ReachDays) && promise.Date <= dates[^1].AddDays(Timetable.ReachDays));
    }

    /// <summary>Says where the car stands in each outage that has not begun, and takes off it what its outages leave no time for.</summary>
    public static void Enforce(this Ledger ledger, Dispatcher dispatcher, string vehicleId)
    {
        foreach (var outage in ledger.OutagesOf(vehicleId).Where(outage => outage.To > ledger.Now))
        {
            if (!(outage.Stands?.Time < ledger.Now))
            {
                ledger.Put(outage with { Stands = null });
                ledger.Put(outage with { Stands = StandOf(ledger, vehicleId, Math.Max(outage.From, ledger.Now)) });
            }

            DatesOf(ledger, outage).ForEach(date => dispatcher.Settle(vehicleId, date));
        }
    }

    /// <summary>The car stays where it last was, which is the depot for a provider's car that has had nothing to do that date.</summary>
    private static Waypoint? StandOf(Ledger ledger, string vehicleId, long from)
    {
        var (timetable, date) = (ledger.Timetable, ledger.Timetable.DateOf(from));
        var vehicle = timetable.FleetOn(date).Find(vehicleId) ?? ledger.Serving.Find(vehicleId);
        var last = timetable.SpellsNear(vehicleId, date).Select(spell => spell.Hold)
            .Where(hold => hold.End.Time <= from || hold.Start.Time < ledger.Now)
            .OrderBy(hold => hold.End.Time).LastOrDefault();
        var home = vehicle is null ? null : timetable.FleetOn(date).BaseOf(vehicle);
        var isAtDepot = vehicle?.OwnerStops.Count == 0 && home is { } depot && last is not null && last.End.Time < timetable.StartOf(date)
            && timetable.CanFollow(
                last with { End = last.End with { Time = timetable.StartOf(date) } }, last with { Start = new(depot, from) });
        return (isAtDepot ? home : last?.End.Place ?? home) is { } place
            ? new Waypoint(place, Math.Max(from, last?.End.Time ?? from))
            : null;
    }

    /// <summary>The dates that are left of an outage, and one on each side.</summary>
    private static List<DateOnly> DatesOf(Ledger ledger, Outage outage)
    {
        var first = ledger.Timetable.DateOf(Math.Max(outage.From, ledger.Now));
        return [.. Enumerable.Range(-1, ledger.Timetable.DateOf(outage.To).DayNumber - first.DayNumber + 3).Select(first.AddDays)];
    }
}
