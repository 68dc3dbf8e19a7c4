using Svor.Model.Fleet;
using Svor.Model.Rentals.Live;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Tests.Rentals.Live;

public sealed class CoarsePlacesTests
{
    private static readonly PlanSettings Settings = new() { Speed = 30, Depot = new GeoPoint(0, 0) };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_quote_tells_two_homes_of_one_cell_apart_and_each_can_be_driven(bool byTimeOfDay)
    {
        var random = new Random(1);
        var travel = byTimeOfDay
            ? new SpeedProfile([(0, 40), (7 * 3600, 20), (19 * 3600, 30)]).ModelFor(Settings)
            : TravelModels.For(Settings);

        // The first two are a kilometre apart, in opposite corners of a cell. The third is next door to the first, in another.
        GeoPoint[] homes = [new(0.0505, 0.0505), new(0.0595, 0.0595), new(0.0495, 0.0505)];
        Timetable[] hidden = [.. homes.Select(home => Commuter(home, travel, hides: true))];
        Timetable[] open = [.. homes.Select(home => Commuter(home, travel, hides: false))];
        var (offers, toldByCell, toldIfOpen) = (0, 0, 0);
        for (var i = 0; i < 600; i++)
        {
            var opens = Road.Time(24 * random.NextDouble());
            var now = i % 2 == 0 ? opens : 0;
            var request = new LiveRequest(Somewhere(), Somewhere(), opens, opens + 3600 + random.Next(7200), random.Next(3600))
            {
                Policy = (RentalPolicy)(i / 2 % 2),
            };

            var answers = Array.ConvertAll(hidden, timetable => Answer(timetable, request, now));

            Assert.Equal(answers[0], answers[1]);
            foreach (var (timetable, exact) in hidden.Zip(open))
            {
                if (timetable.Offer(request, now) is { } offer)
                {
                    var pinned = request with { EarliestDeparture = offer.Pickup, LatestArrival = offer.Dropoff };
                    Assert.Equal(offer.Pickup, exact.Offer(pinned, now)?.Pickup);
                    offers++;
                }
            }

            toldByCell += answers[0] == answers[2] ? 0 : 1;
            toldIfOpen += Answer(open[0], request, now) == Answer(open[1], request, now) ? 0 : 1;
        }

        Assert.InRange(offers, 900, 1800);
        Assert.InRange(Math.Min(toldByCell, toldIfOpen), 100, 600);

        GeoPoint Somewhere() => new(random.NextDouble() / 10, random.NextDouble() / 10);
    }

    private static (long? Pickup, long? Dropoff, long? Nearest) Answer(Timetable timetable, LiveRequest request, long now) =>
        timetable.Offer(request, now) is { } offer
            ? (offer.Pickup, offer.Dropoff, null)
            : (null, null, timetable.Nearest(request, now)?.Pickup);

    /// <summary>The stops' seconds differ with the home, as they would in a plan, but not by five minutes.</summary>
    private static Timetable Commuter(GeoPoint home, ITravelModel travel, bool hides)
    {
        var (work, seconds) = (new GeoPoint(0.02, 0.08), 1 + (int)(home.Lat * 4000));
        Stop[] stops =
        [
            new(0, StopAction.Pickup, home, (8 * 3600) + seconds), new(0, StopAction.Dropoff, work, (9 * 3600) + seconds),
            new(1, StopAction.Pickup, work, (17 * 3600) + seconds), new(1, StopAction.Dropoff, home, (18 * 3600) + seconds),
        ];
        var car = new LiveArea([new("v1", stops)]);
        return new Timetable(new LiveFleet("a", car, ServiceArea.Around([work]), travel, Settings) { HidesOwners = hides });
    }
}
