using System.Reflection;
using Svor.Files.Reports.Digests;
using Svor.Model.Demand;
using static Svor.Files.Wording;

namespace Svor.Files.Reports;

/// <summary>What a report says of its own making. It names no file, so it is the same whatever the survey's folder is called.</summary>
/// <param name="Origin">The title, and whether the data is synthetic.</param>
/// <param name="Survey">The survey, named by what it holds. Null where that would say too much.</param>
internal sealed record Provenance(SurveyOrigin Origin, string? Survey)
{
    /// <summary>Without the commit that follows a plus sign.</summary>
    public static string Version { get; } =
        typeof(Provenance).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    /// <summary>Whether the plan's totals stand for so few households that they are personal data themselves.</summary>
    public bool IsTooSmallToPublish { get; init; }

    public static Provenance Of(PlanDigest plan)
    {
        var summary = plan.Summary;
        var counts = summary.RideRequests
            ? Count(summary.Trips.Total, "ride request")
            : $"{Count(summary.Households, "household")}, {Count(summary.Trips.Total, "trip")}";
        return new Provenance(plan.Origin, $"{plan.Fingerprint} ({counts})")
        {
            IsTooSmallToPublish = !Disclosure.AllowsTotals(plan),
        };
    }

    /// <summary>The title for a browser's tab, given the one to use if the user gave none.</summary>
    public string Tab(string otherwise) => $"{Origin.Title ?? otherwise}{(Origin.IsSynthetic ? " (synthetic data)" : "")}";

    /// <summary>The lines above the answer. save.js copies the title and the source onto each chart that is saved.</summary>
    public Html Heading()
    {
        var title = Origin.Title is null ? null : Html.Of($"""<p id="title">{Origin.Title}</p>""");
        var survey = Survey is null ? null : $"{(Origin.IsSynthetic ? "Synthetic survey" : "Survey")} {Survey} · ";
        var settings = Survey is null ? null : Html.Of($""" · <a href="#settings">Settings</a>""");
        var synthetic = !Origin.IsSynthetic ? null : Html.Of($"""
            <p class="notice" id="synthetic"><b>Synthetic data.</b> These households were made up or modelled, not surveyed.</p>
            """);
        var small = !IsTooSmallToPublish ? null : Html.Of($"""
            <p class="notice" id="too-small"><b>Not for publication.</b> Some totals stand for only a few people.</p>
            """);
        return $"""
            <div class="origin">{title}
            <p class="note"><span id="source">{survey}Svor {Version}</span>{settings}</p>
            {synthetic}{small}</div>
            """;
    }
}
