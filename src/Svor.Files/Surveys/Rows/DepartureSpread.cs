using System.IO.Hashing;
using System.Text;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using Svor.Model.Travel;

namespace Svor.Files.Surveys.Rows;

/// <summary>
/// Spreads departures that name only a period, such as an hour, over that period. Left on the hour, they would all need a car at once
/// and all be able to share it.
/// </summary>
/// <remarks>
/// Within a household and a period, members' trips between the same two places are one departure, and each member's trips form a chain
/// of departures. One with <c>b</c> others before it and <c>a</c> after it, on its longest chain, is drawn evenly from part <c>b</c> of
/// <c>b + 1 + a</c> equal parts, and these parts never overlap along a chain. The draw is seeded by the household's id and the period,
/// so other households change nothing. The cost is linear in households, and quadratic in one household's trips of one period.
/// </remarks>
internal static class DepartureSpread
{
    public static IReadOnlyList<Trip> Apply(IReadOnlyList<Trip> trips, int periodSeconds)
    {
        var households = new HouseholdRows(trips);
        var offsets = new int[trips.Count];
        Parallel.For(0, households.Count, household =>
        {
            var rows = households[household];
            foreach (var (row, offset) in Offsets(rows.ConvertAll(row => trips[row]), periodSeconds))
            {
                offsets[rows[row]] = offset;
            }
        });
        return trips.Changed((trip, row) => trip with { Depart = trip.Depart + offsets[row], Arrive = trip.Arrive + offsets[row] });
    }

    /// <summary>How much later each of one household's trips leaves, if it has a departure.</summary>
    private static IEnumerable<(int Row, int Offset)> Offsets(List<Trip> trips, int periodSeconds)
    {
        var household = Encoding.UTF8.GetBytes(trips[0].HouseholdId);
        var whereabouts = new Dictionary<string, GeoPoint?>(StringComparer.Ordinal);
        var timed = Enumerable.Range(0, trips.Count).Where(row => trips[row].Depart is not null);
        foreach (var period in timed.GroupBy(row => trips[row].Depart!.Value).OrderBy(period => period.Key))
        {
            var random = new SeededRandom(XxHash64.HashToUInt64(household, period.Key));

            // Most trips are alone in their period, and need no chains.
            if (period.Count() == 1)
            {
                yield return (InTravelOrder([period.First()], trips, whereabouts)[0], (int)(random.NextDouble() * periodSeconds));
                continue;
            }

            var chains = period
                .GroupBy(row => (trips[row].PersonId, trips[row].PersonId is null ? row : 0))
                .Select(person => new Chain(InTravelOrder([.. person], trips, whereabouts)));
            foreach (var departure in Departures([.. chains], trips))
            {
                var parts = departure.Before + 1 + departure.After;
                var offset = (int)((departure.Before + random.NextDouble()) / parts * periodSeconds);
                foreach (var row in departure.Rows)
                {
                    yield return (row, offset);
                }
            }
        }
    }

    /// <summary>The file's order, unless a later row starts where the person is: models list trips tour by tour.</summary>
    private static List<int> InTravelOrder(List<int> rows, List<Trip> trips, Dictionary<string, GeoPoint?> whereabouts)
    {
        if (trips[rows[0]].PersonId is not { } person)
        {
            return rows;
        }

        var ordered = new List<int>();
        while (rows.Count > 0)
        {
            var here = whereabouts.GetValueOrDefault(person);
            var next = here is null ? 0 : Math.Max(0, rows.FindIndex(row => trips[row].Origin == here));
            whereabouts[person] = trips[rows[next]].Destination;
            ordered.Add(rows[next]);
            rows.RemoveAt(next);
        }

        return ordered;
    }

    private static List<Departure> Departures(List<Chain> chains, List<Trip> trips)
    {
        var departures = new List<Departure>();
        while (chains.Count > 0)
        {
            // A departure waits for a member who has another trip to make first, unless every departure would wait.
            var awaited = chains
                .SelectMany(chain => chain.Rows.Skip(1).Select(Ends).Where(ends => ends != Ends(chain.Rows[0])))
                .ToHashSet();
            var leaving = Ends((chains.Find(chain => !awaited.Contains(Ends(chain.Rows[0]))) ?? chains[0]).Rows[0]);
            var departure = new Departure();
            foreach (var chain in chains.Where(chain => Ends(chain.Rows[0]) == leaving))
            {
                departure.Rows.Add(chain.Rows[0]);
                departure.Before = Math.Max(departure.Before, chain.Last?.Before + 1 ?? 0);
                chain.Last?.Next.Add(departure);
                chain.Last = departure;
                chain.Rows.RemoveAt(0);
            }

            departures.Add(departure);
            chains.RemoveAll(chain => chain.Rows.Count == 0);
        }

        foreach (var departure in Enumerable.Reverse(departures))
        {
            departure.After = departure.Next.Select(next => next.After + 1).DefaultIfEmpty().Max();
        }

        return departures;

        (GeoPoint?, GeoPoint?) Ends(int row) => (trips[row].Origin, trips[row].Destination);
    }

    /// <summary>One person's trips that have no departure yet.</summary>
    private sealed class Chain(List<int> rows)
    {
        public List<int> Rows => rows;

        public Departure? Last { get; set; }
    }

    private sealed class Departure
    {
        public List<int> Rows { get; } = [];

        public List<Departure> Next { get; } = [];

        public int Before { get; set; }

        public int After { get; set; }
    }
}
