using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Model.Stress;

/// <summary>Trips that were replayed, those that ended on time, and those that would have in cars of their own.</summary>
internal readonly record struct Punctuality(long Trips, long OnTime, long OnTimeOwnCar)
{
    public static Punctuality operator +(Punctuality a, Punctuality b) =>
        new(a.Trips + b.Trips, a.OnTime + b.OnTime, a.OnTimeOwnCar + b.OnTimeOwnCar);

    public double Share() => Trips == 0 ? 1 : (double)OnTime / Trips;

    public double ShareInOwnCars() => Trips == 0 ? 1 : (double)OnTimeOwnCar / Trips;
}

/// <summary>
/// Drives a plan's day with delays. A vehicle keeps its order of stops, sets off as soon as it is free, and picks nobody up before the
/// planned time. A car of one's own leaves when the window opens and drives direct, which no shared one can beat. Thread-safe.
/// </summary>
/// <param name="parties">By their ids.</param>
/// <param name="trips">How many of the survey's rows each party counts for.</param>
/// <param name="travel">The times without delay.</param>
/// <param name="boarding">Seconds at each stop.</param>
internal sealed class Replay(IReadOnlyList<Party> parties, IReadOnlyList<int> trips, ITravelModel travel, int boarding)
{
    /// <summary>A row that fills several cars counts with the first of them.</summary>
    public static int[] TripsOf(TravelDemand demand)
    {
        var trips = new int[demand.Parties.Count];
        foreach (var trip in demand.Trips.Where(trip => trip.Seats.Count > 0))
        {
            trips[trip.Seats.Min(seats => seats.PartyId)]++;
        }

        return trips;
    }

    public Punctuality Day(IEnumerable<Itinerary> itineraries, Delays delays, SeededRandom random)
    {
        var ofDay = random.NextNormal();
        var tally = default(Punctuality);
        Dictionary<int, double> pickups = [];
        foreach (var stops in itineraries.Select(itinerary => itinerary.Stops))
        {
            double time = stops[0].Time;
            for (var i = 0; i < stops.Count; i++)
            {
                var party = parties[stops[i].PartyId];
                time = i == 0 ? time : Arrival(stops[i - 1].Place, stops[i].Place, time + boarding);
                if (stops[i].Action == StopAction.Pickup)
                {
                    time = pickups[party.Id] = Math.Max(time, stops[i].Time);
                    continue;
                }

                pickups.Remove(party.Id, out var pickup);
                time = Math.Max(time, pickup + party.HoldSeconds);
                var limit = party.Window.End + Delays.GraceSeconds;
                var inOwnCar = Arrival(party.Origin, party.Destination, party.Window.Start + boarding);
                var count = trips[party.Id];
                tally += new Punctuality(count, time <= limit ? count : 0, inOwnCar <= limit ? count : 0);
            }
        }

        return tally;

        double Arrival(GeoPoint from, GeoPoint to, double leaves) => from == to
            ? leaves
            : leaves + (travel.SecondsAt(from, to, (int)Math.Min(leaves, 1e9)) * delays.Factor(ofDay, random.NextNormal()));
    }
}
