namespace Svor.Model.Fleet.Exact;

/// <summary>
/// A run of stops from an empty vehicle to the next time it is empty: a fragment, in Rist and Forbes's word. Every route is a chain of
/// them. Reaching its first stop at time t, no later than <paramref name="LatestStart"/>, a vehicle is free again at <see cref="EndFrom"/>.
/// </summary>
/// <param name="Nodes">The stops in order.</param>
/// <param name="Requests">A bit for each request served.</param>
/// <param name="FirstPlace">Where it starts.</param>
/// <param name="LastPlace">Where it ends.</param>
/// <param name="Driving">The driving between its stops.</param>
/// <param name="LatestStart">The latest time for its first stop.</param>
/// <param name="EarliestEnd">The earliest end of its last stop.</param>
/// <param name="Duration">The time from start to end when it starts as late as it can.</param>
internal sealed record Fragment(
    int[] Nodes, UInt128 Requests, int FirstPlace, int LastPlace, int Driving, int LatestStart, int EarliestEnd, int Duration)
{
    public int EndFrom(int ready) => Math.Max(EarliestEnd, ready + Duration);

    /// <summary>Whether this is as good in every way as another that serves the same requests between the same places.</summary>
    public bool Dominates(Fragment other) =>
        Driving <= other.Driving && LatestStart >= other.LatestStart && EarliestEnd <= other.EarliestEnd
        && EndFrom(other.LatestStart) <= other.EndFrom(other.LatestStart);
}
