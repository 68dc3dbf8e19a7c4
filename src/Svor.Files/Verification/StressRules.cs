using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Files.Verification;

/// <summary>The summary's shares on time are those of a replay with other draws, but for chance.</summary>
internal static class StressRules
{
    private const int TripsReplayed = 20_000;
    private const int MostDays = 1000;

    public static void Check(Audit audit, List<VehicleDay> days)
    {
        if (audit.Plan.Summary.Stress is not { } stated || days.Count == 0)
        {
            return;
        }

        var random = new Random(1);
        var variance = Math.Log(1 + (audit.Settings.Variability * audit.Settings.Variability));
        var firstParty = audit.Plan.Stops.GroupBy(row => row.TripId).ToDictionary(rows => rows.Key, rows => rows.Min(row => row.PartyId));
        var parties = days.Sum(day => day.Stops.Count) / 2;
        var replays = Math.Clamp(TripsReplayed / parties, 1, MostDays);
        double trips = 0, onTime = 0, inOwnCar = 0;
        foreach (var day in Enumerable.Repeat(days, replays).SelectMany(all => all))
        {
            Dictionary<int, double> boarded = [];
            double clock = day.Stops[0].Time;
            foreach (var (before, stop) in day.Stops.Prepend(null).Zip(day.Stops))
            {
                clock = before is null ? clock : After(before.Place, stop.Place, clock);
                clock = stop.Action == StopAction.Pickup
                    ? boarded[stop.PartyId] = Math.Max(clock, stop.Time)
                    : Math.Max(clock, boarded[stop.PartyId] + stop.Trip.HoldSeconds);
                if (stop is { Action: StopAction.Dropoff, Trip: { Window: { } window, Origin: { } origin } })
                {
                    var count = stop.Rows.Count(row => firstParty[row.TripId] == stop.PartyId);
                    trips += count;
                    onTime += clock <= window.End + 300 ? count : 0;
                    inOwnCar += After(origin, stop.Place, window.Start) <= window.End + 300 ? count : 0;
                }
            }
        }

        // Delays spread along a route, so this is wider than independent trips would need.
        var tolerance = 0.01 + (5 / Math.Sqrt((double)parties * replays));
        if (stated.Variability != audit.Settings.Variability
            || Math.Abs(stated.OnTime - (onTime / trips)) > tolerance || Math.Abs(stated.OnTimeOwnCar - (inOwnCar / trips)) > tolerance)
        {
            audit.Fail("summary",
                $"stress in summary.json is unlike a replay: {onTime / trips:0.###} on time, {inOwnCar / trips:0.###} in own cars.");
        }

        double After(GeoPoint from, GeoPoint to, double stops)
        {
            var normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Sin(2 * Math.PI * random.NextDouble());
            var leaves = stops + audit.Settings.Boarding;
            return leaves + (audit.Drive(from, to, (long)leaves) * Math.Exp((Math.Sqrt(variance) * normal) - (variance / 2)));
        }
    }
}
