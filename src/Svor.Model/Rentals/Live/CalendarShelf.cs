namespace Svor.Model.Rentals.Live;

/// <summary>The calendars that a timetable has lately used, one for each area and date. Not thread-safe.</summary>
internal sealed class CalendarShelf(Timetable timetable)
{
    // The calendars kept hold about this many vehicles' days, but always cover the longest window of a request in one area.
    private const int MostVehicleDays = 200_000;
    private const int FewestCalendars = 16;

    private readonly OrderedDictionary<(string Area, DateOnly Date), RentalCalendar> calendars = [];
    private readonly Dictionary<RentalCalendar, CalendarPlaces> places = [];
    private int vehicleDays;

    public RentalCalendar Of(string areaId, DateOnly date)
    {
        // Asking for the area every time tells its keeper that it is in use.
        var area = timetable.FleetOn(date).Areas.Load(areaId);
        if (calendars.Remove((areaId, date), out var calendar))
        {
            return calendars[(areaId, date)] = calendar;
        }

        Tidy();
        RentalCalendar? spent = null;
        while (calendars.Count >= FewestCalendars && vehicleDays + SizeOf(area) > MostVehicleDays)
        {
            spent = RemoveAt(0);
        }

        calendar = UsualCalendars.For(timetable, area, date) is { } usual
            ? new RentalCalendar(timetable, date, usual, places.GetValueOrDefault(usual) ?? (places[usual] = usual.CopyPlaces()), spent)
            : new RentalCalendar(timetable, area, date);
        vehicleDays += SizeOf(area);
        return calendars[(areaId, date)] = calendar;
    }

    /// <summary>Has a vehicle worked out again on some dates or, for null, on all. Loads nothing.</summary>
    public void Outdate(string vehicleId, IEnumerable<DateOnly>? dates)
    {
        foreach (var date in calendars.Count == 0 ? [] : dates ?? calendars.Keys.Select(key => key.Date).Distinct())
        {
            if (timetable.FleetOn(date).Areas.OfVehicle(vehicleId) is { } area)
            {
                calendars.GetValueOrDefault((area, date))?.Outdate(vehicleId);
            }
        }
    }

    /// <summary>Lets go of the areas that have been dropped.</summary>
    public void Tidy()
    {
        for (var i = calendars.Count - 1; i >= 0; i--)
        {
            if (calendars.GetAt(i).Value.Area.IsDropped)
            {
                RemoveAt(i);
            }
        }

        places.Keys.Where(usual => usual.Area.IsDropped).ToList().ForEach(usual => places.Remove(usual));
    }

    private static int SizeOf(LiveArea area) => Math.Max(200, area.Vehicles.Count);

    private RentalCalendar RemoveAt(int index)
    {
        var calendar = calendars.GetAt(index).Value;
        calendars.RemoveAt(index);
        vehicleDays -= SizeOf(calendar.Area);
        return calendar;
    }
}
