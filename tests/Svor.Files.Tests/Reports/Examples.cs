using System.Text;
using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Plans;
using Svor.Model.Samples;
using Svor.Model.Settings;
using Svor.Model.Travel;

namespace Svor.Files.Tests.Reports;

/// <summary>Plans to report on.</summary>
internal static class Examples
{
    /// <summary>A hundredth of a degree along the equator is then 1.112 km and 112 seconds.</summary>
    public static PlanSettings Settings { get; } = new() { Speed = 36, Detour = 1, Depot = East(0) };

    public static Plan Synthetic { get; } = PlanSynthetic();

    public static Plan PlanSynthetic() =>
        Planner.Plan(SyntheticSurvey.Generate(150, 1), new PlanSettings { Radius = 5 }, new RunContext());

    public static GeoPoint East(int hundredths) => new(0, hundredths / 100.0);

    /// <summary>A trip along the equator, whose window leaves it no choice of time.</summary>
    public static Trip Ride(string id, string household, int from, int to, int hour, bool essential = true) => new(id, household)
    {
        Origin = East(from),
        Destination = East(to),
        EarliestDeparture = hour * 3600,
        LatestArrival = (hour * 3600) + new StraightLineTravel(36, 1).Seconds(East(from), East(to)),
        Essential = essential,
    };

    /// <summary>
    /// Ann and Bob share one car, which Cat rents at noon. Dan's rental clashes with Ann's trip and goes to the provider.
    /// </summary>
    public static Plan Street { get; } = Of(
        [new("ann", East(0), 2), new("bob", East(0), 1), new("cat", East(5), 1), new("dan", East(9), 0)],
        Ride("to-work", "ann", 0, 1, 8),
        Ride("to-school", "bob", 0, 1, 9),
        Ride("to-shop", "cat", 1, 2, 12, essential: false),
        Ride("to-lunch", "dan", 1, 2, 8, essential: false),
        Ride("on-foot", "ann", 1, 0, 17) with { Mode = Mode.Walk });

    public static Plan Of(Household[] households, params Trip[] trips) =>
        Planner.Plan(new Survey(households, trips), Settings, new RunContext());

    public static string Text(PlanFile file) => Encoding.UTF8.GetString(MemoryFolder.Of([file])[file.Name]);
}
