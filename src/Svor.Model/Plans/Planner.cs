using Svor.Model.Demand;
using Svor.Model.Revisions;
using Svor.Model.Settings;

namespace Svor.Model.Plans;

/// <summary>Plans a survey from end to end.</summary>
public static class Planner
{
    /// <summary>
    /// Groups the households, finds each group's fewest vehicles, and rents out their free time. The same survey and settings always
    /// give the same plan, unless they have a <see cref="PlanSettings.TimeLimit"/>, which counts from this call. Thread-safe.
    /// </summary>
    /// <param name="survey">What to plan. Its lists must not change while the plan is in use.</param>
    /// <param name="settings">How to plan it; the defaults if null.</param>
    /// <param name="run">The threads, the cancellation and the progress; every processor if null.</param>
    /// <exception cref="InputException">A setting is out of range, or the survey cannot be planned with these settings.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static Plan Plan(Survey survey, PlanSettings? settings = null, RunContext? run = null) =>
        Plan(survey, settings, run, earlier: null);

    /// <summary>The same, keeping what it can of an earlier plan.</summary>
    internal static Plan Plan(Survey survey, PlanSettings? settings, RunContext? run, EarlierPlan? earlier)
    {
        ArgumentNullException.ThrowIfNull(survey);
        settings ??= new PlanSettings();
        SettingCatalogue.Check(settings);
        run ??= new RunContext();

        // A host that also reads and writes within the limit brings its own deadline.
        if (run.Deadline is null && settings.TimeLimit is { } seconds)
        {
            run = run with { Deadline = new Deadline(TimeProvider.System, TimeSpan.FromSeconds(seconds)) };
        }

        return Stages.Following(earlier, survey, settings).Plan(settings, run);
    }
}
