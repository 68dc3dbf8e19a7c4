using Svor.Model.Demand;

namespace Svor.Model.Populations;

/// <summary>A surveyed household as a pattern for synthetic ones.</summary>
/// <param name="Household">As surveyed.</param>
/// <param name="Weight">Above zero.</param>
/// <param name="Trips">Those without a flaw, of every mode.</param>
/// <param name="Served">How many of them a plan serves.</param>
/// <param name="Places">Their places.</param>
/// <param name="Times">Their times.</param>
/// <param name="Seed">From the run's seed and the household's id.</param>
internal sealed record Source(Household Household, double Weight, Trip[] Trips, int Served, DayPlaces Places, DayTimes Times, ulong Seed)
{
    /// <summary>The homes that its copies are spread over. Null if it has none.</summary>
    public Lottery<Donor>? HomeCell => Places.HasHome ? Places.Visits[0].Cell : null;
}
