using Svor.Benchmarks.Measuring;

namespace Svor.Benchmarks.Suites;

/// <summary>Every suite with its targets, in the order in which they run.</summary>
internal static class SuiteCatalogue
{
    public static IReadOnlyList<ISuite> All { get; } =
    [
        new ProofSuite("proof-windows", SaoPaulo.Windows, MostSeconds: 3) { WithVroom = true },
        new ProofSuite("proof-sample", SaoPaulo.Sample, MostSeconds: 10),
        new TimeExpandedSuite(),
        new ClusterSizeSuite(),
        new RentalSuite(),
        new UploadSuite("upload", SaoPaulo.Sample, MostExtraSeconds: 10),
        new ReadingSuite(),
        new ChoiceSuite(),
        new BookingSuite(),
        new MonthSuite(),
        new BusyDeskSuite("desk-full", SaoPaulo.Full),
        new AssignSuite(),
        new CongestionSuite(),
        new FittedTravelSuite(),
        new TimeOfDaySuite(),
        new DelaySuite(),
        new ShiftSuite(),
        new InstanceSuite("lilim100-10s", "lilim/100", Seconds: 10, MostVehicles: 402) { OneThread = true, MostTravelGap = 0.002 },
        new InstanceSuite("lilim100-1s", "lilim/100", Seconds: 1, MostVehicles: 406) { OneThread = true },
        new InstanceSuite("lilim400-six", "lilim/400", Seconds: 18, MostVehicles: 148) { OneThread = true, Files = "*_4_1.txt" },
        new InstanceSuite("lilim400", "lilim/400", Seconds: 20, MostVehicles: 1132) { MostTravelGap = 0.01 },
        new InstanceSuite("sartori100", "sartori/n100", Seconds: 10, MostVehicles: 164),
        new InstanceSuite("sartori400", "sartori/n400", Seconds: 30, MostVehicles: 570) { MostTravelGap = 0.01 },
        new SingleFleetSuite("single-10s", Seconds: 10, MostVehicles: 148),
        new SingleFleetSuite("single-60s", Seconds: 60, MostVehicles: 142),
        new PathCoverSuite("exact-peak", FromHour: 7, UntilHour: 9, MostSeconds: 10) { Reference = 4530 },
        new PathCoverSuite("exact-day", FromHour: 0, UntilHour: 24, MostSeconds: 120),
        new SharedDaySuite("shared-30s", Seconds: 30, MostVehicles: 2300 * 4 / 3),
        new SharedDaySuite("shared-300s", Seconds: 300, MostVehicles: 2300),
        new SharedDaySuite("shared-day", Seconds: 600, MostVehicles: 2415) { Unlimited = true },
        new RoadDaySuite(),
        new TimeLimitSuite(),
        new StudySuite("study", SaoPaulo.Windows, MostSeconds: 60),
        new CitySuite("full-residence", "residence", MostSeconds: 60, MostMegabytes: 1000),
        new CitySuite("full-single", "single", MostSeconds: 600, MostMegabytes: 2000) { Options = ["--travel", "straight_line"] },
        new ExpansionSuite(),
        new NetworkSuite(),
        new ScalingSuite(),
        new RegionSuite("region-300k", Households: 300_000, MostMegabytes: 1000),
        new RegionSuite("region-1200k", Households: 1_200_000, MostMegabytes: 2000) { MostSeconds = 360, WithService = true },
    ];
}
