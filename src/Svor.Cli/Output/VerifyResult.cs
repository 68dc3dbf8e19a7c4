using System.Text.Json;
using Svor.Files;

namespace Svor.Cli.Output;

/// <summary>The rules that a plan or a study breaks, for a person and for a script.</summary>
internal sealed record VerifyResult(IReadOnlyList<Violation> Violations, bool IsStudy)
{
    private const int ShownPerRule = 5;

    public bool IsValid => Violations.Count == 0;

    public IEnumerable<(string Label, string Text)> Lines()
    {
        foreach (var broken in Violations.GroupBy(violation => violation.Rule))
        {
            foreach (var violation in broken.Take(ShownPerRule))
            {
                yield return (broken.Key, violation.Text);
            }

            if (broken.Count() > ShownPerRule)
            {
                yield return (broken.Key, $"And {broken.Count() - ShownPerRule:N0} more; --json lists them all.");
            }
        }

        yield return IsValid
            ? ("OK", $"{(IsStudy ? "Every scenario's" : "The")} plan keeps every rule, and its totals add up.")
            : ("Failed", $"The {(IsStudy ? "study" : "plan")} does not verify: {Wording.Count(Violations.Count, "violation")}.");
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteBoolean("valid", IsValid);
        json.WriteObjects("violations", Violations, violation =>
        {
            json.WriteString("rule", violation.Rule);
            json.WriteString("text", violation.Text);
        });
    }
}
