using Svor.Model.Demand;
using Svor.Model.Travel;

namespace Svor.Model.Clustering.Savings;

/// <summary>
/// Packs households' days into as few vehicles as it can, judged by real routes. Blocks of neighbours are searched apart, each for work
/// in proportion to its size, so time is linear in the households and no result depends on the number of threads.
/// </summary>
internal static class SavingsClustering
{
    private const double WorkPerHousehold = 250_000;
    private const double ShiftWorkPerHousehold = 2_000_000;

    // For shifted days, the shares of the remaining time that go to the survey's day and then to the search. The rest is for the trial.
    private const double ShareOfSurveyDay = 0.2;
    private const double ShareOfShiftSearch = 0.85;

    /// <summary>
    /// The positions of each cluster's households among the members, whose essential parties are <paramref name="days"/>.
    /// </summary>
    public static List<List<int>> Groups(
        Household[] members, Party[][] days, ITravelModel travel, ClusterSettings clustering, ClusterLimits limits, RunContext run)
    {
        var (settings, shift) = (clustering.Fleet!, clustering.Shift);
        var random = new SeededRandom((ulong)settings.Seed);
        var mostParties = shift > 0 ? ShiftedConflicts.MostRequests : int.MaxValue;
        var blocks = Block.Split([.. Enumerable.Range(0, members.Length)], members, days, mostParties)
            .Select(part => (Members: part, Random: random.Fork())).ToArray();
        var groups = new List<List<int>>[blocks.Length];
        var quotas = Quotas(limits.Count ?? 0, [.. blocks.Select(block => block.Members.Length)]);
        var progress = new Lock();
        var done = 0;
        run.ForEach(blocks.Length, index =>
        {
            var part = blocks[index].Members;
            var deadline = run.Deadline?.Share(1 / Math.Ceiling((double)(blocks.Length - index) / run.Threads));
            groups[index] = part.Length <= 1 ? [[.. part]] : Search(part, quotas[index], blocks[index].Random, deadline);
            lock (progress)
            {
                run.Progress?.Invoke(new StageProgress(Stage.Clustering, done += part.Length, members.Length));
            }
        });

        // Joining never needs more vehicles, so clusters beyond the count are shared out among their neighbours.
        var homes = new Homes(members, limits.RadiusKm, travel);
        return ExactCount.Reach([.. groups.SelectMany(found => found)], limits, homes, homes.MetresToFarthest, run.Cancellation);

        List<List<int>> Search(int[] part, int quota, SeededRandom choices, Deadline? deadline)
        {
            Party[][] own = [.. part.Select(i => days[i])];
            var block = new Block([.. part.Select(i => members[i])], own, travel, settings, limits, choices);
            var work = WorkPerHousehold * part.Length * settings.Effort;
            var until = shift > 0 ? deadline?.Share(ShareOfSurveyDay) : deadline;
            var carpools = new VehicleSaving(block, quota).Run(() =>
            {
                run.Cancellation.ThrowIfCancellationRequested();
                return until?.HasPassed ?? block.Inserter.Work >= work;
            });
            var clusters = carpools.ConvertAll(carpool => carpool.Households);
            if (shift > 0)
            {
                var rest = run with { Deadline = deadline };
                var shiftWork = ShiftWorkPerHousehold * part.Length * settings.Effort;
                var found = ShiftSearch.Improve(block, clusters, quota, shift, shiftWork, rest.Share(ShareOfShiftSearch));
                var trial = new ShiftTrial(own, travel, settings, shift);
                clusters = found == clusters || trial.NeedsMore(found, clusters, choices, rest) ? clusters : found;
            }

            return clusters.ConvertAll(cluster => cluster.ConvertAll(household => part[household]));
        }
    }

    /// <summary>Divides a count of clusters among blocks in proportion to their households.</summary>
    private static int[] Quotas(int count, int[] sizes)
    {
        var quotas = new int[sizes.Length];
        var households = sizes.Sum();
        foreach (var (block, size) in sizes.Index())
        {
            quotas[block] = size == 0 ? 0 : (int)((long)count * size / households);
            count -= quotas[block];
            households -= size;
        }

        return quotas;
    }
}
