using System.Collections.Immutable;

namespace Svor.Pipeline.Rentals;

/// <summary>Which revision each date has. Immutable.</summary>
internal sealed record RevisionHistory(ImmutableList<Era> Eras, ImmutableDictionary<DateOnly, string> Pins)
{
    public static RevisionHistory Empty { get; } = new([], ImmutableDictionary<DateOnly, string>.Empty);

    /// <summary>Null until the log has an era.</summary>
    public string? Latest => Eras.IsEmpty ? null : Eras[^1].Revision;

    /// <summary>Null where the log does not say, and the date follows whichever revision serves.</summary>
    public string? On(DateOnly date) => Pins.GetValueOrDefault(date) ?? Eras.FindLast(era => era.From <= date)?.Revision;

    /// <summary>The revisions of this date and all later ones.</summary>
    public IEnumerable<string> From(DateOnly date) => Eras.Where(era => era.From > date).Select(era => era.Revision)
        .Concat(Pins.Where(pin => pin.Key >= date).Select(pin => pin.Value))
        .Append(Eras.FindLast(era => era.From <= date)?.Revision)
        .OfType<string>()
        .Distinct();

    public RevisionHistory With(Era era) => new(
        Eras.RemoveAll(earlier => earlier.From >= era.From).Add(era),
        Eras.IsEmpty ? Pins : Pins.RemoveRange(Pins.Keys.Where(date => date >= era.From)));

    public RevisionHistory With(Pin pin) => this with { Pins = Pins.SetItem(pin.Date, pin.Revision) };
}
