using Svor.Pipeline.Rentals;

namespace Svor.Pipeline.Statements;

/// <summary>A month's accounts. What the clients pay equals the income of the households and the provider. Not thread-safe.</summary>
internal sealed class Statement
{
    private readonly List<Period> periods = [];

    /// <summary>Takes the next date.</summary>
    public void Add(ServiceDate day)
    {
        if (periods.Count == 0 || periods[^1].Revision != day.Fleet.Revision)
        {
            periods.Add(new Period(day.Fleet));
        }

        periods[^1].Add(day);
    }

    /// <summary>The households by id, the provider, and each client followed by its rentals.</summary>
    /// <param name="names">Clients' names, by their hashes.</param>
    public List<StatementRow> Settle(IReadOnlyDictionary<string, string> names)
    {
        var parts = periods.SelectMany(period => period.Settle()).ToLookup(row => row.Kind);
        List<StatementRow> rows =
        [
            .. parts[RowKind.Household].GroupBy(row => row.Id).OrderBy(one => one.Key, StringComparer.Ordinal)
                .Select(own => new StatementRow(RowKind.Household, own.Key)
                {
                    Use = UseOf(own),
                    VehicleShare = own.Sum(row => row.VehicleShare),
                    KmShare = own.Sum(row => row.KmShare),
                    Income = own.Sum(row => row.Income),
                }),
            new(RowKind.Provider, null) { Use = UseOf(parts[RowKind.Provider]), Income = parts[RowKind.Provider].Sum(row => row.Income) },
        ];
        foreach (var own in parts[RowKind.Rental].GroupBy(row => row.Client).OrderBy(one => one.Key, StringComparer.Ordinal))
        {
            var name = names.GetValueOrDefault(own.Key ?? "") ?? own.Key;
            rows.Add(new(RowKind.Client, own.Key) { Client = name, Use = UseOf(own), RentalsPaid = own.Sum(row => row.Booking!.Price) });
            rows.AddRange(own.Select(row => row with { Client = name }));
        }

        return rows;
    }

    private static Use UseOf(IEnumerable<StatementRow> rows) => rows.Aggregate(default(Use), (sum, row) => sum + row.Use);
}
