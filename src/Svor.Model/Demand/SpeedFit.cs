using System.Reflection;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Skims;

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

        // A survey that names no modes is taken to be one of car trips.
        var fitted = survey.Travel is SkimData skims ? Mean(survey.Trips, skims)
            : Fit(survey.Trips.Where(trip => trip.Mode is Mode.CarDriver or Mode.CarPassenger or Mode.Taxi), settings.Detour)
            ?? Fit(survey.Trips.Where(trip => trip.Mode is Mode.Unknown), settings.Detour);
        return fitted is { } kmh
            ? (Math.Clamp(Math.Round(kmh, 1), Allowed.Min, Allowed.Max), SpeedSource.Fitted)
            : (DefaultKmh, SpeedSource.Default);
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

    private static double? Fit(IEnumerable<Trip> trips, double detour)
    {
        List<(double Kmh, double Km, double Hours)> drives = [];
        foreach (var trip in trips)
        {
            if (trip is { Flaw: null, Origin: { } origin, Destination: { } destination }
                && origin != destination
                && SurveyClock.Reported(trip) is { Seconds: > 0 } times)
            {
                double km = origin.MetresTo(destination) * detour / 1000, hours = times.Seconds / 3600.0;
                drives.Add((km / hours, km, hours));
            }
        }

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
