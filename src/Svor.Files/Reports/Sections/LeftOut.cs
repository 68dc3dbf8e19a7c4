using Svor.Files.Reports.Digests;
using Svor.Model.Plans;
using Svor.Model.Settings;

namespace Svor.Files.Reports.Sections;

/// <summary>The trips that a plan does not serve, by reason.</summary>
internal static class LeftOut
{
    /// <param name="plan">Whose trips they are.</param>
    /// <param name="examples">
    /// Whether to quote a trip's reason, which may repeat its cells and so be personal data. Without them the section is fit to publish.
    /// </param>
    /// <param name="preface">Goes first.</param>
    public static Section Of(PlanDigest plan, bool examples, Html? preface = null)
    {
        var trips = plan.Summary.Trips;
        Omission[] reasons =
            [.. plan.Tally.Omissions.OrderByDescending(one => one.Trips).ThenBy(one => one.Example.Code, StringComparer.Ordinal)];

        // Rare reasons share a row with those next to them.
        var groups = Disclosure.Bands(reasons.Length, range =>
            examples || !Disclosure.IsFew(Disclosure.Enough(reasons[range].SelectMany(reason => reason.SomeHouseholds)).Length));
        var rows = groups.Select(Html[] (range) =>
        {
            var count = reasons[range].Sum(reason => reason.Trips);
            var label = reasons[range] is [var only] ? Label(only, examples) : Joined(reasons[range][0].Example.Code);
            return [label, $"{count}", $"{Phrases.Percent(count, trips.Total)}"];
        });
        var table = groups.Count == 0 ? null : Blocks.Table("Trips left out, by reason", [$"Reason", $"Trips", $"Share"], rows);
        var body = trips.Served == trips.Total ? Html.Of($"<p>Nothing: every trip of the survey is served.</p>") : $"""
            <p>Of the survey's {Wording.Count(trips.Total, "trip")}, the plan serves {trips.Served}. A trip is skipped if it is flawed
            or outside the plan's scope, and unserved if no car could keep its window. Each has its reason in trips.csv.</p>
            {table}
            """;
        return new Section("left-out", "What was left out", $"{preface}{body}");
    }

    /// <summary>How many trips are left out because the user chose not to plan them, and not for any fault.</summary>
    public static int ByChoice(TripCounts trips) =>
        trips.Reasons.Where(reason => Coverage.IsByChoice(reason.Key)).Sum(reason => reason.Value);

    private static Html Label(Omission omission, bool quoted)
    {
        var (code, text) = omission.Example;
        var quote = quoted ? Html.Of($"""<br><span class="note">For example: {text}</span>""") : null;
        return $"""{InWords(code)} <span class="note">(<code>{code}</code>, {Spelling.Of(omission.Status)})</span>{quote}""";
    }

    private static Html Joined(string commonest) => $"{InWords(commonest)}, or a rarer reason";

    private static string InWords(string code) => code switch
    {
        "mode_left_out" => "Made by a mode that is not planned",
        "day_left_out" => "Made on another day",
        "row_left_out" or "household_left_out" => "Outside the chosen part of the survey",
        "missing_place" or "unknown_zone" => "An end has no place",
        "bad_place" or "swapped_place" or "wrong_sign" or "far_outlier" => "A place cannot be right",
        "missing_time" => "No time is given",
        "bad_time" or "times_out_of_order" => "A time cannot be right",
        "unknown_household" => "Its household is not in the survey",
        "duplicate" => "Reported twice",
        "window_too_short" => "No car could make it in the time given",
        "unreachable" => "No way leads there",
        _ => "Its row cannot be read",
    };
}
