namespace Svor.Pipeline.Storage;

/// <summary>Who works on one step of a run. The holder keeps writing it, so a claim that stops changing is a dead process's.</summary>
/// <param name="Holder">Null once the attempt has ended, well or badly.</param>
/// <param name="Deaths">How many holders in a row fell silent before this one.</param>
internal sealed record StepClaim(string? Holder, int Deaths) : StoredDocument
{
    /// <summary>How many holders were stopped by their host before they could finish.</summary>
    public int Interruptions { get; init; }
}
