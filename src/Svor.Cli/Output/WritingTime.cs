using Svor.Files.Surveys;

namespace Svor.Cli.Output;

/// <summary>
/// How long a survey's plan files will take to write, which a time limit must leave over. Machines differ severalfold, and so does
/// one machine under load. So the rates are those of one reference run, scaled by how long this process took to start and read.
/// </summary>
internal static class WritingTime
{
    /// <summary>What the summary and the reports of a plan in areas take.</summary>
    public const double SecondsAfterAreas = 1;

    // The fixed parts are mostly the time to compile code that has not run yet.
    private const double ReadingSeconds = 0.45;
    private const double ReadingSecondsPerRow = 11e-6;
    private const double WritingSeconds = 0.2;
    private const double WritingSecondsPerPlan = 0.04;
    private const double WritingSecondsPerRow = 17e-6;
    private const double WritingSecondsPerPlannedTrip = 35e-6;

    // Beyond these, the cause is more likely the survey's form, such as a workbook or a road network, than the machine.
    private const double QuickestPace = 0.3;
    private const double SlowestPace = 2;

    public static double Seconds(SurveyInput input, int plans, double secondsToRead)
    {
        var rows = input.Survey.Trips.Count;
        var planned = input.Survey.Trips.Count(trip => trip.Flaw is null && input.Settings.Modes.Contains(trip.Mode));
        var pace = Math.Clamp(secondsToRead / (ReadingSeconds + (rows * ReadingSecondsPerRow)), QuickestPace, SlowestPace);
        var perPlan = WritingSecondsPerPlan + (rows * WritingSecondsPerRow) + (planned * WritingSecondsPerPlannedTrip);
        return pace * (WritingSeconds + (plans * perPlan));
    }
}
