namespace Svor.Model.Rentals.Live;

/// <summary>A car is out of service between two instants.</summary>
internal sealed record Outage(string Id, string VehicleId, long From, long To)
{
    /// <summary>Where it stands meanwhile, and since when: later than <see cref="From"/> if a ride had begun by then.</summary>
    public Waypoint? Stands { get; init; }

    public Hold? HoldOn(DateOnly date) => Stands is { } at && at.Time < To
        ? new Hold(VehicleId, date, at with { IsPrivate = true }, new Waypoint(at.Place, To) { IsPrivate = true })
        : null;
}
