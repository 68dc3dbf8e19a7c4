using System.Runtime.CompilerServices;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Travel;

/// <summary>
/// Whether there is time, and when a vehicle arrives. A vehicle may wait, so a stop starts when both it and the vehicle are ready.
/// Every schedule is built from these rules. The searches' inner loops keep flat copies, which property tests hold to them.
/// </summary>
internal static class Timing
{
    /// <summary>The earliest start of a stop that opens at <paramref name="opens"/>, for a vehicle that is free to drive there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EarliestStart(int free, int drive, int opens) => Math.Max(free + drive, opens);

    /// <summary>The latest start of a stop from which a vehicle, once <paramref name="busy"/> is over, is in time for the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LatestStart(int closes, int busy, int drive, int due) => Math.Min(closes, due - drive - busy);

    /// <summary>Whether a vehicle that sets off when it is free arrives by the time that it is due.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsInTime(long free, long drive, long due) => free + drive <= due;

    /// <summary>When a job can start between two commitments of a vehicle. It does not fit if the first is after the last.</summary>
    /// <param name="free">When the vehicle may leave the commitment before.</param>
    /// <param name="approach">The drive from there to the job.</param>
    /// <param name="job">The job's earliest and latest start, and how long it keeps the vehicle.</param>
    /// <param name="onward">The drive from the job's end to the commitment after.</param>
    /// <param name="due">When the vehicle has to be there.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (long First, long Last) Starts(
        long free, long approach, (long Opens, long Closes, long Busy) job, long onward, long due) =>
        (Later(job.Opens, free + approach), Sooner(job.Closes, due - onward - job.Busy));

    /// <summary>The greater, without a branch. Math.Max has one inside a loop, where no processor could predict it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Later(long a, long b) => a - ((a - b) & ((a - b) >> 63));

    /// <summary>The lesser, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Sooner(long a, long b) => b + ((a - b) & ((a - b) >> 63));

    /// <summary>When a vehicle that leaves now arrives.</summary>
    public static int Arrival(this ITravelModel travel, GeoPoint from, GeoPoint to, int leaves) =>
        travel is TimedTravel timed ? timed.Arrival(from, to, leaves) : leaves + travel.Seconds(from, to);

    /// <summary>The last moment to leave and still arrive when due.</summary>
    public static int Departure(this ITravelModel travel, GeoPoint from, GeoPoint to, int due) =>
        travel is TimedTravel timed ? timed.Departure(from, to, due) : due - travel.Seconds(from, to);

    /// <summary>How long a drive takes that leaves now.</summary>
    public static int SecondsAt(this ITravelModel travel, GeoPoint from, GeoPoint to, int leaves) =>
        travel.Arrival(from, to, leaves) - leaves;

    /// <summary>A time that no drive within a window exceeds.</summary>
    public static int SlowestDrive(this ITravelModel travel, GeoPoint from, GeoPoint to, int start, int end)
    {
        if (travel is not TimedTravel timed || from == to)
        {
            return travel.Seconds(from, to);
        }

        // A drive that does not start with a tick of the driving clock can take up to a tick longer.
        var tick = (int)Math.Ceiling(1 / timed.Clock.Rates(start, end).Least);
        return timed.DriveRange(from, to, Math.Min(end, timed.Arrival(from, to, start)), end).Most + (2 * tick);
    }
}
