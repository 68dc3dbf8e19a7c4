using Svor.Model.Settings;
using Svor.Model.Travel.Skims;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Travel;

/// <summary>Chooses the travel model that a plan's settings describe.</summary>
internal static class TravelModels
{
    public static ITravelModel For(PlanSettings settingsAsUsed, TravelData? data = null) =>
        DataFor(settingsAsUsed, data)?.TimedModelFor(settingsAsUsed) ?? new StraightLineTravel(
            settingsAsUsed.Speed ?? throw new ArgumentException("Settings as used have a speed.", nameof(settingsAsUsed)),
            settingsAsUsed.Detour);

    /// <summary>Null unless travel is by skims.</summary>
    public static SkimData? Skims(this ITravelModel travel) => ((travel as TimedTravel)?.Base ?? travel) as SkimData;

    /// <summary>The data, if the settings use it. Null for straight lines.</summary>
    /// <exception cref="InputException">The settings ask for a model that the data cannot give.</exception>
    public static TravelData? DataFor(PlanSettings settings, TravelData? data) => settings.Travel switch
    {
        TravelKind.StraightLine => null,
        TravelKind.Fitted => data as FittedCurve,
        TravelKind.Speeds => data as SpeedProfile
            ?? throw new InputException("Travel is by speeds, but the survey has no speeds.csv. Add one, with the columns from and speed."),
        { } kind when kind != data?.Kind => throw new InputException(
            $"Travel is by {Spelling.Of(kind)}, but no such file was read. Name one with the setting {Spelling.Of(kind)}."),
        _ => data,
    };
}
