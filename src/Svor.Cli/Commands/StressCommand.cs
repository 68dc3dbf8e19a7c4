using System.CommandLine;
using Svor.Cli.Options;
using Svor.Cli.Output;
using Svor.Cli.Running;
using Svor.Files;
using Svor.Files.Areas;
using Svor.Files.Plans;
using Svor.Files.Reports;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Stress;

namespace Svor.Cli.Commands;

/// <summary><c>svor stress</c>: tries a plan under delays, and its clusters on days that differ from the survey's.</summary>
internal sealed class StressCommand : SvorCommand
{
    private readonly Argument<string> plan = new("PLAN") { Description = "A folder that 'svor plan' wrote, or one of a study's." };

    private readonly Option<double?> variability = CommonOptions.FromZero(
        "--variability", "FACTOR", "How much a drive's time varies, as its standard deviation over its mean. [default: the plan's]",
        StressRequest.MostVariability);

    private readonly Option<double?> common = CommonOptions.FromZero(
        "--common-share", "SHARE", "The share of that variation which all of a day's drives have in common. [default: 0]", 1);

    private readonly Option<double?> shift = CommonOptions.FromZero(
        "--shift", "MINUTES", "The standard deviation by which each household's day moves. [default: the plan's, or 15]",
        StressRequest.MostShift);

    private readonly Option<double?> drop = CommonOptions.FromZero(
        "--drop", "SHARE", "The chance that a trip is not made on a shifted day. [default: 0]", 1);

    private readonly Option<double?> add = CommonOptions.FromZero(
        "--add", "SHARE", "The chance that a trip is made once more on a shifted day, within six hours of its time. [default: 0]", 1);

    private readonly Option<int?> days = CommonOptions.Whole("--days", "How many days to try. [default: 20]", 1, StressOptions.MostDays);
    private readonly Option<int?> seed = CommonOptions.Whole("--seed", "Seeds the days. [default: 1]", 0, int.MaxValue);
    private readonly Option<int?> threads = CommonOptions.Threads();
    private readonly Option<bool> json = CommonOptions.Json();

    public StressCommand()
        : base("stress", "Replay a plan under delays, and solve its clusters again on days unlike the survey's.",
            ["svor stress plan", "svor stress plan --variability 0.3 --shift 30 --drop 0.1 --add 0.1 --days 100 --json"])
    {
        Add(plan);
        Array.ForEach<Option>([variability, common, shift, drop, add, days, seed, threads, json], Add);
        SetAction(RunAsync);
    }

    private static IEnumerable<(string Label, string Text)> Lines(StressResult result, int planDays)
    {
        var (options, onTime, ownCar, cars, spill) = result;
        yield return ("Days", $"{options.Days:N0}, with drives that vary by {Phrases.Percent(options.Variability, 1)} " +
            $"and households' days moved by {options.Shift:0.#} min");
        yield return ("On time", $"{100 * onTime:0.0}% of trips, against {100 * ownCar:0.0}% in cars of their own");
        yield return ("On time", $"at least {100 * result.OnTimeOnBadDays:0.0}% on 19 days in 20");
        yield return ("Cars", $"the same clusters need {cars.Mean:N0} on a mean shifted day, and {cars.P95:N0} on 19 in 20; " +
            $"they have {cars.Planned:N0}");
        yield return ("Spill", $"{spill.Trips:#,0.#} trips {PlanDays.Per(planDays)} do not fit their cluster's cars: " +
            $"{spill.ToIdleCars:#,0.#} fit another's idle car, and {spill.ToProvider:#,0.#} need the provider");
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var run = new RunContext { Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount, Cancellation = cancellation };
        var (result, planDays) = await Interruption.RunAsync(
            () =>
            {
                var open = PlanFolder.OpenSound(parsed.GetRequiredValue(plan));
                var (settings, _) = SummaryJson.Read(PlanReader.ReadSummary(name => open(name, null)));
                var options = new StressRequest
                {
                    Days = parsed.GetValue(days),
                    Variability = parsed.GetValue(variability),
                    CommonShare = parsed.GetValue(common),
                    Shift = parsed.GetValue(shift),
                    Drop = parsed.GetValue(drop),
                    Add = parsed.GetValue(add),
                    Seed = parsed.GetValue(seed),
                }.For(settings);
                return (AreaStress.Of(open, options, run), settings.Days);
            },
            cancellation);
        Terminal.Print(parsed.GetValue(json), writer => StressJson.WriteProperties(writer, result), Lines(result, planDays));
        return ExitCode.Done;
    }
}
