namespace Svor.Model.Demand;

/// <summary>How a trip was made on the survey day.</summary>
public enum Mode
{
    /// <summary>The survey does not say. Planned by default, as a car trip.</summary>
    Unknown,

    /// <summary>Driving a private car.</summary>
    CarDriver,

    /// <summary>Riding in a private car.</summary>
    CarPassenger,

    /// <summary>A taxi or a hailed ride.</summary>
    Taxi,

    /// <summary>A chartered vehicle, such as a school's or an employer's.</summary>
    Shuttle,

    /// <summary>A vanpool or a shared van.</summary>
    Van,

    /// <summary>A public bus or coach.</summary>
    Bus,

    /// <summary>An urban railway.</summary>
    Metro,

    /// <summary>A suburban or long-distance railway.</summary>
    Train,

    /// <summary>Public transport of another or an unstated kind.</summary>
    Transit,

    /// <summary>A motorcycle or moped.</summary>
    Motorcycle,

    /// <summary>A bicycle.</summary>
    Bike,

    /// <summary>On foot.</summary>
    Walk,

    /// <summary>A known mode that is none of these.</summary>
    Other,
}
