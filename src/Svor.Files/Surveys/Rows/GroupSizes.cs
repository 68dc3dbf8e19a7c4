using Svor.Files.Mappings;
using Svor.Files.Surveys.Columns;
using Svor.Model;
using Svor.Model.Demand;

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
    public static void Apply(List<TripRow> rows, TripColumns columns, PartyMeaning? given, SurveyNotes notes)
    {
        var where = $"{columns.Fields.File}, column {columns.Party.Name}";
        var zeros = rows.Count(row => row.LacksParty);
        if (given is null && zeros * (rows.Count < EnoughRows ? 2 : 4) > rows.Count && zeros > 1)
        {
            throw new InputException($"{where}: it is 0 for {Wording.Count(zeros, "trip")}, so it seems to count a traveller's " +
                """companions. If so, put {"party": "companions"} in mapping.json. Otherwise count the traveller too.""");
        }

        if (given == PartyMeaning.Row || rows.TrueForAll(row => row.Trip.People == 1))
        {
            return;
        }

        var groups = Groups(rows).Where(group => group.Count > 1).ToList();
        var alike = groups.FindAll(group =>
            group.TrueForAll(row => rows[row].Trip.People == rows[group[0]].Trip.People && rows[row].Trip.People >= group.Count));

        // Rows that name no person could be whole parties, unless somewhere the size is just the number of rows.
        var arePersons = columns.Person.Exists || alike.Exists(group => rows[group[0]].Trip.People == group.Count);
        if (given is null && (2 * alike.Count <= groups.Count || !arePersons))
        {
            notes.AddCount(NoteKind.Warning, where, alike.Count, "joint trip", "whose rows each have the same party, which are added up. " +
                """If party is the size of the whole group, put {"party": "group"} in mapping.json; if not, {"party": "row"}.""");
            return;
        }

        var before = rows.Sum(row => (long)row.Trip.People);
        groups.ForEach(group => CountOnce(rows, group));
        notes.Add(given is null ? NoteKind.Guessed : NoteKind.Read, FormattableString.Invariant(
            $"{where}: it is read as the size of the whole group, so rows that travel together count it once: ") +
            FormattableString.Invariant($"{rows.Sum(row => (long)row.Trip.People):N0} riders, not {before:N0}.") +
            (given is null ? """ If each row stands for that many more people, put {"party": "row"} in mapping.json.""" : ""));
    }

    /// <summary>Those with no row of their own go with the driver.</summary>
    private static void CountOnce(List<TripRow> rows, List<int> group)
    {
        var others = Math.Max(0, group.Max(row => rows[row].Trip.People) - group.Count);
        var host = group.MaxBy(row => rows[row].Trip.Mode == Mode.CarDriver);
        group.ForEach(row => rows[row] = rows[row] with { Trip = rows[row].Trip with { People = row == host ? 1 + others : 1 } });
    }

    /// <summary>The rows of different members of a household who go between the same places at about the same time.</summary>
    private static IEnumerable<List<int>> Groups(List<TripRow> rows)
    {
        var sound = Enumerable.Range(0, rows.Count).Where(row => rows[row].Trip.Flaw is null && Start(row) is not null);
        foreach (var way in sound.GroupBy(row => (rows[row].Trip.HouseholdId, rows[row].Trip.Origin, rows[row].Trip.Destination)))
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

                if (rows[row].Trip.PersonId is not { } person || persons.Add(person))
                {
                    group.Add(row);
                }
            }

            yield return group;
        }

        int? Start(int row) => SurveyClock.Start(rows[row].Trip);
    }
}
