using Svor.Model.Travel;

namespace Svor.Model.Demand;

/// <summary>
/// A day unlike the survey's. A household's draws depend on the day and its id alone, so all plans of a survey meet the same day.
/// </summary>
/// <param name="Seed">Tells this day from others.</param>
/// <param name="ShiftMinutes">The standard deviation by which each household's whole day moves.</param>
/// <param name="Drop">The chance that a trip is not made.</param>
/// <param name="Add">The chance that a trip is made once more, at some time within six hours of its own.</param>
internal sealed record ShiftedDay(ulong Seed, double ShiftMinutes, double Drop = 0, double Add = 0)
{
    private const int AddedWithin = 6 * SurveyClock.Hour;

    /// <summary>The parties of whole households as they would be on this day. An added one has the id of the one that it repeats.</summary>
    public List<Party> Of(IEnumerable<Party> parties, ITravelModel travel, int boarding)
    {
        List<Party> day = [];
        foreach (var household in parties.GroupBy(party => party.HouseholdId, StringComparer.Ordinal))
        {
            var random = new SeededRandom(household.Key.Aggregate(Seed, (hash, letter) => SeededRandom.Scramble(hash + letter)));
            var shift = (int)Math.Round(60 * ShiftMinutes * random.NextNormal());
            foreach (var party in household)
            {
                if (random.NextDouble() >= Drop)
                {
                    day.Add(Moved(party, shift));
                }

                if (random.NextDouble() < Add)
                {
                    day.Add(Moved(party, shift + random.Next(2 * AddedWithin) - AddedWithin));
                }
            }
        }

        return day;

        // In a slower hour the window grows to hold the ride.
        Party Moved(Party party, int seconds)
        {
            var start = Math.Max(0, party.Window.Start + seconds);
            var ride = new RideTime(travel, party.Origin, party.Destination, boarding, party.HoldSeconds);
            return party with { Window = new TimeWindow(start, Math.Max(start + party.Window.Seconds, ride.EarliestDropoff(start))) };
        }
    }
}
