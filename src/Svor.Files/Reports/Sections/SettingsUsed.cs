using Svor.Model.Settings;

namespace Svor.Files.Reports.Sections;

/// <summary>Every setting, so that a reader can have the plan made again.</summary>
internal static class SettingsUsed
{
    /// <param name="settings">As used, so a file's name has no folder.</param>
    /// <param name="preface">Goes first.</param>
    /// <param name="withDepot">Whether to give the depot's place, which may be somebody's home or a trip's end.</param>
    public static Section Of(PlanSettings settings, Html? preface = null, bool withDepot = false)
    {
        var withheld = withDepot || settings.Depot is null ? null : " The depot's place is withheld, since it may be a home.";
        settings = withDepot ? settings : settings with { Depot = null };
        var used = Html.Each(SettingCatalogue.All, setting => SettingText.Format(setting.ValueIn(settings)) is { Length: > 0 } value
            ? Html.Of($"<code>{setting.Flag} {value}</code>")
            : null);
        var repeatable = settings.TimeLimit is null
            ? "The same survey and these settings give the same result again."
            : "The search ran against a time limit, so another run with these settings may differ.";
        return new Section("settings", "Settings", $"""
            {preface}<p>{repeatable} Distances here are kilometres.{withheld}</p>
            <p class="settings note">{used}</p>
            """);
    }
}
