using Svor.Model.Travel;

namespace Svor.Model.Fleet;

/// <summary>What a vehicle does on a leg. The report's scripts rely on the order.</summary>
internal enum LegKind : byte
{
    /// <summary>Carrying its owners' essential trips, boarding and waiting included.</summary>
    Loaded,

    /// <summary>Held by a renter.</summary>
    Rented,

    /// <summary>Driving to a pick-up, or from or to the depot.</summary>
    Empty,

    Idle,

    /// <summary>Driving from the last drop-off back to the first pick-up, so that the day can repeat.</summary>
    Overnight,
}

/// <summary>A drive from one place to the next, or a stay at one. Times are seconds of the survey day, the end excluded.</summary>
internal readonly record struct Leg(LegKind Kind, int Start, int End, GeoPoint From, GeoPoint To, double Km, int People)
{
    /// <summary>Whether people of more than one household are aboard.</summary>
    public bool IsShared { get; init; }

    /// <summary>The position of the vehicle's last stop before this leg, or -1 on the way from the depot.</summary>
    public int AfterStop { get; init; }

    public int Seconds => End - Start;
}
