namespace Svor.Model.Fleet.City;

/// <summary>
/// One round's parts, which can be searched in any order and anywhere. They follow from the state and the seed alone. Thread-safe.
/// </summary>
internal abstract class CityRound
{
    private readonly ulong seed;

    protected CityRound(CityState state, SolverLimits limits)
    {
        Random = new SeededRandom(SeededRandom.Scramble(((ulong)limits.Seed << 32) + (ulong)state.Round));
        seed = Random.NextBits();
    }

    /// <summary>The work that each part may take, the longest first.</summary>
    public abstract IReadOnlyList<double> Parts { get; }

    /// <summary>For making the parts.</summary>
    protected SeededRandom Random { get; }

    public PartResult Search(int part, RunContext run) => Search(part, new SeededRandom(SeededRandom.Scramble(seed + (ulong)part)), run);

    /// <summary>Puts the results of all parts into a state that has counted their work.</summary>
    public abstract CityState Join(CityState counted, IReadOnlyList<PartResult> results, RunContext run);

    protected abstract PartResult Search(int part, SeededRandom random, RunContext run);
}
