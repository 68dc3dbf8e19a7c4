using Svor.Files.Mappings;
using Svor.Files.Surveys.Columns;
using Svor.Model;
using Svor.Model.Demand;
using Svor.Model.Demand.Packing;

namespace Svor.Files.Surveys.Rows;

/// <summary>
/// Settles what <c>party</c> counts. Many surveys give each traveller a row with the size of the whole group, so adding the rows up
/// would count three people as nine. That shows where members travel together: their rows all have one size, which covers them all.
/// </summary>
internal static class GroupSizes
{
    // Companions report the same trip a few minutes apart.
    private const int TogetherSeconds = 10 * 60;
    private const int EnoughRows = 20;

    /// <exception cref="InputException">The column is so often 0 that it must count companions.</exception>
    public static TripRows Apply(TripRows rows, TripColumns columns, PartyMeaning? given, SurveyNotes notes)
    {
        var where = $"{columns.Fields.File}, column {columns.Party.Name}";
        var zeros = rows.CountKinds(row => row.LacksParty);
        if (given is null && zeros * (rows.Count < EnoughRows ? 2 : 4) > rows.Count && zeros > 1)
        {
            throw new InputException($"{where}: it is 0 for {Wording.Count(zeros, "trip")}, so it seems to count a traveller's " +
                """companions. If so, put {"party": "companions"} in mapping.json. Otherwise count the traveller too.""");
        }

        if (given == PartyMeaning.Row || rows.Trips.All(trip => trip.People == 1))
        {
            return rows;
        }

        var (groups, alike, anyIsWhole) = (0, 0, false);

        // For each row of a group, its people if the group counts once.
        var once = new int[rows.Count];
        foreach (var household in new HouseholdRows(rows.Trips).All)
        {
            var trips = household.ConvertAll(row => rows.Trips[row]);
            foreach (var group in Groups(trips).Where(group => group.Count > 1))
            {
                var size = trips[group[0]].People;
                var isAlike = size >= group.Count && group.TrueForAll(row => trips[row].People == size);
                groups++;
                alike += isAlike ? 1 : 0;
                anyIsWhole |= isAlike && size == group.Count;

                // Those with no row of their own go with the driver.
                var others = Math.Max(0, group.Max(row => trips[row].People) - group.Count);
                var host = group.MaxBy(row => trips[row].Mode == Mode.CarDriver);
                group.ForEach(row => once[household[row]] = row == host ? 1 + others : 1);
            }
        }

        // Rows that name no person could be whole parties, unless somewhere the size is just the number of rows.
        if (given is null && (2 * alike <= groups || !(columns.Person.Exists || anyIsWhole)))
        {
            notes.AddCount(NoteKind.Warning, where, alike, "joint trip", "whose rows each have the same party, which are added up. " +
                """If party is the size of the whole group, put {"party": "group"} in mapping.json; if not, {"party": "row"}.""");
            return rows;
        }

        var counted = TripRows.Of(
            rows.Select((row, index) => once[index] == 0 ? row : row with { Trip = row.Trip with { People = once[index] } }), rows.Count);
        notes.Add(given is null ? NoteKind.Guessed : NoteKind.Read, FormattableString.Invariant(
            $"{where}: it is read as the size of the whole group, so rows that travel together count it once: ") +
            FormattableString.Invariant($"{Riders(counted):N0} riders, not {Riders(rows):N0}.") +
            (given is null ? """ If each row stands for that many more people, put {"party": "row"} in mapping.json.""" : ""));
        return counted;
    }

    private static long Riders(TripRows rows) => rows.Trips.Sum(trip => (long)trip.People);

    /// <summary>The rows of different members of one household who go between the same places at about the same time.</summary>
    private static IEnumerable<List<int>> Groups(List<Trip> trips)
    {
        var sound = Enumerable.Range(0, trips.Count).Where(row => trips[row].Flaw is null && Start(row) is not null);
        foreach (var way in sound.GroupBy(row => (trips[row].Origin, trips[row].Destination)))
        {
            List<int> group = [];
            var persons = new HashSet<string>(StringComparer.Ordinal);
            foreach (var row in way.OrderBy(Start))
            {
                if (group.Count > 0 && Start(row) - Start(group[0]) > TogetherSeconds)
                {
                    yield return group;
                    group = [];
                    persons.Clear();
                }

                if (trips[row].PersonId is not { } person || persons.Add(person))
                {
                    group.Add(row);
                }
            }

            yield return group;
        }

        int? Start(int row) => SurveyClock.Start(trips[row]);
    }
}
