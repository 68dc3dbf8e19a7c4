using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Travel;

/// <summary>The last net under every travel model: no drive of a day's plan takes more than a day.</summary>
internal static class LongDrives
{
    /// <summary>The survey, with a flaw on each trip that would take over a day.</summary>
    /// <exception cref="InputException">Most trips would take over a day, so the fault is not theirs.</exception>
    public static Survey Check(Survey survey, PlanSettings settings, SurveyNotes notes)
    {
        var kmh = SpeedFit.Choose(survey with { Trips = survey.Trips.EvenSample() }, settings).Kmh;
        var model = survey.Travel?.ModelFor(settings with { Speed = kmh });
        var timed = 0;
        Dictionary<int, double> tooLong = [];
        foreach (var (index, drive) in survey.Trips.Select(Drive).Index())
        {
            timed += drive is null ? 0 : 1;
            if (drive > SurveyClock.Day)
            {
                tooLong[index] = drive.Value;
            }
        }

        var endless = tooLong.Count;
        if (endless * 2 > timed)
        {
            var cure = model is null
                ? $"Cars drive straight lines at {UnitFit.Show(kmh)} km/h. Check the places and their crs, or set speed."
                : "Check distanceUnit, timeUnit and the coordinate systems, or set travel to straight_line.";
            throw new InputException(FormattableString.Invariant($"{endless:N0} of {timed:N0} trips would take over a day to drive, ") +
                $"and the longest {Hours(tooLong.Values.Max())}. {cure}");
        }

        if (endless == 0)
        {
            return survey;
        }

        notes.Add(NoteKind.Warning, $"{Wording.Count(endless, "trip")} would take over a day to drive, and cannot be planned (too_long).");
        return survey with
        {
            Trips = survey.Trips.Changed((trip, index) => tooLong.TryGetValue(index, out var drive)
                ? trip with { Flaw = new Reason("too_long", $"The drive would take {Hours(drive)}. Check its places, and the roads.") }
                : trip),
        };

        double? Drive(Trip trip) => trip is not { Flaw: null, Origin: { } from, Destination: { } to } ? null
            : model is null ? from.MetresTo(to) * settings.Detour * 3.6 / kmh
            : model.Seconds(from, to) is < ITravelModel.Unreachable and var drive ? drive : null;
    }

    private static string Hours(double seconds) => FormattableString.Invariant($"{seconds / SurveyClock.Hour:N0} hours");
}
