using System.Diagnostics;
using Svor.Model;
using Svor.Model.Fleet;
using Svor.Model.Rentals.Live;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Benchmarks.Suites;

/// <summary>How long it takes to choose a car for one request, while the date fills with bookings.</summary>
internal sealed class ChoiceSuite : ISuite
{
    private const int Vehicles = 10_000;
    private const int WarmUp = 2000;
    private const int Timed = 10_000;
    private const int Hour = 3600;

    private readonly StraightLineTravel travel = new(speedKmh: 30, detour: 1.3);

    public string Name => "choice";

    public void Run(Bench bench)
    {
        Markdown.Paragraph(
            $"{Vehicles:N0} synthetic vehicles in a city 30 km square; nine in ten have four owners' trips, and the rest stand at the "
            + $"depot. {Timed:N0} requests of one date are timed on one thread, after {WarmUp:N0} to warm up, and each offer is booked.");
        Markdown.Targets();
        foreach (var policy in Enum.GetValues<RentalPolicy>())
        {
            var random = new SeededRandom(1);
            var cars =
                new LiveArea([.. Enumerable.Range(0, Vehicles).Select(i => new LiveVehicle($"{i}", i % 10 == 0 ? [] : Day(random)))]);
            var fleet = new LiveFleet("synthetic", cars, ServiceArea.Around([]), travel, new PlanSettings { Depot = Place(random) });
            var (timetable, opens) = (new Timetable(fleet), fleet.Clock.StartOf(new DateOnly(2030, 5, 6)));
            List<double> times = [], cpu = [];
            for (var i = 0; i < WarmUp + Timed; i++)
            {
                var earliest = opens + random.Next(22 * Hour);
                var request = new LiveRequest(Place(random), Place(random), earliest, earliest + (2 * Hour), random.Next(Hour));
                var (used, started) = (Environment.CpuUsage.TotalTime, Stopwatch.GetTimestamp());
                var offer = timetable.Offer(request with { Policy = policy }, now: 0);
                times.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
                cpu.Add((Environment.CpuUsage.TotalTime - used).TotalMilliseconds);
                if (offer is not null)
                {
                    timetable.Add(offer.Hold);
                }
            }

            var p99 = Percentile(times, 99);
            var figure = $"{p99:0.00} ms ({Percentile(cpu, 99):0.00} in CPU time; median {Percentile(times, 50):0.00}; "
                + $"{times[0]:0} to open the date)";
            Markdown.Target($"Choice by `{Spelling.Of(policy)}`, p99", "under 1 ms", figure, p99 < 1);
        }
    }

    private static double Percentile(List<double> times, int percent) => times.Skip(WarmUp).Order().ElementAt(Timed * percent / 100);

    private static GeoPoint Place(SeededRandom random) => new(0.27 * random.NextDouble(), 0.27 * random.NextDouble());

    private List<Stop> Day(SeededRandom random)
    {
        List<Stop> stops = [];
        var (at, time) = (Place(random), 5 * Hour);
        for (var trip = 0; trip < 4; trip++)
        {
            // Half of the trips start where the one before ended, and the others after an empty drive.
            var (from, to) = (trip % 2 == 0 ? Place(random) : at, Place(random));
            time += travel.Seconds(at, from) + random.Next(4 * Hour);
            stops.Add(new Stop(trip, StopAction.Pickup, from, time));
            (at, time) = (to, time + travel.Seconds(from, to));
            stops.Add(new Stop(trip, StopAction.Dropoff, to, time));
        }

        return stops;
    }
}
