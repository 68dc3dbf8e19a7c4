namespace Svor.Model.Demand;

/// <summary>What a report says of a survey, beyond what the survey holds. None of it changes a plan.</summary>
/// <param name="Title">The user's own name for the work.</param>
/// <param name="IsSynthetic">Whether any of its households were made up or modelled, and not surveyed.</param>
internal readonly record struct SurveyOrigin(string? Title = null, bool IsSynthetic = false)
{
    /// <summary>The full path that a library user read it from, which a plan's files must keep out of.</summary>
    public string? Path { get; init; }

    /// <summary>Whether the settings that a library user read with it ask for reports in miles.</summary>
    public bool Miles { get; init; }
}
