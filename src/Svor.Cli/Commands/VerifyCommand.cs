using System.CommandLine;
using Svor.Cli.Options;
using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Files;

namespace Svor.Cli.Commands;

/// <summary><c>svor verify</c>: holds a plan folder, or each of a study's, against every rule.</summary>
internal sealed class VerifyCommand : SvorCommand
{
    private readonly Argument<string> plan = new("PLAN") { Description = "A folder that 'svor plan' or 'svor study' wrote." };
    private readonly Option<bool> json = CommonOptions.Json();

    public VerifyCommand()
        : base("verify", "Check a plan against every rule, from its files alone and with none of the solvers' code.",
            ["svor verify plan", "svor verify plan --json"])
    {
        Add(plan);
        Add(json);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = parsed.GetRequiredValue(plan);
        var violations = await Interruption.RunAsync(() => PlanFolder.Verify(folder), cancellation);
        var result = new VerifyResult(violations, PlanFolder.HoldsStudy(folder));
        Terminal.Print(parsed.GetValue(json), result.Write, result.Lines());
        return result.IsValid ? ExitCode.Done : ExitCode.Failed;
    }
}
