using System.Reflection;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Demand;

/// <summary>
/// Fits one driving speed to a survey: total distance over total time, without the trips whose own speed is far from the median.
/// Totals let times that were rounded to five minutes cancel out, as a mean of speeds would not, and the median finds the mistyped
/// places and times. O(n log n).
/// </summary>
internal static class SpeedFit
{
    private const double DefaultKmh = 30;
    private const double OutlierFactor = 4;

    private static readonly SettingAttribute Allowed =
        typeof(PlanSettings).GetProperty(nameof(PlanSettings.Speed))!.GetCustomAttribute<SettingAttribute>()!;

    public static (double Kmh, SpeedSource Source) Choose(Survey survey, DemandSettings settings)
    {
        if (settings.Speed is { } given)
        {
            return (given, SpeedSource.Given);
        }

        if (survey.KeptFit is { } kept && survey.Travel is not SpeedProfile
            && kept.Travel == (survey.Travel?.Kind ?? TravelKind.StraightLine))
        {
            return (kept.Speed, kept.Source);
        }

        var fitted = survey.Travel switch
        {
            SkimData skims => Mean(survey.Trips, skims),
            SpeedProfile profile => profile.MeanKmh,
            _ => Fit(CarDrives(survey, settings.Detour)),
        };
        return fitted is { } kmh
            ? (Math.Clamp(Math.Round(kmh, 1), Allowed.Min, Allowed.Max), SpeedSource.Fitted)
            : (DefaultKmh, SpeedSource.Default);
    }

    /// <summary>The car trips that have two places and take time. A survey that names no modes is taken to be one of car trips.</summary>
    public static List<ReportedDrive> CarDrives(Survey survey, double detour)
    {
        var byCar = Drives(survey.Trips.Where(trip => trip.Mode is Mode.CarDriver or Mode.CarPassenger or Mode.Taxi));
        return byCar.Count > 0 ? byCar : Drives(survey.Trips.Where(trip => trip.Mode is Mode.Unknown));

        List<ReportedDrive> Drives(IEnumerable<Trip> trips) =>
        [
            .. from trip in trips
               where trip is { Flaw: null, Origin: not null, Destination: not null } && SurveyClock.Reported(trip)?.Seconds > 0
               let km = trip.Origin!.Value.MetresTo(trip.Destination!.Value) * detour / 1000
               where km > 0
               select new ReportedDrive(km, SurveyClock.Reported(trip)!.Value),
        ];
    }

    /// <summary>With skims, the speed only says how far a vehicle circles where it may not park.</summary>
    private static double? Mean(IEnumerable<Trip> trips, SkimData skims)
    {
        double km = 0, hours = 0;
        foreach (var trip in trips)
        {
            if (trip is { Origin: { } from, Destination: { } to } && skims.Seconds(from, to) is < ITravelModel.Unreachable and var seconds)
            {
                km = km + skims.Km(from, to);
                hours = hours + (seconds / 3600.0);
            }
        }

        return hours > 0 ? km / hours : null;
    }

    private static double? Fit(List<ReportedDrive> reported)
    {
        var drives = reported.Select(drive => (drive.Km, Hours: drive.Times.Seconds / 3600.0))
            .Select(drive => (Kmh: drive.Km / drive.Hours, drive.Km, drive.Hours)).ToList();
        if (drives.Count == 0)
        {
            return null;
        }

        drives.Sort();
        var median = drives[drives.Count / 2].Kmh;
        drives.RemoveAll(drive => drive.Kmh > median * OutlierFactor || drive.Kmh < median / OutlierFactor);
        return drives.Sum(drive => drive.Km) / drives.Sum(drive => drive.Hours);
    }
}
