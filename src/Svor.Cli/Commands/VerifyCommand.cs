using System.CommandLine;
using Svor.Cli.Options;
using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Files.Plans;
using Svor.Files.Studies;
using Svor.Files.Verification;
using Svor.Model;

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
        var isPlan = new[] { SummaryJson.Name, ItinerariesCsv.Name }.Any(name => File.Exists(Path.Combine(folder, name)));
        var isStudy = File.Exists(Path.Combine(folder, StudyCsv.Name));
        if (!isPlan && !isStudy)
        {
            var why = File.Exists(folder) ? "it is a file" : Directory.Exists(folder) ? $"it has no {SummaryJson.Name}" : "no such folder";
            throw new InputException($"There is no plan at '{folder}': {why}. Give a folder that 'svor plan --out' wrote.");
        }

        Stream Open(string name) => File.OpenRead(Path.Combine(folder, name));
        var violations = await Interruption.RunAsync<IReadOnlyList<Violation>>(
            () => [.. isPlan ? PlanVerifier.Verify(Open) : [], .. isStudy ? StudyVerifier.Verify(Open) : []], cancellation);
        var result = new VerifyResult(violations, isStudy);
        Terminal.Print(parsed.GetValue(json), result.Write, result.Lines());
        return result.IsValid ? ExitCode.Done : ExitCode.Failed;
    }
}
