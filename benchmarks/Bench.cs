using System.Text.RegularExpressions;
using Svor.Benchmarks.Measuring;
using Svor.Benchmarks.Solvers;

namespace Svor.Benchmarks;

/// <summary>The conditions of a run, which every suite follows.</summary>
internal sealed record Bench(string Data)
{
    public Regex? Only { get; init; }

    public string? Vroom { get; init; }

    /// <summary>A Python that can import PyVRP.</summary>
    public string? PyVrp { get; init; }

    public required bool OrTools { get; init; }

    public required int Jobs { get; init; }

    public required int Threads { get; init; }

    /// <summary>What time limits are multiplied by.</summary>
    public required double Scale { get; init; }

    public required bool Peers { get; init; }

    public bool Includes(string instance) => Only?.IsMatch(instance) ?? true;

    public IEnumerable<ISolver> ChosenPeers() => !Peers ? [] : new ISolver?[]
    {
        OrTools ? new OrToolsSolver() : null,
        Vroom is null ? null : new VroomSolver(Vroom),
        PyVrp is null ? null : new PyVrpSolver(PyVrp),
    }.OfType<ISolver>();

    public string Describe() => string.Join(' ', new[]
    {
        "Wall time covers a whole process, start-up included.",
        $"CPU time and peak memory (working set) are read every {Child.SampleMilliseconds} ms.",
        Scale == 1 ? null : $"**Time limits are {Scale} times those of the targets.**",
        Threads == 2 ? null : $"**Suites meant for two threads ran on {Threads}.**",
        Jobs == 1 ? null : $"**One-thread instances ran {Jobs} at a time.**",
        Only is null ? null : $"**Only instances that match `{Only}` ran.**",
    }.OfType<string>());
}
