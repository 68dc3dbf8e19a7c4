namespace Svor.Model.Travel.TimeOfDay;

/// <summary>
/// Driving times that depend on the time of day. Leaving later never arrives sooner. As a plain model it gives times that no hour
/// beats, which suits bounds; <see cref="Timing"/> gives the true ones.
/// </summary>
internal abstract class TimedTravel : ITravelModel
{
    public abstract DrivingClock Clock { get; }

    /// <summary>Ticks of the clock that are enough for a drive at any hour.</summary>
    public abstract ITravelModel InTicks { get; }

    /// <summary>Times that no hour beats.</summary>
    public abstract ITravelModel Quickest { get; }

    /// <summary>The model that distances and zones come from.</summary>
    public abstract ITravelModel Base { get; }

    public bool ObeysTriangleInequality => Quickest.ObeysTriangleInequality;

    public int Seconds(GeoPoint origin, GeoPoint destination) => Quickest.Seconds(origin, destination);

    public double Km(GeoPoint origin, GeoPoint destination) => Base.Km(origin, destination);

    public int[] SecondsTable(IReadOnlyList<GeoPoint> places) => Quickest.SecondsTable(places);

    public abstract int Arrival(GeoPoint from, GeoPoint to, int leaves);

    /// <summary>The last second to leave and still arrive when due.</summary>
    public abstract int Departure(GeoPoint from, GeoPoint to, int due);

    /// <summary>Bounds on how long the drive takes, if it arrives between two times. They are equal where no period changes.</summary>
    public (int Least, int Most) DriveRange(GeoPoint from, GeoPoint to, int firstArrival, int lastArrival)
    {
        var leaves = Departure(from, to, firstArrival);
        var (least, most) = (firstArrival - leaves, firstArrival - leaves);
        if (least == 0 || least >= ITravelModel.Unreachable || firstArrival == lastArrival
            || Clock.Periods.NextChange(leaves) > lastArrival)
        {
            return (least, most);
        }

        // The time is linear between the arrivals at which either end of the drive meets a change, but for rounding to seconds.
        Try(lastArrival);
        foreach (var change in Clock.Periods.ChangesIn(leaves, lastArrival))
        {
            Try(change);
            Try(Arrival(from, to, change));
        }

        var rounding = (int)Math.Ceiling((double)most / least) + 1;
        return (Math.Max(0, least - rounding), most + rounding);

        void Try(int arrival)
        {
            arrival = Math.Clamp(arrival, firstArrival, lastArrival);
            var seconds = arrival - Departure(from, to, arrival);
            least = Math.Min(least, seconds);
            most = Math.Max(most, seconds);
        }
    }
}
