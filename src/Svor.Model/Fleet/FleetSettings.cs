using Svor.Model.Settings;

namespace Svor.Model.Fleet;

/// <summary>All the settings that a cluster's fleet depends on. Each means what it does in <see cref="PlanSettings"/>.</summary>
internal sealed record FleetSettings(
    int Capacity, bool Ridesharing, int Boarding, double? MaxRideFactor, FleetMethod Method, double Interval, double Effort, int Seed)
{
    /// <summary>After how many days the plan repeats.</summary>
    public int Days { get; init; } = 1;

    public static implicit operator FleetSettings(PlanSettings all) =>
        new(all.Capacity, all.Ridesharing, all.Boarding, all.MaxRideFactor, all.Method, all.Interval, all.Effort, all.Seed)
        {
            Days = all.Days,
        };
}
