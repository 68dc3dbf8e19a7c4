using System.CommandLine;
using Svor.Cli.Options;
using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Files;
using Svor.Files.Areas;
using Svor.Files.Plans;
using Svor.Files.Reports.Digests;
using Svor.Files.Storage;
using Svor.Files.Studies;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Studies;

namespace Svor.Cli.Commands;

/// <summary><c>svor plan</c> and <c>svor study</c>: a survey in, and a plan folder or a study folder out.</summary>
internal sealed class PlanningCommand : SvorCommand
{
    private readonly Option<string> output = new("--out", "-o")
    {
        Description = "The folder for the result. An earlier one in it is replaced; any other file is left alone.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<string[]> vary = new("--vary")
    {
        Description = "Make one plan for each value of a setting, and compare them. Repeat it for every combination of several.",
        HelpName = "NAME=A,B,C",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> takeUp = new("--take-up")
    {
        Description = "Show cars against the share of the region's households that take part. [default: 1%,2%,5%,10%,20%,50%,100%]",
        HelpName = "SHARES",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> from = new("--from")
    {
        Description = "An earlier plan of this survey, whose ids, clusters and cars are kept as the service keeps them.",
        HelpName = "PLAN",
    };

    private readonly Option<int?> threads = CommonOptions.Threads();

    private readonly Option<bool> miles = new("--miles")
    {
        Description = "Show distances in miles. Tables and settings stay in kilometres.",
    };

    private readonly Option<string> title = new("--title") { Description = "A title for the reports.", HelpName = "TEXT" };

    private readonly Option<bool> synthetic = new("--synthetic")
    {
        Description = "Say in the reports that the data is synthetic, such as a model's output.",
    };

    private readonly Option<bool> json = CommonOptions.Json();
    private readonly SurveyOptions survey;
    private readonly ProcessClock clock;
    private readonly bool studies;

    private PlanningCommand(ProcessClock clock, bool studies, string description, IReadOnlyList<string> examples)
        : base(studies ? "study" : "plan", description, examples)
    {
        this.clock = clock;
        this.studies = studies;
        Add(output);
        survey = new SurveyOptions(this);
        Add(studies ? takeUp : from);
        Add(vary);
        Add(threads);
        Add(miles);
        Add(title);
        Add(synthetic);
        Add(json);
        SetAction(RunAsync);
    }

    public static PlanningCommand Plan(ProcessClock clock) => new(
        clock,
        studies: false,
        "Find the fewest cars that groups of households could own together, and who could rent them.",
        [
            "svor plan survey --out plan",
            "svor plan survey.zip --out plan --no-ridesharing --max-households 4 --slack 10",
            "svor plan survey --out plan --clustering single --time-limit 60 --json",
        ]);

    public static PlanningCommand Study(ProcessClock clock) => new(
        clock,
        studies: true,
        "Compare today's ownership with each way of sharing, as in Tables 1 to 3 of the paper.",
        [
            "svor study survey --out study",
            "svor study survey --out study --vary slack=0,5,15 --vary max-households=4,8",
            "svor study survey --out study --take-up 0.05,0.25,1",
        ]);

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var work = await Interruption.RunAsync(() => Prepare(parsed, cancellation), cancellation);
        await work();
        return ExitCode.Done;
    }

    /// <summary>
    /// Reads the survey, and gives the work that is left. That holds on to the survey only if it needs all of it at once.
    /// </summary>
    private Func<Task> Prepare(ParseResult parsed, CancellationToken cancellation)
    {
        Variation[] varied = [.. (parsed.GetValue(vary) ?? []).Select(text => Variation.Parse(text, vary.Name))];
        var levels = !studies || parsed.GetResult(takeUp) is null ? null
            : parsed.GetValue(takeUp) is { } list ? TakeUpRequest.Parse(list, takeUp.Name)
            : TakeUpRequest.Usual;
        var input = survey.Read(parsed);
        var origin = new SurveyOrigin(
            parsed.GetValue(title) is { } typed ? HostOptions.ParseTitle(typed, title.Name) : input.Survey.Origin.Title,
            parsed.GetValue(synthetic) || input.Survey.Origin.IsSynthetic);
        input = input with
        {
            Survey = input.Survey with { Origin = origin },
            Host = input.Host with
            {
                Threads = parsed.GetValue(threads) ?? input.Host.Threads,
                Miles = parsed.GetResult(miles) is { Implicit: false } ? parsed.GetValue(miles) : input.Host.Miles,

                // A flag for one kind of study also overrides settings.json's other kind.
                Vary = varied.Length > 0 || levels is not null ? varied : input.Host.Vary,
                TakeUp = levels ?? (varied.Length > 0 ? [] : input.Host.TakeUp),
            },
        };
        Terminal.Warn(input.Notes);
        if (varied.Length == 0 && input.Host.Vary.Count > 0)
        {
            Terminal.Note("settings.json has \"vary\", so this makes a study with one plan for each value.");
        }

        if (levels is null && input.Host.TakeUp.Count > 0)
        {
            Terminal.Note("settings.json has \"takeUp\", so this makes a take-up study, with the survey's own plan in its folder survey.");
        }

        var isStudy = studies || input.Host.ImpliesStudy();
        if (isStudy && !studies && parsed.GetValue(from) is not null)
        {
            throw new InputException($"{from.Name} makes one plan follow another, and a study has several. Vary nothing, or leave it out.");
        }

        return isStudy ? () => StudyAsync(parsed, input, cancellation) : PreparePlan(parsed, input, cancellation);
    }

    private Func<Task> PreparePlan(ParseResult parsed, SurveyInput input, CancellationToken cancellation)
    {
        if (input.Host.Study)
        {
            Terminal.Note("settings.json asks for a study. 'svor plan' makes one plan; 'svor study' makes them all.");
        }

        var folder = Checked(parsed, new OutputFolder(parsed.GetRequiredValue(output), "plan", PlanFiles.Names, PlanFiles.IsOfPlan));
        var run = RunFor(input, plans: 1, cancellation);
        var named = parsed.GetValue(from) is { } path ? new EarlierAreas(PlanFolder.OpenSound(path)) : null;
        var (split, earlier, loss) = SurveySplit.Following(input, named);
        if (loss is not null)
        {
            Terminal.Warn($"{loss} the plan that {from.Name} names, so nothing of it is kept.");
        }

        if (split is null)
        {
            return Printing(parsed, input.Host.Miles, PlanWork.InOnePiece(input, earlier, folder, run));
        }

        // Each area writes its files within its own share of the time.
        run = run with { Deadline = clock.DeadlineFor(input.Settings.TimeLimit, WritingTime.SecondsAfterAreas) };
        return Printing(parsed, input.Host.Miles, PlanWork.InAreas(new SpooledAreas(split, run), earlier, input.Host.Stress, folder, run));
    }

    private Func<Task> Printing(ParseResult parsed, bool miles, Func<Task<PlanDigest>> work) => async () =>
    {
        var plan = await work();
        plan.Warnings().ToList().ForEach(Terminal.Warn);
        if (parsed.GetValue(json))
        {
            JsonOutput.PrintFile(SummaryJson.Of(plan).Write);
            return;
        }

        Terminal.Print([.. PlanResult.Lines(plan, miles), ("Plan", Written(parsed))]);
    };

    private async Task StudyAsync(ParseResult parsed, SurveyInput input, CancellationToken cancellation)
    {
        var designs = input.Host.Scenarios(input.Settings);
        var folder = Checked(
            parsed, new OutputFolder(parsed.GetRequiredValue(output), "study", StudyFiles.Names(designs), StudyFiles.IsOfStudy));
        var run = RunFor(input, designs.Count, cancellation);
        if (input.Host.TakeUp.Count > 0)
        {
            await TakeUpWork.RunAsync(input, folder, run, clock.Time, parsed.GetValue(json), () => Written(parsed));
            return;
        }

        var current = 0;
        var study = await ProgressDisplay.ShowAsync(
            progress => Interruption.RunAsync(
                () => StudyPlanner.Plan(
                    input.Survey, designs, run with { Progress = progress }, clock.Time, index => current = index),
                cancellation),
            () => $"{current + 1} of {designs.Count}, {designs[current].Folder}: ");

        folder.Write(StressJson.AddTo(StudyFiles.Of(study, input.Host.Miles), input.Host.Stress, run), cancellation);
        DemandWarnings.Of(study.Main.Plan).ToList().ForEach(Terminal.Warn);
        study.Unsettled().ToList().ForEach(Terminal.Warn);
        if (parsed.GetValue(json))
        {
            JsonOutput.Print(writer => StudyResult.Write(writer, study));
            return;
        }

        StudyResult.Print(study, input.Host.Miles);
        Terminal.Print([.. PlanResult.Basis(PlanDigest.Of(study.Main.Plan), input.Host.Miles), ("Study", Written(parsed))]);
    }

    private RunContext RunFor(SurveyInput input, int plans, CancellationToken cancellation) => new()
    {
        Threads = input.Host.Threads ?? Environment.ProcessorCount,
        Deadline = clock.DeadlineFor(input.Settings.TimeLimit, secondsKept: WritingTime.Seconds(input, plans, clock.Seconds)),
        Cancellation = cancellation,
    };

    private OutputFolder Checked(ParseResult parsed, OutputFolder folder)
    {
        if (folder.WritesTo(survey.Path(parsed)))
        {
            throw new InputException("--out would write into the survey's own folder, and could replace its files. Choose another.");
        }

        folder.Check();
        return folder;
    }

    private string Written(ParseResult parsed) => $"{parsed.GetValue(output)}, in {clock.Seconds:0.0} s";
}
