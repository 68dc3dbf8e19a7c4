using System.Text.Json;
using Svor.Files.Plans;
using Svor.Files.Storage;

namespace Svor.Files.Reading;

/// <summary>What a plan folder that is read as a survey says beyond its tables.</summary>
internal static class EarlierPlan
{
    /// <summary>Null unless there is the summary of a plan of several days. The trips' times alone may show fewer.</summary>
    public static int? Days(SurveySource source)
    {
        if (!source.Has(SummaryJson.Name))
        {
            return null;
        }

        try
        {
            using var stream = source.Open(SummaryJson.Name);
            using var summary = JsonDocument.Parse(stream);
            return SummaryJson.VersionOf(summary.RootElement) is not null && SummaryJson.Days(summary.RootElement) is > 1 and var days
                ? days
                : null;
        }
        catch (JsonException)
        {
            // A survey may have a file of its own by that name.
            return null;
        }
    }
}
