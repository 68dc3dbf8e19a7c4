using System.IO.Hashing;
using System.Runtime.InteropServices;
using Svor.Files.Areas;
using Svor.Files.Plans;
using Svor.Model;
using Svor.Model.Travel;
using static System.FormattableString;

namespace Svor.Files.Verification;

/// <summary>
/// Checks a plan in areas, of which it holds a few at a time. Each keeps every rule as a plan of its own, together they are the whole
/// of the tables, they share no id, and the summary is their sum.
/// </summary>
internal sealed class JoinRules(AreaIndex index, Func<string, Stream> open)
{
    private const string Rule = "areas";

    private readonly List<Violation> violations = [];
    private readonly Evidence evidence = new();

    // Hashes stand for the ids, at eight bytes each. Among 30 million, two are alike by chance in one plan of 40,000.
    private readonly Dictionary<string, List<ulong>> ids = [];

    public IReadOnlyList<Violation> Check()
    {
        violations.AddRange(PlanFiles.TableNames.Select(FaultInRanges).OfType<string>().Select(text => new Violation(Rule, text)));
        if (violations.Count > 0)
        {
            return violations;
        }

        var json = PlanReader.ReadSummary(open);
        var (settings, _) = SummaryJson.Read(json);
        var travel = PlanReader.ReadTravel(open, settings.Travel);
        foreach (var area in AreaLanes.InOrder(index.Areas.Count, new RunContext(), (area, _) => CheckArea(area, travel)))
        {
            violations.AddRange(area.Violations);
            evidence.Add(area.Evidence);
            foreach (var (kind, hashes) in area.Ids)
            {
                ids.TryAdd(kind, []);
                ids[kind].AddRange(hashes);
            }
        }

        foreach (var (kind, all) in ids)
        {
            all.Sort();
            if (all.Zip(all.Skip(1)).Count(pair => pair.First == pair.Second) is > 0 and var repeats)
            {
                violations.Add(
                    new Violation("reference", Invariant($"{kind} has {Wording.Count(repeats, "value")} in more than one area.")));
            }
        }

        return violations.Count > 0 ? violations : [.. SumRules.Check(json, [.. index.Areas.Select(area => area.Summary)], evidence)];
    }

    private static ulong[] Hashes(IEnumerable<string> ids) =>
        [.. ids.Distinct(StringComparer.Ordinal).Select(id => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(id.AsSpan())))];

    private string? FaultInRanges(string table)
    {
        using var file = PlanReader.Open(open, table);
        var end = 0L;
        while (file.ReadByte() is >= 0 and var letter && ++end > 0 && letter != '\n')
        {
            // The first area starts where the header ends.
        }

        foreach (var rows in index.Areas.Select(area => area.Tables.GetValueOrDefault(table)))
        {
            file.Position = Math.Max(0, end + (rows?.Length ?? 0) - 1);
            if (rows?.Offset != end || file.ReadByte() != '\n')
            {
                end = -1;
                break;
            }

            end += rows.Length;
        }

        return end == file.Length ? null
            : $"The rows of {table} are not where {AreaIndex.Name} says, so one of the two was changed. Use the files as Svor wrote them.";
    }

    private Checked CheckArea(int area, TravelData? travel)
    {
        try
        {
            var plan = PlanReader.ReadWithCosts(index.Folder(area, AreaIndex.Seeking(open)), travel);
            var audit = PlanVerifier.Audited(plan);
            var prefix = $"{index.Areas[area].Id}-";
            foreach (var id in plan.Stops.Select(stop => stop.VehicleId).Distinct()
                .Where(id => !id.StartsWith(prefix, StringComparison.Ordinal)))
            {
                audit.Fail(Rule, $"Vehicle {id} has an id that does not start with its area's.");
            }

            return new Checked(
                audit.Violations.ConvertAll(found => found with { Text = $"Area {index.Areas[area].Id}: {found.Text}" }),
                audit.Evidence,
                [
                    ("trip_id", Hashes(plan.Trips.Select(trip => trip.Id))),
                    ("household_id", Hashes(plan.Households.Select(household => household.Id))),
                    ("cluster_id", Hashes(plan.Clusters.Select(cluster => cluster.Id))),
                    ("party_id", [.. plan.Stops.Select(stop => (ulong)stop.PartyId).Distinct()]),
                ]);
        }
        catch (InputException damage)
        {
            var where = $"Area {index.Areas[area].Id}, whose rows are counted from its first as row 2";
            return new Checked([.. damage.Problems.Select(problem => new Violation("format", $"{where}: {problem}"))], new Evidence(), []);
        }
    }

    private sealed record Checked(List<Violation> Violations, Evidence Evidence, (string Kind, ulong[] Hashes)[] Ids);
}
