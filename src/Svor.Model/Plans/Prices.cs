using Svor.Model.Demand;
using Svor.Model.Settings;

namespace Svor.Model.Plans;

/// <summary>What a year of owning, driving and renting costs, in whole cents.</summary>
internal sealed class Prices(PlanSettings settings)
{
    public decimal Cars(int count) => count * Cents((decimal)settings.CarCost);

    public decimal SharedCars(int count) => count * Cents((decimal)settings.SharedCarCost);

    /// <summary>Distances are priced to the metre, as they are written: beyond that, systems differ in their trigonometry.</summary>
    public decimal Driving(IEnumerable<double> km) =>
        Cents(km.Sum(part => (decimal)Math.Round(part, 3)) * (decimal)settings.KmCost * settings.DaysPerYear / settings.Days);

    public decimal Rent(long seconds) =>
        Cents(seconds * (decimal)settings.RentalPrice * settings.DaysPerYear / (SurveyClock.Hour * settings.Days));

    /// <summary>The hourly price at which so many seconds a day would earn an amount in a year.</summary>
    public decimal HourlyPrice(decimal amount, long seconds) =>
        Cents(amount * SurveyClock.Hour * settings.Days / (seconds * settings.DaysPerYear));

    /// <summary>Rounds the running total rather than each share, so that the shares add up and none is a whole cent out.</summary>
    public static decimal[] Split(decimal amount, IReadOnlyList<long> weights)
    {
        var (cents, whole) = ((Int128)(amount * 100), weights.Sum());
        var shares = new decimal[weights.Count];
        Int128 running = 0, given = 0;
        for (var i = 0; i < shares.Length; i++)
        {
            running += weights[i];
            var due = cents * running / whole;
            shares[i] = (decimal)(due - given) / 100;
            given = due;
        }

        return shares;
    }

    public static decimal Cents(decimal amount) => Math.Round(amount, 2, MidpointRounding.AwayFromZero);
}
