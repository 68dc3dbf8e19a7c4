namespace Svor.Model.Travel;

/// <summary>Multiplies each drive by a lognormal factor with a mean of one.</summary>
/// <param name="Variability">The factor's coefficient of variation.</param>
/// <param name="CommonShare">The share of its logarithm's variance that all of a day's drives have in common, as on a day of rain.</param>
internal readonly record struct Delays(double Variability, double CommonShare = 0)
{
    /// <summary>A trip is on time if it ends at most this long after its window.</summary>
    public const int GraceSeconds = 300;

    private readonly double sigma = Math.Sqrt(Math.Log(1 + (Variability * Variability)));

    /// <summary>The factor for two standard normal draws, the day's and the drive's own.</summary>
    public double Factor(double ofDay, double ofDrive) =>
        Math.Exp((sigma * ((Math.Sqrt(CommonShare) * ofDay) + (Math.Sqrt(1 - CommonShare) * ofDrive))) - (sigma * sigma / 2));

    /// <summary>The factor that a share of drives stay within.</summary>
    public double Quantile(double share) => Math.Exp((sigma * Normal.Quantile(share)) - (sigma * sigma / 2));
}
