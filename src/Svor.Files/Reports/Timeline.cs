using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Plans;
using Svor.Model.Travel;

namespace Svor.Files.Reports;

/// <summary>What a vehicle can be busy with. timeline.js and legs.js rely on the order.</summary>
internal enum Activity
{
    Loaded,
    Rented,
    Empty,
}

/// <summary>A drive from one place to the next, or a stay at one. Times are seconds of the survey day, the end excluded.</summary>
internal sealed record Leg(Activity Activity, int Start, int End, GeoPoint From, GeoPoint To);

/// <summary>What each of a plan's vehicles does through the day. Between its legs a vehicle is idle.</summary>
internal sealed class Timeline
{
    private const int Hour = 3600;

    public Timeline(Plan plan)
    {
        Vehicles = [.. plan.Vehicles.Select(vehicle => LegsOf(vehicle, plan.Demand))];

        // Whole multiples of three hours, and at least the survey day, which turns at 03:00.
        var all = Vehicles.SelectMany(legs => legs);
        FirstHour = all.Any(leg => leg.Start < 3 * Hour) ? 0 : 3;
        LastHour = 3 * ((all.Aggregate(27 * Hour, (last, leg) => Math.Max(last, leg.End)) + (3 * Hour) - 1) / (3 * Hour));
    }

    /// <summary>In the order of the plan's vehicles. Each has legs, which are in order, join up and do not overlap.</summary>
    public IReadOnlyList<List<Leg>> Vehicles { get; }

    public int FirstHour { get; }

    public int LastHour { get; }

    /// <summary>The mean number of vehicles busy with an activity, in each period from the first hour to the last.</summary>
    public double[] Busy(Activity activity, int periodSeconds)
    {
        var origin = FirstHour * Hour;
        var seconds = new long[(LastHour - FirstHour) * Hour / periodSeconds];
        foreach (var (_, start, end, _, _) in Vehicles.SelectMany(legs => legs).Where(leg => leg.Activity == activity))
        {
            for (var from = start; from < end;)
            {
                var period = (from - origin) / periodSeconds;
                var to = Math.Min(end, origin + ((period + 1) * periodSeconds));
                seconds[period] += to - from;
                from = to;
            }
        }

        return Array.ConvertAll(seconds, busy => (double)busy / periodSeconds);
    }

    /// <summary>A plan does not say when an empty leg is driven. Here the vehicle leaves just in time for its next pick-up.</summary>
    private static List<Leg> LegsOf(Vehicle vehicle, TravelDemand demand)
    {
        var stops = vehicle.Itinerary.Stops;
        var depot = vehicle.ClusterId is null ? demand.Settings.Depot : null;
        var place = depot ?? stops[0].Place;
        var free = 0;
        var aboard = 0;
        List<Leg> legs = [];
        foreach (var stop in stops)
        {
            var activity = demand.Parties[stop.PartyId].Essential ? Activity.Loaded : Activity.Rented;
            if (aboard == 0)
            {
                Add(Activity.Empty, stop.Time - demand.Travel.Seconds(place, stop.Place), stop.Time, stop.Place);
            }
            else
            {
                Add(activity, free, stop.Time, stop.Place);
            }

            Add(activity, stop.Time, stop.Time + demand.Settings.Boarding, stop.Place);
            aboard += stop.Action == StopAction.Pickup ? 1 : -1;
        }

        if (depot is { } last)
        {
            Add(Activity.Empty, free, free + demand.Travel.Seconds(place, last), last);
        }

        // A vehicle whose rides take no time still stands somewhere.
        return legs.Count > 0 ? legs : [new Leg(Activity.Loaded, free, free, place, place)];

        void Add(Activity activity, int start, int end, GeoPoint to)
        {
            start = Math.Max(start, free);
            free = Math.Max(start, end);
            if (free > start || to != place)
            {
                legs.Add(new Leg(activity, start, free, place, to));
            }

            place = to;
        }
    }
}
