using Svor.Model.Rentals.Live;
using Svor.Pipeline.Rentals;

namespace Svor.Pipeline.Statements;

/// <summary>
/// A month's accounts. Each area pools its own cars' rentals, so what the clients pay equals the income of the households and the provider
/// in any one area as in all. Not thread-safe.
/// </summary>
internal sealed class Statement
{
    private readonly List<ServiceDate> dates = [];

    /// <summary>Those of any of its dates.</summary>
    public IEnumerable<string> Areas => dates.SelectMany(day => day.Fleet.Areas.Ids).Distinct();

    public bool HasAreas => Areas.Any(area => area != LiveArea.Whole);

    /// <summary>Takes the next date.</summary>
    public void Add(ServiceDate day) => dates.Add(day);

    /// <summary>
    /// Each area's households by id, the provider, and each client followed by its rentals. An area is settled when its rows are reached.
    /// </summary>
    /// <param name="names">Clients' names, by their hashes.</param>
    /// <param name="only">The one area to settle.</param>
    /// <param name="cancellation">Ends the work by an exception.</param>
    public IEnumerable<StatementRow> Settle(IReadOnlyDictionary<string, string> names, string? only, CancellationToken cancellation)
    {
        List<StatementRow> provider = [], rentals = [];
        foreach (var area in Areas.Where(id => id == (only ?? id)))
        {
            var parts = PartsOf(area, cancellation).ToLookup(row => row.Kind);
            provider.AddRange(parts[RowKind.Provider]);
            rentals.AddRange(parts[RowKind.Rental].Select(row => row with { Area = area }));
            foreach (var own in parts[RowKind.Household].GroupBy(row => row.Id).OrderBy(one => one.Key, StringComparer.Ordinal))
            {
                yield return new(RowKind.Household, own.Key)
                {
                    Area = area,
                    Use = UseOf(own),
                    VehicleShare = own.Sum(row => row.VehicleShare),
                    KmShare = own.Sum(row => row.KmShare),
                    Income = own.Sum(row => row.Income),
                };
            }
        }

        yield return new(RowKind.Provider, null) { Use = UseOf(provider), Income = provider.Sum(row => row.Income) };
        foreach (var own in rentals.GroupBy(row => row.Client).OrderBy(one => one.Key, StringComparer.Ordinal))
        {
            var name = names.GetValueOrDefault(own.Key ?? "") ?? own.Key;
            yield return new(RowKind.Client, own.Key) { Client = name, Use = UseOf(own), RentalsPaid = own.Sum(row => row.Booking!.Price) };
            foreach (var row in own)
            {
                yield return row with { Client = name };
            }
        }
    }

    private static Use UseOf(IEnumerable<StatementRow> rows) => rows.Aggregate(default(Use), (sum, row) => sum + row.Use);

    private List<StatementRow> PartsOf(string area, CancellationToken cancellation)
    {
        List<StatementRow> parts = [];
        Period? period = null;
        foreach (var day in dates)
        {
            cancellation.ThrowIfCancellationRequested();
            if (period?.Revision != day.Fleet.Revision)
            {
                parts.AddRange(period?.Settle() ?? []);
                period = day.Fleet.Areas.Ids.Contains(area) ? new Period(day.Fleet, area, day.Fleet.Areas.Load(area)) : null;
            }

            period?.Add(day);
        }

        return [.. parts, .. period?.Settle() ?? []];
    }
}
