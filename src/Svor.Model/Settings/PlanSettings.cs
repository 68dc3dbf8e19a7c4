using System.Text.Json.Serialization;
using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Settings;

/// <summary>
/// What can change a plan. Each property has the meaning, default and range of the command line's flag of the same name, and is
/// checked when a plan is made. Immutable.
/// </summary>
public sealed record PlanSettings
{
    // A property's name gives its flag and its JSON key, its initial value is the default, and its attribute has the help and the
    // range. Settings for files, clocks and prices are internal, since the library has none of those.

    /// <summary>The modes to plan.</summary>
    [Setting("MODES", "The modes whose trips are planned.")]
    public IReadOnlyList<Mode> Modes { get; init; } = [Mode.CarDriver, Mode.CarPassenger, Mode.Taxi, Mode.Shuttle, Mode.Unknown];

    /// <summary>The essential purposes.</summary>
    [Setting("PURPOSES", "The purposes that make a trip, and the return home from it, essential.")]
    public IReadOnlyList<Purpose> Essential { get; init; } =
    [
        Purpose.Work, Purpose.School, Purpose.Childcare, Purpose.Medical, Purpose.Fitness,
        Purpose.Community, Purpose.Volunteering, Purpose.Visit, Purpose.Entertainment,
    ];

    /// <summary>The slack, in minutes.</summary>
    [Setting("MINUTES", "How much earlier a trip may leave, and how much later it may arrive, than reported.", Min = 0, Max = 180)]
    public double Slack { get; init; } = 5;

    [Setting("MODEL", "Where driving times come from. Unless given: the survey's skims, network or speeds.csv, " +
        "or else the speed if that is given, or else a fitted curve.")]
    [JsonInclude]
    internal TravelKind? Travel { get; init; }

    /// <summary>The speed, in km/h.</summary>
    [Setting("KMH", "One driving speed on straight lines. Where one is needed but not given, it is fitted, or else 30.",
        Min = 1, Max = 300)]
    public double? Speed { get; init; }

    /// <summary>The detour factor.</summary>
    [Setting("FACTOR", "Road distance over straight-line distance.", Min = 1, Max = 5)]
    public double Detour { get; init; } = 1.3;

    [Setting("FILE", "Zone-to-zone times and distances, as OMX or CSV. Unless given, skims.omx or skims.csv.", IsFile = true)]
    [JsonInclude]
    internal string? Skims { get; init; }

    [Setting("NAME", "The matrix or column of the skims that holds driving times. Without its ending, those of all periods.",
        IsForReading = true)]
    [JsonInclude]
    internal string? SkimTime { get; init; }

    [Setting(
        "LIST", "When each period of the skims starts. Unless given, EA=03:00,AM=06:00,MD=10:00,PM=15:00,EV=19:00.", IsForReading = true)]
    [JsonInclude]
    internal string? SkimPeriods { get; init; }

    [Setting("NAME", "The matrix or column of the skims that holds distances, or a second CSV file.", IsFile = true)]
    [JsonInclude]
    internal string? SkimDistance { get; init; }

    [Setting("FILE", "A road network: MATSim XML, TNTP, or the link.csv of GMNS.", IsFile = true)]
    [JsonInclude]
    internal string? Network { get; init; }

    [Setting("FILE", "The coordinates of the network's nodes, where they have a file of their own.", IsFile = true)]
    [JsonInclude]
    internal string? NetworkNodes { get; init; }

    [Setting("CRS", "The coordinate system of the network's nodes, such as EPSG:28355.", IsForReading = true)]
    [JsonInclude]
    internal string? NetworkCrs { get; init; }

    [Setting("UNIT", "The unit of times in the skims or the network.", IsForReading = true)]
    [JsonInclude]
    internal TimeUnit? TimeUnit { get; init; }

    [Setting("UNIT", "The unit of distances in the skims or the network.", IsForReading = true)]
    [JsonInclude]
    internal DistanceUnit? DistanceUnit { get; init; }

    [Setting("BOOL", "Whether to plan again on the times that the fleet's own traffic causes, until they settle. Needs a network.")]
    [JsonInclude]
    internal bool Congestion { get; init; }

    [Setting("FACTOR", "How many vehicles on the road each planned vehicle stands for.", Min = 0, Max = 1e6)]
    [JsonInclude]
    internal double CongestionScale { get; init; } = 1;

    [Setting("N", "The most rounds of planning and assignment under congestion.", Min = 1, Max = 100)]
    [JsonInclude]
    internal int CongestionRounds { get; init; } = 10;

    [Setting("FILE", "Other traffic on the network under congestion, as a TNTP trips file.", IsFile = true)]
    [JsonInclude]
    internal string? Background { get; init; }

    /// <summary>The clustering.</summary>
    [Setting("METHOD", "How households are grouped.")]
    public ClusteringMethod Clustering { get; init; } = ClusteringMethod.Residence;

    /// <summary>The radius of a cluster, in kilometres.</summary>
    [Setting("KM", "The greatest distance between two homes of one cluster. Residence clustering takes 1 unless given.",
        Min = 0, Max = 20_000)]
    public double? Radius { get; init; }

    /// <summary>The size limit of a cluster.</summary>
    [Setting("N", "The most households in a cluster: 6, unless this or a number of clusters is given.", Min = 1, Max = 1_000_000)]
    public int? MaxHouseholds { get; init; }

    /// <summary>The count of clusters.</summary>
    [Setting("N", "How many clusters residence, overlap or savings clustering should form.", Min = 1, Max = 1_000_000)]
    public int? Clusters { get; init; }

    [Setting("BOOL", "Whether a plan that follows an earlier one forms its clusters and fleets afresh. It keeps ids where it can.")]
    [JsonInclude]
    internal bool Recluster { get; init; }

    [Setting("N", "How many areas to plan one by one, which bounds memory. Unless given: one for up to 200,000 trips, " +
        "and beyond that one for every 50,000.", Min = 1, Max = 10_000)]
    [JsonInclude]
    internal int? Areas { get; init; }

    /// <summary>The seats in a vehicle.</summary>
    [Setting("SEATS", "Passengers a vehicle holds.", Min = 1, Max = 100)]
    public int Capacity { get; init; } = 4;

    /// <summary>Whether rides are shared.</summary>
    [Setting("BOOL", "Whether different households may be aboard together.")]
    public bool Ridesharing { get; init; } = true;

    /// <summary>The boarding time, in seconds.</summary>
    [Setting("SECONDS", "Time spent at each pick-up and drop-off.", Min = 0, Max = 3600)]
    public int Boarding { get; init; }

    /// <summary>The limit on time aboard, as a factor.</summary>
    [Setting("FACTOR", "The most time aboard, over the direct time. Unlimited unless given.", Min = 1, Max = 100)]
    public double? MaxRideFactor { get; init; }

    [Setting("FACTOR", "How much a drive's time varies, as its standard deviation over its mean.", Min = 0, Max = 2)]
    [JsonInclude]
    internal double Variability { get; init; } = 0.2;

    [Setting(
        "SHARE", "The share of trips to be on time when drives vary. Unless given, no room is left for delays.", Min = 0.5, Max = 0.999)]
    [JsonInclude]
    internal double? OnTime { get; init; }

    [Setting("MINUTES", "How much households' days move from one day to the next. Savings clusters are then chosen for such days.", Min = 0,
        Max = 180)]
    [JsonInclude]
    internal double? Shift { get; init; }

    /// <summary>The provider's depot.</summary>
    [Setting("LAT,LON", "Where the provider's vehicles start and end; with skims, also zone:ID. " +
        "Unless given, where trip ends are densest.")]
    public GeoPoint? Depot { get; init; }

    /// <summary>The method for rentals.</summary>
    [Setting("METHOD", "How a survey's rentals are allocated: by search, by the paper's Algorithm 1, or by its exact model.")]
    public RentalMethod RentalMethod { get; init; } = RentalMethod.Auto;

    /// <summary>What rentals are weighed by.</summary>
    [Setting("WEIGHT", "What the clusters' vehicles should serve most of: rentals, or rented time.")]
    public RentalWeight RentalWeight { get; init; } = RentalWeight.Count;

    /// <summary>The method for fleets.</summary>
    [Setting("METHOD", "How fleets are solved: by what suits each cluster's size, or by the paper's binary program.")]
    public FleetMethod Method { get; init; } = FleetMethod.Auto;

    /// <summary>The time step, in minutes.</summary>
    [Setting("MINUTES", "The time step of the time-expanded method.", Min = 0.1, Max = 120)]
    public double Interval { get; init; } = 5;

    /// <summary>The factor on all work.</summary>
    [Setting("FACTOR", "Scales the work spent on clusters, fleets and rentals that cannot be proven best at once.",
        Min = 0.001, Max = 1000)]
    public double Effort { get; init; } = 1;

    /// <summary>The seed.</summary>
    [Setting("N", "Seeds the search.", Min = 0, Max = int.MaxValue)]
    public int Seed { get; init; } = 1;

    /// <summary>The seconds that planning may take, or null to bound the search by work done.</summary>
    [Setting("SECONDS", "A deadline for the whole run, in place of the bound on work. Runs may then differ.", Min = 0.01, Max = 604_800)]
    public double? TimeLimit { get; init; }

    [Setting("MONEY", "What one of today's cars costs to own for a year, before it is driven.", Min = 0, Max = 1e12)]
    [JsonInclude]
    internal double CarCost { get; init; } = 6000;

    [Setting("MONEY", "What a shared autonomous vehicle costs to own for a year, before it is driven.", Min = 0, Max = 1e12)]
    [JsonInclude]
    internal double SharedCarCost { get; init; } = 9000;

    [Setting("MONEY", "What a kilometre costs in energy, tyres and wear.", Min = 0, Max = 1e9)]
    [JsonInclude]
    internal double KmCost { get; init; } = 0.15;

    [Setting("MONEY", "What a renter pays for an hour.", Min = 0, Max = 1e9)]
    [JsonInclude]
    internal double RentalPrice { get; init; } = 20;

    [Setting("N", "How many days like the survey's make a year.", Min = 1, Max = 366)]
    [JsonInclude]
    internal int DaysPerYear { get; init; } = 300;

    // The defaults are those of a petrol car that takes 8 litres for 100 km.
    [Setting("KWH", "The energy that one of today's cars takes for a kilometre.", Min = 0, Max = 100)]
    [JsonInclude]
    internal double KwhPerKm { get; init; } = 0.71;

    [Setting("GRAMS", "The CO2 that one of today's cars emits in a kilometre.", Min = 0, Max = 100_000)]
    [JsonInclude]
    internal double Co2PerKm { get; init; } = 188;

    [Setting("KWH", "The same energy for a shared vehicle. Unless given, today's.", Min = 0, Max = 100)]
    [JsonInclude]
    internal double? SharedKwhPerKm { get; init; }

    [Setting("GRAMS", "The same CO2 for a shared vehicle. Unless given, today's.", Min = 0, Max = 100_000)]
    [JsonInclude]
    internal double? SharedCo2PerKm { get; init; }

    [Setting("ZONE", "The IANA time zone of the survey's clock, for live rentals.")]
    [JsonInclude]
    internal string TimeZone { get; init; } = "UTC";

    [Setting("DAYS", "The days of the week on which the service drives the owners' day.")]
    [JsonInclude]
    internal IReadOnlyList<DayOfWeek> Weekdays { get; init; } = Enum.GetValues<DayOfWeek>();

    /// <summary>After how many days the plan repeats. It follows from the survey, so no flag sets it.</summary>
    [JsonInclude]
    internal int Days { get; init; } = 1;

    /// <summary>The most households in a cluster, if anything limits them.</summary>
    internal int? SizeLimit() => MaxHouseholds ?? (Clusters is null ? 6 : null);

    /// <summary>These settings as a plan records them, with the values that were left open filled in.</summary>
    internal PlanSettings AsUsed(double? speed, TravelKind? travel) =>
        this with { Speed = speed, Travel = travel, MaxHouseholds = SizeLimit() };
}
