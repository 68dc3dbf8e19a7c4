using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Rentals.Live;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Pipeline.Tests.Rentals;

/// <summary>
/// One revision of a synthetic town: places 0 to 9 on a line, five minutes apart, with the depot at 9. Each household has a car, and two
/// make a cluster. A toll doubles any drive of over half an hour, so that a detour can be quicker.
/// </summary>
internal sealed class SyntheticTown(bool toll) : ITravelModel
{
    public const int Boarding = 30;
    public const int Households = 6;
    public const string Provider = "p";

    /// <summary>Called whenever an area is asked for.</summary>
    public Action<LiveArea> OnLoad { get; set; } = _ => { };

    public bool ObeysTriangleInequality => !toll;

    public static GeoPoint At(int place) => new(0, place);

    public int Seconds(GeoPoint from, GeoPoint to) => (int)(300 * Km(from, to)) * (toll && Km(from, to) > 6 ? 2 : 1);

    public double Km(GeoPoint from, GeoPoint to) => Math.Abs(from.Lon - to.Lon);

    /// <summary>Each household drives out in the morning and back in the evening. One of them has left the town.</summary>
    public LiveFleet Draw(string revision, Random random, bool inAreas = false)
    {
        var gone = random.Next(Households);
        int[] present = [.. Enumerable.Range(0, Households).Where(i => i != gone)];
        var cars = present.Select(i =>
        {
            var (home, work) = (At(i), At(random.Next(10)));
            var riders = new[] { "out", "out", "back", "back" }.Select(way => new Rider($"h{i}-{way}", $"h{i}", 1));
            return new LiveVehicle($"v{i}", [.. Trip(home, work, 4 + random.Next(7)), .. Trip(work, home, 15 + random.Next(8))])
            {
                ClusterId = $"c{i / 2}",
                Riders = [.. riders],
            };
        });
        var settings = new PlanSettings { Depot = At(9), Boarding = Boarding };
        LiveVehicle[] all = [.. cars, new LiveVehicle(Provider, [])];
        Household[] households = [.. present.Select(i => new Household($"h{i}", At(i), null, $"c{i / 2}"))];
        IAreas areas = inAreas ? new Quarters(this, all, households) : new OneArea(new LiveArea(all, households));
        return new LiveFleet(revision, areas, ServiceArea.Around([At(0), At(9)]), this, settings);
    }

    private Stop[] Trip(GeoPoint from, GeoPoint to, int hour) =>
        [new(0, StopAction.Pickup, from, hour * 3600), new(0, StopAction.Dropoff, to, (hour * 3600) + Boarding + Seconds(from, to))];

    /// <summary>
    /// An area for each cluster, one for the provider's car, and one with nobody, so that a rental is not offered to all.
    /// </summary>
    private sealed class Quarters(SyntheticTown town, LiveVehicle[] cars, Household[] households) : IAreas
    {
        private readonly Dictionary<string, LiveArea> loaded = [];

        public IReadOnlyList<string> Ids { get; } = ["c0", "c1", "c2", "empty", Provider];

        public LiveArea Load(string areaId)
        {
            if (loaded.GetValueOrDefault(areaId) is not { IsDropped: false } area)
            {
                loaded[areaId] = area = new(
                    [.. cars.Where(car => OfVehicle(car.Id) == areaId)], households.Where(household => household.ClusterId == areaId));
            }

            town.OnLoad(area);
            return area;
        }

        public IEnumerable<string> Nearest(GeoPoint place) =>
            Ids.Index().OrderBy(area => Math.Abs((2 * area.Index) + 0.5 - place.Lon)).Select(area => area.Item);

        public string? OfVehicle(string vehicleId) => vehicleId == Provider ? Provider : OfHousehold(vehicleId).FirstOrDefault();

        public IEnumerable<string> OfHousehold(string householdId) => householdId is [_, var digit] ? [$"c{(digit - '0') / 2}"] : [];
    }
}
