using System.Collections.Concurrent;
using Svor.Model.Settings;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Model.Travel;

/// <summary>What a travel model needs beyond the settings: skims, or a road network. Immutable and thread-safe.</summary>
internal abstract class TravelData
{
    private ConcurrentDictionary<(double? Speed, double Detour), PeriodTravel>? byPeriod;

    public abstract TravelKind Kind { get; }

    /// <summary>Other seconds for each period of the day, from midnight on. Empty if one set stands for the whole day.</summary>
    public IReadOnlyList<TravelPeriod> Periods { get; private set; } = [];

    /// <summary>The same data with times by period. Only skims and networks have them.</summary>
    public TravelData WithPeriods(IReadOnlyList<TravelPeriod> periods)
    {
        var copy = (TravelData)MemberwiseClone();
        copy.Periods = periods;
        copy.byPeriod = new ConcurrentDictionary<(double?, double), PeriodTravel>();
        return copy;
    }

    /// <summary>The model with its periods, if it has any.</summary>
    public ITravelModel TimedModelFor(PlanSettings settingsAsUsed) => Periods.Count == 0
        ? ModelFor(settingsAsUsed)
        : byPeriod!.GetOrAdd(
            (settingsAsUsed.Speed, settingsAsUsed.Detour),
            _ => new PeriodTravel(ModelFor(settingsAsUsed), Periods, seconds => WithSeconds(seconds).ModelFor(settingsAsUsed)));

    /// <summary>The same skims or network with the seconds of one period.</summary>
    public virtual TravelData WithSeconds(float[] seconds) => throw new InvalidOperationException("Only skims and networks have periods.");

    /// <summary>The model on this data. What is costly to prepare is prepared once, and shared by all who ask.</summary>
    public abstract ITravelModel ModelFor(PlanSettings settingsAsUsed);

    /// <summary>The model in a few words for the terminal and the report, such as "skims of 25 zones from skims.omx".</summary>
    public abstract string Describe(PlanSettings settingsAsUsed);

    /// <summary>Writes all that its kind's static <c>Read(BinaryReader)</c> needs to give the very same times.</summary>
    public abstract void Write(BinaryWriter writer);
}
