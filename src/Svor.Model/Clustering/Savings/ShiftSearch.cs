namespace Svor.Model.Clustering.Savings;

/// <summary>
/// Moves and swaps a block's households between clusters, under simulated annealing, so that they need fewer vehicles on a mean shifted
/// day. It is a sample-average approximation on the days of <see cref="ShiftedConflicts"/>, which no stress test shares.
/// </summary>
internal sealed class ShiftSearch
{
    // In vehicles on a mean day.
    private const double FirstTemperature = 0.06;
    private const double LastTemperature = 0.008;

    // One household tries several places in a row, while its part of the table is in the processor's cache. Dear tries end it sooner.
    private const int TriesInRow = 50;
    private const int MostWorkInRow = 500_000;
    private const int WorkOfTry = 20;

    private readonly Block block;
    private readonly int quota;
    private readonly NeedEstimate estimate;
    private readonly List<Group> groups;
    private readonly Group[] groupOf;
    private readonly int[][] neighbours;
    private readonly DailyNeed trial = new();
    private long tries;

    private ShiftSearch(Block block, int quota, ShiftedConflicts conflicts, List<List<int>> clusters)
    {
        this.block = block;
        this.quota = quota;
        estimate = new NeedEstimate(block, conflicts);
        groups = clusters.ConvertAll(households => new Group(estimate, [.. households]));
        groupOf = [.. groups.SelectMany(group => group.Households, (group, household) => (group, household))
            .OrderBy(pair => pair.household).Select(pair => pair.group)];
        var all = Enumerable.Range(0, groupOf.Length);
        neighbours = [.. all.Select(one => all.Where(other => other == one || block.Homes.AreNear(one, other)).ToArray())];
    }

    /// <summary>Better clusters, or the same ones if none are found.</summary>
    /// <param name="block">The households.</param>
    /// <param name="clusters">Where to start.</param>
    /// <param name="quota">The fewest clusters to end with.</param>
    /// <param name="shiftMinutes">As <see cref="Demand.ShiftedDay.ShiftMinutes"/>.</param>
    /// <param name="work">The bound on work, which a deadline replaces.</param>
    /// <param name="run">The deadline and the cancellation.</param>
    public static List<List<int>> Improve(
        Block block, List<List<int>> clusters, int quota, double shiftMinutes, double work, RunContext run)
    {
        if (clusters.Count == 1 || block.MaxHouseholds == 1 || ShiftedConflicts.Of(block, shiftMinutes, run) is not { } conflicts)
        {
            return clusters;
        }

        var search = new ShiftSearch(block, quota, conflicts, clusters);
        var before = search.groups.Sum(group => group.VehicleDays);
        search.Anneal(work, run);
        return search.groups.Sum(group => group.VehicleDays) < before ? search.groups.ConvertAll(group => group.Households) : clusters;
    }

    private void Anneal(double work, RunContext run)
    {
        var deadline = run.Deadline?.Share(1);
        var household = 0;
        for (var progress = Progress(); progress < 1; progress = Progress())
        {
            run.Cancellation.ThrowIfCancellationRequested();
            var temperature = ShiftedConflicts.Days * FirstTemperature * Math.Pow(LastTemperature / FirstTemperature, progress);
            household = (household + 1) % groupOf.Length;
            for (var (i, until) = (0, estimate.Work + MostWorkInRow); i < TriesInRow && estimate.Work < until; i++)
            {
                tries++;
                TryMove(household, tolerated: (int)(-temperature * Math.Log(1 - block.Random.NextDouble())));
            }
        }

        double Progress() => deadline?.FractionUsed ?? ((estimate.Work + (WorkOfTry * tries)) / work);
    }

    /// <summary>Tries the household in a neighbour's cluster: in a free place, or in that of a member, who then takes its own.</summary>
    private void TryMove(int household, int tolerated)
    {
        var from = groupOf[household];
        var to = groupOf[neighbours[household][block.Random.Next(neighbours[household].Length)]];
        var here = from.Households.IndexOf(household);
        var there = block.Random.Next(Math.Min(to.Households.Count + 1, block.MaxHouseholds));
        var isSwap = there < to.Households.Count;
        var closes = !isSwap && from.Households.Count == 1;
        if (from == to || (closes && groups.Count <= quota) || !IsNear(household, to, there)
            || (isSwap && !IsNear(to.Households[there], from, here)))
        {
            return;
        }

        var limit = from.VehicleDays + to.VehicleDays + tolerated;
        trial.CopyFrom(to.Without(there));
        if (!estimate.TryAdd(trial, to.Households, there, household, limit - from.Without(here).VehicleDays))
        {
            return;
        }

        var entered = trial.VehicleDays;
        trial.CopyFrom(from.Without(here));
        if (isSwap && !estimate.TryAdd(trial, from.Households, here, to.Households[there], limit - entered))
        {
            return;
        }

        if (isSwap)
        {
            groupOf[to.Households[there]] = from;
        }

        from.Replace(here, isSwap ? to.Households[there] : null, trial.VehicleDays);
        to.Replace(there, household, entered);
        groupOf[household] = to;
        if (closes)
        {
            groups.Remove(from);
        }
    }

    private bool IsNear(int household, Group group, int without)
    {
        for (var i = 0; i < group.Households.Count; i++)
        {
            if (i != without && !block.Homes.AreNear(household, group.Households[i]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A cluster, with its need in the absence of each member, which is worked out when it is first asked for.</summary>
    private sealed class Group
    {
        private readonly NeedEstimate estimate;
        private readonly List<(DailyNeed Need, long Version)> needs = [];
        private long version = 1;

        public Group(NeedEstimate estimate, List<int> households)
        {
            this.estimate = estimate;
            Households = households;
            VehicleDays = Without(households.Count).VehicleDays;
        }

        public List<int> Households { get; }

        public int VehicleDays { get; private set; }

        /// <summary>The position after the last member leaves nobody out.</summary>
        public DailyNeed Without(int position)
        {
            while (needs.Count <= position)
            {
                needs.Add((new DailyNeed(), 0));
            }

            var (need, known) = needs[position];
            if (known != version)
            {
                estimate.Measure(need, Households, position);
                needs[position] = (need, version);
            }

            return need;
        }

        public void Replace(int position, int? household, int vehicleDays)
        {
            if (position < Households.Count)
            {
                Households.RemoveAt(position);
            }

            if (household is { } newcomer)
            {
                Households.Add(newcomer);
            }

            VehicleDays = vehicleDays;
            version++;
        }
    }
}
