namespace Svor.Model.Demand;

/// <summary>Where a survey came from.</summary>
internal sealed record SurveyOrigin;
