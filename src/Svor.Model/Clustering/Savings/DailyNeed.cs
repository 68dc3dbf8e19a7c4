using System.Numerics;
using System.Runtime.Intrinsics;

namespace Svor.Model.Clustering.Savings;

/// <summary>The vehicles that some households need on each of the days of <see cref="ShiftedConflicts"/>.</summary>
internal sealed class DailyNeed
{
    // The days that need more than no vehicle, more than one, and so on.
    private Vector256<ulong>[] above = new Vector256<ulong>[8];
    private int most;

    /// <summary>The sum over the days.</summary>
    public int VehicleDays { get; private set; }

    public void Clear() => (most, VehicleDays) = (0, 0);

    public void CopyFrom(DailyNeed other)
    {
        if (above.Length < other.most)
        {
            above = new Vector256<ulong>[other.above.Length];
        }

        other.above.AsSpan(0, other.most).CopyTo(above);
        (most, VehicleDays) = (other.most, other.VehicleDays);
    }

    /// <summary>Records that these days need so many vehicles. They must be known to need one fewer.</summary>
    public void Raise(int vehicles, Vector256<ulong> days)
    {
        if (vehicles > most)
        {
            if (most == above.Length)
            {
                Array.Resize(ref above, 2 * most);
            }

            above[most++] = Vector256<ulong>.Zero;
        }

        var added = days & ~above[vehicles - 1];
        above[vehicles - 1] |= days;
        VehicleDays += BitOperations.PopCount(added[0]) + BitOperations.PopCount(added[1])
            + BitOperations.PopCount(added[2]) + BitOperations.PopCount(added[3]);
    }
}
