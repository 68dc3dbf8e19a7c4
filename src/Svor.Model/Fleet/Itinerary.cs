namespace Svor.Model.Fleet;

/// <summary>One vehicle's stops.</summary>
public sealed record Itinerary
{
    /// <summary>Makes an itinerary from stops whose times never go back.</summary>
    /// <exception cref="ArgumentOutOfRangeException">They do.</exception>
    public Itinerary(IReadOnlyList<Stop> stops)
    {
        for (var i = 1; i < stops.Count; i++)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(stops[i].Time, stops[i - 1].Time, nameof(stops));
        }

        Stops = stops;
    }

    /// <summary>In driving order.</summary>
    public IReadOnlyList<Stop> Stops { get; }

    /// <summary>The positions of the first and the last stop of each run from an empty vehicle to the next time that it is empty.</summary>
    internal IEnumerable<(int First, int Last)> Fragments()
    {
        var first = 0;
        var aboard = 0;
        for (var i = 0; i < Stops.Count; i++)
        {
            aboard += Stops[i].Action == StopAction.Pickup ? 1 : -1;
            if (aboard == 0)
            {
                yield return (first, i);
                first = i + 1;
            }
        }
    }
}
