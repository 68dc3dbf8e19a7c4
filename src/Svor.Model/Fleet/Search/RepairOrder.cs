namespace Svor.Model.Fleet.Search;

/// <summary>Puts removed requests in the order in which to reinsert them, by a rule drawn afresh each time.</summary>
internal sealed class RepairOrder(WorkingSolution solution)
{
    private const double AbsentFirstChance = 0.9;

    /// <summary>Sorts the requests. Given absence counts, it mostly puts the most often unserved first.</summary>
    public void Sort(Span<int> requests, int[]? absences = null)
    {
        var (problem, random) = (solution.Problem, solution.Random);
        Span<long> keys = stackalloc long[requests.Length];
        random.Shuffle(requests);
        var rule = absences is not null && random.NextDouble() < AbsentFirstChance ? -1 : random.Next(10);
        for (var i = 0; i < requests.Length; i++)
        {
            ref readonly var request = ref problem.Requests[requests[i]];
            var (pickup, dropoff) = (request.Pickup, request.Dropoff);
            long key = rule switch
            {
                -1 => -absences![requests[i]],
                0 => -request.Load,
                1 or 2 => -(problem.Time(0, pickup.Place) + problem.Time(pickup.Place, dropoff.Place) + problem.Time(dropoff.Place, 0)),
                3 or 4 => pickup.Late - pickup.Early + dropoff.Late - dropoff.Early,
                5 => pickup.Early,
                6 => -dropoff.Late,
                _ => 0,
            };

            // Insertion sort: the lists are short, and ties must keep their shuffled order.
            var (moved, at) = (requests[i], i);
            for (; at > 0 && keys[at - 1] > key; at--)
            {
                (keys[at], requests[at]) = (keys[at - 1], requests[at - 1]);
            }

            (keys[at], requests[at]) = (key, moved);
        }
    }
}
