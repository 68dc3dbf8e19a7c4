using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;

namespace Svor.Files.Travel.Skims;

/// <summary>Stops at skims whose units cannot be true: by their own speeds, by the map, and by the survey's durations.</summary>
internal static class SkimUnits
{
    private const int MostZonesSampled = 100;
    private const int FewestToJudge = 10;

    /// <summary>Takes the matrices as written, since a wrong unit would make most pairs look unreachable.</summary>
    /// <exception cref="InputException">No car drives so fast or so slowly.</exception>
    public static void CheckSpeeds(string file, SkimMatrix time, TimeUnit timeUnit, SkimMatrix distance, DistanceUnit distanceUnit)
    {
        var speeds =
            from pair in Pairs(time.Zones.Count)
            let cell = (pair.From * time.Zones.Count) + pair.To
            where IsFigure(time.Values[cell]) && IsFigure(distance.Values[cell])
            select (double)distance.Values[cell] / time.Values[cell];
        if (UnitFit.Median(speeds) is not { } median || Kmh(timeUnit, distanceUnit) is >= UnitFit.SlowestKmh and <= UnitFit.FastestKmh)
        {
            return;
        }

        var readings = (
            from t in Enum.GetValues<TimeUnit>()
            from d in Enum.GetValues<DistanceUnit>()
            where Kmh(t, d) is >= 8 and <= 130
            let ofTime = t == timeUnit ? null : $"timeUnit {Spelling.Of(t)}"
            let ofDistance = d == distanceUnit ? null : $"distanceUnit {Spelling.Of(d)}"
            let changes = new[] { ofTime, ofDistance }.OfType<string>().ToList()
            orderby changes.Count, Math.Abs(Math.Log(Kmh(t, d) / 40))
            select $"{string.Join(" with ", changes)} ({Math.Round(Kmh(t, d))} km/h)").Take(3).ToList();
        throw new InputException(
            $"{file}: with {time.Name} in {Spelling.Of(timeUnit)} and {distance.Name} in {Spelling.Of(distanceUnit)}, cars would drive " +
            $"at {UnitFit.Show(Kmh(timeUnit, distanceUnit))} km/h between the median pair of zones. " +
            (readings.Count > 0 ? $"Set {string.Join(", or ", readings)}." : "Check that skimTime and skimDistance are those of cars."));

        double Kmh(TimeUnit t, DistanceUnit d) => median * d.InKm() * 3600 / t.InSeconds();
    }

    /// <summary>Catches the units that are both wrong, or too little wrong for the speeds to show.</summary>
    /// <exception cref="InputException">Another unit fits the centroids or the survey's durations, and this one cannot.</exception>
    public static void Check(SkimData skims, Survey survey, PlanSettings settings, SurveyNotes notes)
    {
        if (settings is not { TimeUnit: { } timeUnit, DistanceUnit: { } distanceUnit })
        {
            return;
        }

        List<GeoPoint> placed = [.. skims.Zones.All.Where(zone => zone.HasCoordinates)];
        List<double> detours =
        [
            .. from pair in Pairs(placed.Count)
               let ends = (From: placed[pair.From], To: placed[pair.To])
               let metres = ends.From.MetresTo(ends.To)
               where metres > 500 && skims.Seconds(ends.From, ends.To) is > 0 and < ITravelModel.Unreachable
               select skims.Km(ends.From, ends.To) * 1000 / metres,
        ];
        if (UnitFit.Median(detours) is { } detour and > 0 and (< 0.9 or > 3))
        {
            var fault = $"{settings.Skims}: read in {Spelling.Of(distanceUnit)}, the median distance is {UnitFit.Show(detour)} " +
                "times the straight line between the zones' centroids. ";
            var fitting = UnitFit.Length(detour, distanceUnit, 1, 1.8);
            var text = fault + (fitting is { } unit
                ? $"The distances fit the map in {Spelling.Of(unit)}. Set distanceUnit to {Spelling.Of(unit)}."
                : "Check that the centroids are those of the skims' zones.");
            var certain = fitting is not null && (detours.Count >= FewestToJudge || detour is < 0.1 or > 10);
            notes.Add(NoteKind.Warning, certain ? throw new InputException(text) : text);
        }

        List<double> reported =
        [
            .. from trip in survey.Trips.EvenSample()
               where trip is { Flaw: null, Origin: not null, Destination: not null }
               where trip.Mode is Mode.CarDriver or Mode.CarPassenger or Mode.Taxi or Mode.Unknown
               let took = SurveyClock.Reported(trip)?.Seconds ?? 0
               let takes = skims.Seconds(trip.Origin!.Value, trip.Destination!.Value)
               where took > 0 && takes is > 0 and < ITravelModel.Unreachable
               select (double)took / takes,
        ];
        if (reported.Count >= FewestToJudge && UnitFit.Median(reported) is { } ratio and (< 0.05 or > 20)
            && UnitFit.Time(ratio, timeUnit, 0.4, 3) is { } meant)
        {
            throw new InputException($"{settings.Skims}: the survey's median car trip took {UnitFit.Show(ratio)} times as long as the " +
                $"skims say in {Spelling.Of(timeUnit)}. Set timeUnit to {Spelling.Of(meant)}, and check distanceUnit.");
        }
    }

    /// <summary>Not absent, and not a row of nines or a huge number that stands for unreachable.</summary>
    private static bool IsFigure(float value) => value is > 0 and < 999_999 and not (999 or 9999 or 99_999);

    private static IEnumerable<(int From, int To)> Pairs(int zones)
    {
        var count = Math.Min(zones, MostZonesSampled);
        int[] sample = [.. Enumerable.Range(0, count).Select(index => index * zones / count)];
        return sample.SelectMany(origin => sample.Where(other => other != origin).Select(other => (origin, other)));
    }
}
