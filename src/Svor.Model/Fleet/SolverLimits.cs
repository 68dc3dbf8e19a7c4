namespace Svor.Model.Fleet;

/// <summary>How hard to try on one problem.</summary>
/// <param name="Effort">Scales the bound on work, which a deadline replaces.</param>
/// <param name="Seed">Seeds the search.</param>
/// <param name="Run">The threads, the deadline and the cancellation.</param>
internal sealed record SolverLimits(double Effort, int Seed, RunContext Run)
{
    /// <summary>Whether to settle for a quick answer, and leave the remaining time unused, where a proof fails.</summary>
    public bool ProofOnly { get; init; }

    /// <summary>A lower bound on vehicles that the caller has already, so that a large problem need not find its own.</summary>
    public int? KnownBound { get; init; }

    /// <summary>Where the search of a city has come to, if other processes have worked on it.</summary>
    public City.CityState? Resumed { get; init; }

    /// <summary>Limits for a step that gets a fraction of the work, or of the time that remains.</summary>
    public SolverLimits Share(double fraction) => this with { Effort = Effort * fraction, Run = Run.Share(fraction) };
}
