using Svor.Model.Fleet;
using Svor.Model.Rentals.Live;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Model.Tests.Rentals.Live;

/// <summary>Places 0 to 9 on a line, ten minutes apart; the depot is at 9. A toll triples any drive of over half an hour.</summary>
internal sealed class Road(bool toll) : ITravelModel
{
    public const int Hour = 3600;

    public static DateOnly Date => new(2030, 5, 6);

    /// <summary>Out from 0 to 3 at 08:00, and back at 17:00.</summary>
    public static LiveVehicle Commuter => new("c", [.. Duty(0, 3, 8), .. Duty(3, 0, 17)]);

    public static LiveVehicle Provider => new("p", []);

    public bool ObeysTriangleInequality => !toll;

    public static GeoPoint At(int place) => new(0, place);

    public static long Time(double hour) =>
        new DateTimeOffset(2030, 5, 6, 0, 0, 0, TimeSpan.Zero).ToUnixTimeSeconds() + (long)Math.Round(hour * Hour);

    public static Stop[] Duty(int from, int to, double hour) =>
    [
        new(0, StopAction.Pickup, At(from), (int)(hour * Hour)),
        new(0, StopAction.Dropoff, At(to), (int)(hour * Hour) + (600 * Math.Abs(to - from))),
    ];

    public static LiveRequest Request(int from, int to, double opens, double closes, int seconds = 0) =>
        new(At(from), At(to), Time(opens), Time(closes), seconds);

    public static LiveFleet FleetOf(LiveVehicle[] vehicles, PlanSettings? settings = null, bool toll = false, string revision = "a") =>
        new(revision, new LiveArea(vehicles), ServiceArea.Around([At(0), At(9)]), new Road(toll),
            (settings ?? new()) with { Depot = At(9) });

    public static Timetable Open(params LiveVehicle[] vehicles) => new(FleetOf(vehicles));

    public static Hold Book(Timetable timetable, LiveRequest request, long now = 0)
    {
        var hold = timetable.Offer(request, now)!.Hold;
        timetable.Add(hold);
        return hold;
    }

    public int Seconds(GeoPoint from, GeoPoint to) => (int)(600 * Km(from, to)) * (toll && Km(from, to) > 3 ? 3 : 1);

    public double Km(GeoPoint from, GeoPoint to) => Math.Abs(from.Lon - to.Lon);

    public int[] SecondsTable(IReadOnlyList<GeoPoint> places) => [.. places.SelectMany(from => places.Select(to => Seconds(from, to)))];
}
