namespace Svor.Model.Demand;

/// <summary>What a report says of a survey, beyond what the survey holds. None of it changes a plan.</summary>
/// <param name="Title">The user's own name for the work.</param>
/// <param name="IsSynthetic">Whether any of its households were made up or modelled, and not surveyed.</param>
internal readonly record struct SurveyOrigin(string? Title = null, bool IsSynthetic = false);
