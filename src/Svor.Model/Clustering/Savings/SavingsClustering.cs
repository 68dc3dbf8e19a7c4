using Svor.Model.Demand;
using Svor.Model.Fleet;
using Svor.Model.Travel;

namespace Svor.Model.Clustering.Savings;

/// <summary>
/// Packs households' days into as few vehicles as it can, judged by real routes. Blocks of neighbours are searched apart, each for work
/// in proportion to its size, so time is linear in the households and no result depends on the number of threads.
/// </summary>
internal static class SavingsClustering
{
    private const double WorkPerHousehold = 250_000;

    /// <summary>
    /// The positions of each cluster's households among the members, whose essential parties are <paramref name="days"/>.
    /// </summary>
    public static List<List<int>> Groups(
        Household[] members, Party[][] days, ITravelModel travel, FleetSettings settings, ClusterLimits limits, RunContext run)
    {
        var random = new SeededRandom((ulong)settings.Seed);
        var blocks = Block.Split([.. Enumerable.Range(0, members.Length)], members, days)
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
            var block = new Block([.. part.Select(i => members[i])], [.. part.Select(i => days[i])], travel, settings, limits, choices);
            var work = WorkPerHousehold * part.Length * settings.Effort;
            var carpools = new VehicleSaving(block, quota).Run(() =>
            {
                run.Cancellation.ThrowIfCancellationRequested();
                return deadline?.HasPassed ?? block.Inserter.Work >= work;
            });
            return carpools.ConvertAll(carpool => carpool.Households.ConvertAll(household => part[household]));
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
