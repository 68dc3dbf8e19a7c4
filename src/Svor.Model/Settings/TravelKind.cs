namespace Svor.Model.Settings;

/// <summary>Where driving times come from.</summary>
internal enum TravelKind
{
    StraightLine,
    Skims,
    Network,

    /// <summary>A curve of distance and of the hour, fitted to the survey.</summary>
    Fitted,

    /// <summary>Straight lines at the speeds of speeds.csv.</summary>
    Speeds,
}
