using System.CommandLine;
using System.CommandLine.Parsing;
using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Svor.Benchmarks.Measuring;
using Svor.Benchmarks.Suites;
using Svor.Cli.Options;
using Svor.Cli.Running;
using Svor.Model;

namespace Svor.Benchmarks;

/// <summary>
/// The command line. Its status is 1 if a run fails or Svor's answer does not check, and 0 for a target that is only missed.
/// </summary>
internal sealed class BenchmarkCommand : RootCommand
{
    private readonly Argument<DirectoryInfo> data = new("DATA") { Description = "The folder of data that docs/benchmarks.md lists." };

    private readonly Argument<string[]> suites = new("SUITE")
    {
        Description = $"Any of {string.Join(", ", SuiteCatalogue.All.Select(suite => suite.Name))}. [default: all]",
        HelpName = "SUITE",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<FileInfo> vroom = new("--vroom") { Description = "A VROOM binary to measure too.", HelpName = "PATH" };

    private readonly Option<FileInfo> pyVrp = new("--pyvrp")
    {
        Description = "The path of a Python that has PyVRP 0.14 or later, to measure that too.",
        HelpName = "PYTHON",
    };

    private readonly Option<Regex> only = new("--only")
    {
        Description = "Run only instances whose name matches.",
        HelpName = "REGEX",
        CustomParser = ParsePattern,
    };

    private readonly Option<int?> jobs = CommonOptions.Whole("--jobs", "One-thread instances to run at once. [default: 1]", 1, 256);
    private readonly Option<int?> threads = CommonOptions.Whole("--threads", "Threads for the two-thread suites. [default: 2]", 1, 256);
    private readonly Option<double?> scale = CommonOptions.Positive("--scale", "F", "Multiply every time limit by this.", max: 1000);
    private readonly Option<bool> noOrTools = new("--no-or-tools") { Description = "Leave OR-Tools routing out of the peers." };
    private readonly Option<bool> noPeers = new("--no-peers") { Description = "Measure Svor alone." };

    public BenchmarkCommand()
        : base("Measures Svor against its targets and its peers, and prints the results as Markdown.")
    {
        Add(data.AcceptExistingOnly());
        Add(suites.AcceptOnlyFromAmong([.. SuiteCatalogue.All.Select(suite => suite.Name)]));
        Add(vroom.AcceptExistingOnly());
        Add(pyVrp.AcceptExistingOnly());
        Add(only);
        Add(jobs);
        Add(threads);
        Add(scale);
        Add(noOrTools);
        Add(noPeers);
        SetAction(Measure);
    }

    public int Run(string[] arguments)
    {
        var parsed = Parse(arguments);
        var status = parsed.Invoke();
        return parsed.Errors.Count > 0 ? ExitCode.BadInput : status;
    }

    private static Regex? ParsePattern(ArgumentResult result)
    {
        try
        {
            return new Regex(result.Tokens[0].Value);
        }
        catch (RegexParseException slip)
        {
            result.AddError($"--only: {slip.Message}");
            return null;
        }
    }

    private static bool RunSuite(ISuite suite, Bench bench)
    {
        var (clock, sound) = (Stopwatch.StartNew(), true);
        Markdown.Paragraph($"## {suite.Name}");
        try
        {
            suite.Run(bench);
        }
        catch (Exception failure)
            when (failure.GetBaseException()
                is InvalidDataException or IOException or InputException or Win32Exception or HttpRequestException)
        {
            Markdown.Paragraph($"**Failed:** {failure.GetBaseException().Message}");
            sound = false;
        }

        Markdown.Paragraph($"The suite took {clock.Elapsed.TotalSeconds:0} s.");
        return sound;
    }

    private int Measure(ParseResult parsed)
    {
        var bench = new Bench(parsed.GetRequiredValue(data).FullName)
        {
            Only = parsed.GetValue(only),
            Vroom = parsed.GetValue(vroom)?.FullName,
            PyVrp = parsed.GetValue(pyVrp)?.FullName,
            OrTools = !parsed.GetValue(noOrTools),
            Jobs = parsed.GetValue(jobs) ?? 1,
            Threads = parsed.GetValue(threads) ?? 2,
            Scale = parsed.GetValue(scale) ?? 1,
            Peers = !parsed.GetValue(noPeers),
        };
        Markdown.Paragraph("# Benchmarks");
        Markdown.Paragraph(Machine.Describe());
        Markdown.Paragraph(bench.Describe());
        var names = parsed.GetValue(suites) ?? [];
        var chosen = names.Length == 0 ? SuiteCatalogue.All : names.Select(name => SuiteCatalogue.All.Single(suite => suite.Name == name));
        var sound = true;
        foreach (var suite in chosen)
        {
            sound &= RunSuite(suite, bench);
        }

        return sound ? ExitCode.Done : ExitCode.Failed;
    }
}
