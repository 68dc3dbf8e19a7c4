namespace Svor.Model.Demand.Packing;

/// <summary>Collects the trips that a reader finds, as objects while they are few and packed from then on.</summary>
/// <param name="expected">How many there will be, if that is known.</param>
/// <param name="mostPlain">How many it holds as objects.</param>
internal sealed class GrowingTrips(int expected = 0, int mostPlain = SurveyLists.MostPlain)
{
    private readonly List<Trip> plain = [];
    private PackedTrips? packed = expected > mostPlain ? new() : null;

    /// <summary>Those so far.</summary>
    public IReadOnlyList<Trip> All => packed is null ? plain : packed;

    public void Add(Trip trip)
    {
        if (packed is null && plain.Count == mostPlain)
        {
            packed = PackedTrips.Of(plain);
            plain.Clear();
        }

        if (packed is null)
        {
            plain.Add(trip);
        }
        else
        {
            packed.Add(trip);
        }
    }

    /// <summary>A trip's id, which is quicker to get than the trip.</summary>
    public string IdAt(int index) => packed?.IdAt(index) ?? plain[index].Id;
}
