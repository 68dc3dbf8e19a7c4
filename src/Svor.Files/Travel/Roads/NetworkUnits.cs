using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel.Roads;

namespace Svor.Files.Travel.Roads;

/// <summary>
/// Stops at a network whose lengths or speeds cannot be true. It goes by the median link, since modellers give a few links absurd
/// figures on purpose.
/// </summary>
internal static class NetworkUnits
{
    /// <param name="network">As read.</param>
    /// <param name="file">For messages.</param>
    /// <param name="units">Those it was read in, where a setting can change them.</param>
    /// <param name="settings">A unit of length that the user set is doubted only if it is off tenfold.</param>
    /// <param name="notes">Takes the lesser doubts.</param>
    /// <exception cref="InputException">A unit is off by a large factor.</exception>
    public static void Check(
        RoadNetwork network, string file, (DistanceUnit? Length, TimeUnit? Time) units, PlanSettings settings, SurveyNotes notes)
    {
        var ratios =
            from link in network.Links
            let ends = (From: network.Nodes[link.From].Place, To: network.Nodes[link.To].Place)
            where link.Km > 0 && ends.From is not null && ends.To is not null && ends.From != ends.To
            select link.Km * 1000 / ends.From!.Value.MetresTo(ends.To!.Value);
        if (UnitFit.Median(ratios) is not { } ratio)
        {
            return;
        }

        var fitting = units.Length is { } length ? UnitFit.Length(ratio, length, 0.9, 1.5) : null;
        var fault = $"{file}: read in {Spelling.Of(units.Length ?? DistanceUnit.Metres)}, the median link is {UnitFit.Show(ratio)} " +
            "times as long as the straight line between its nodes. ";
        var cure = fitting is { } unit
            ? $"The lengths fit the map in {Spelling.Of(unit)}. Set distanceUnit, as in --distance-unit {Spelling.Of(unit)}."
            : "Check the unit of its lengths, and the coordinate system (networkCrs).";
        if (ratio is < 0.1 or > 10 || (ratio is < 0.75 or > 3 && fitting is not null && settings.DistanceUnit is null))
        {
            throw new InputException(fault + cure);
        }

        if ((LinkLengths.Doubt(network, file) ?? (ratio > 1.6 && fitting is not null ? fault + cure : null)) is { } doubt)
        {
            notes.Add(NoteKind.Warning, doubt);
        }

        CheckSpeeds(network, file, units);
    }

    private static void CheckSpeeds(RoadNetwork network, string file, (DistanceUnit? Length, TimeUnit? Time) units)
    {
        var speeds = network.Links.Where(link => link is { Km: > 0, Seconds: > 0 }).Select(link => link.Km * 3600 / link.Seconds);
        if (UnitFit.Median(speeds) is not { } kmh || kmh is >= UnitFit.SlowestKmh and <= UnitFit.FastestKmh)
        {
            return;
        }

        var cure = units switch
        {
            (_, { } time) => UnitFit.Time(kmh, time, 10, 130) is { } unit
                ? $"Its times fit in {Spelling.Of(unit)}, not in {Spelling.Of(time)}. Set timeUnit, as in --time-unit {Spelling.Of(unit)}."
                : $"Its times were read in {Spelling.Of(time)}. Correct them, or set timeUnit.",
            (null, _) => "MATSim's freespeed is in metres a second. If the file has km/h, divide them by 3.6.",
            _ => "Give the unit of free_speed as speed in config.csv: kph, mph or m/s.",
        };
        throw new InputException($"{file}: cars would drive the median link at {UnitFit.Show(kmh)} km/h. {cure}");
    }
}
