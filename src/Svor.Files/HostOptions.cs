using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Studies;

namespace Svor.Files;

/// <summary>What settings.json may say about how to run and display. None of it changes a plan, or is among its settings.</summary>
internal sealed record HostOptions(int? Threads = null, bool Miles = false)
{
    public const int MaxThreads = 1024;

    private const int LongestTitle = 200;

    /// <summary>What heads the reports.</summary>
    public string? Title { get; init; }

    /// <summary>Marks a survey as synthetic whose tables do not say so. False leaves it to the tables.</summary>
    public bool Synthetic { get; init; }

    /// <summary>Whether the service makes a study of the survey, in place of one plan.</summary>
    public bool Study { get; init; }

    /// <summary>The settings to repeat the plan over. With any, every host makes a study.</summary>
    public IReadOnlyList<Variation> Vary { get; init; } = [];

    /// <summary>The levels of take-up, ascending. With any, every host makes a take-up study.</summary>
    public IReadOnlyList<double> TakeUp { get; init; } = [];

    /// <summary>Whether a time zone is given, be it UTC.</summary>
    public bool HasTimeZone { get; init; }

    /// <summary>The stress test whose result each plan folder gets, if any.</summary>
    public StressRequest? Stress { get; init; }

    /// <summary>Whether every host makes a study, whatever it is asked for.</summary>
    public bool ImpliesStudy() => Vary.Count > 0 || TakeUp.Count > 0;

    /// <summary>The scenarios of the study that these options ask for. A take-up study has the survey's own plan alone.</summary>
    /// <exception cref="InputException">They cannot be combined, or are too many.</exception>
    public IReadOnlyList<ScenarioDesign> Scenarios(PlanSettings settings) =>
        TakeUp.Count == 0 ? StudyDesign.Of(settings, Vary)
        : Vary.Count == 0 ? [new ScenarioDesign("survey", "The survey itself", settings) { IsMain = true }]
        : throw new InputException("A study varies either take-up or settings. Leave one out, or make a take-up study for each value.");

    /// <summary>A title that messages call <paramref name="where"/>. A blank one is none.</summary>
    /// <exception cref="InputException">It is too long, or not one line.</exception>
    public static string? ParseTitle(string text, string where) => text.Trim() switch
    {
        "" => null,
        { Length: <= LongestTitle } title when !title.Any(char.IsControl) => title,
        _ => throw new InputException($"{where} must be one line of at most {LongestTitle} characters."),
    };
}
