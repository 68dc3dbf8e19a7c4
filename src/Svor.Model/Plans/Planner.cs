using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Model.Plans;

/// <summary>Plans a survey from end to end.</summary>
public static class Planner
{
    /// <summary>
    /// Groups the households, finds each group's fewest vehicles, and rents out their free time. The same survey and settings always
    /// give the same plan. Thread-safe.
    /// </summary>
    /// <param name="survey">What to plan. Its lists must not change while the plan is in use.</param>
    /// <param name="settings">How to plan it; the defaults if null.</param>
    /// <param name="run">The threads and the cancellation; every processor and none if null.</param>
    /// <exception cref="InputException">A setting is out of range, or the survey cannot be planned with these settings.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static Plan Plan(Survey survey, PlanSettings? settings = null, RunContext? run = null)
    {
        ArgumentNullException.ThrowIfNull(survey);
        settings ??= new PlanSettings();
        SettingCatalogue.Check(settings);
        return new Stages(survey).Plan(settings, run ?? new RunContext());
    }
}
