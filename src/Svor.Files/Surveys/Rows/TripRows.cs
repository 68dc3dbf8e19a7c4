using System.Collections;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;

namespace Svor.Files.Surveys.Rows;

/// <summary>
/// A table's rows, packed once they are many. What a row says beyond its trip and its number, such as its day and its codes, is shared
/// with many others and kept once.
/// </summary>
/// <param name="expected">How many rows it holds before it grows.</param>
/// <param name="mostPlain">How many trips it holds as objects.</param>
internal sealed class TripRows(int expected = 0, int mostPlain = SurveyLists.MostPlain) : IReadOnlyList<TripRow>
{
    private readonly GrowingTrips trips = new(expected, mostPlain);
    private readonly List<int> numbers = new(expected);
    private readonly List<int> kindOfRow = new(expected);

    // Rows with no trip and the number zero, from which their origin's number counts.
    private readonly OrderedDictionary<TripRow, int> kinds = [];

    public IReadOnlyList<Trip> Trips => trips.All;

    public TripTally Tally { get; } = new();

    public int Count => numbers.Count;

    /// <summary>Each row's <see cref="TripRow.Number"/>.</summary>
    public IReadOnlyList<int> Numbers => numbers;

    /// <summary>The number of the row that gives each one's origin.</summary>
    public IReadOnlyList<int> OriginNumbers => kinds.Keys.All(kind => kind.OriginNumber is null)
        ? numbers
        : [.. numbers.Select((number, index) => number + (kinds.GetAt(kindOfRow[index]).Key.OriginNumber ?? 0))];

    /// <summary>The kinds of row and how many there are of each. They have no trip and no numbers.</summary>
    public IEnumerable<(TripRow Kind, int Count)> Kinds => kinds.Select(kind => (kind.Key, kind.Value));

    public TripRow this[int index] => Row(Trips[index], index);

    public static TripRows Of(IEnumerable<TripRow> rows, int expected = 0)
    {
        var all = new TripRows(expected);
        foreach (var row in rows)
        {
            all.Add(row);
        }

        return all;
    }

    public void Add(TripRow row)
    {
        kinds.TryAdd(row with { Trip = null!, Number = 0, OriginNumber = row.OriginNumber - row.Number }, 0, out var kind);
        kinds.SetAt(kind, kinds.GetAt(kind).Value + 1);
        kindOfRow.Add(kind);
        numbers.Add(row.Number);
        Tally.Add(row);
        trips.Add(row.Trip);
    }

    /// <inheritdoc cref="GrowingTrips.IdAt"/>
    public string IdAt(int index) => trips.IdAt(index);

    /// <summary>How many rows are of a kind that passes the test, which must not look at the trip or the numbers.</summary>
    public int CountKinds(Func<TripRow, bool> test) => Kinds.Sum(kind => test(kind.Kind) ? kind.Count : 0);

    public IEnumerator<TripRow> GetEnumerator() => Trips.Select(Row).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private TripRow Row(Trip trip, int index)
    {
        var kind = kinds.GetAt(kindOfRow[index]).Key;
        return kind with { Trip = trip, Number = numbers[index], OriginNumber = numbers[index] + kind.OriginNumber };
    }
}
