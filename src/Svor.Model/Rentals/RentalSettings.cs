using Svor.Model.Settings;

namespace Svor.Model.Rentals;

/// <summary>The settings that steer the allocation of rentals. Each means what it does in <see cref="PlanSettings"/>.</summary>
internal sealed record RentalSettings(RentalMethod RentalMethod, double Effort, int Seed)
{
    public static implicit operator RentalSettings(PlanSettings all) => new(all.RentalMethod, all.Effort, all.Seed);
}
