using Svor.Model.Travel;

namespace Svor.Model.Demand;

/// <summary>The rows of one household that make the same trip together, before they are seated in cars.</summary>
/// <param name="Rows">Positions among the survey's trips, ascending.</param>
/// <param name="Times">The given window, or else reported departure to arrival.</param>
/// <param name="Given">Whether the window was given, and so may not change.</param>
/// <param name="Essential">False for a rental request.</param>
/// <param name="Ride">How long it takes.</param>
internal sealed record JointTrip(IReadOnlyList<int> Rows, TimeWindow Times, bool Given, bool Essential, RideTime Ride)
{
    /// <summary>Whether someone has to be there by the reported arrival.</summary>
    public bool IsDue { get; init; }

    /// <summary>As <see cref="Party.HoldSeconds"/>.</summary>
    public int HoldSeconds => Ride.HoldSeconds;

    /// <summary>The least time from pick-up to drop-off, if it starts when its times do.</summary>
    public int RideSeconds => Ride.EarliestDropoff(Times.Start) - Times.Start;

    /// <summary>False if the travel model has no time for it.</summary>
    public bool IsReachable { get; init; } = true;

    /// <summary>Only a given window can be too short; any other is made to fit.</summary>
    public bool CanBeServed => IsReachable && (!Given || RideSeconds <= Times.Seconds);
}
