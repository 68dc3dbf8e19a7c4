namespace Svor.Model.Clustering.Savings;

/// <summary>
/// Takes one vehicle away at a time and finds new places for the households that lose theirs, by the ejection pool of Nagata and
/// Bräysy (2009) with whole households for requests and carpools for routes. An attempt that does not succeed soon is ended by giving
/// the vehicle back where it is needed, or else undone.
/// </summary>
/// <param name="block">The households.</param>
/// <param name="quota">The fewest carpools to end with; zero unless a count of clusters is set.</param>
internal sealed class VehicleSaving(Block block, int quota)
{
    private const int StepsOfAttempt = 200;
    private const int CarpoolsDrawn = 3;
    private const int FailedAttemptsPerHousehold = 3;

    private readonly Packing packing = new(block, quota);
    private readonly List<Carpool> saved = [];

    /// <summary>Searches until <paramref name="mustStop"/>, or until many attempts in a row have saved nothing.</summary>
    public List<Carpool> Run(Func<bool> mustStop)
    {
        var leastClusters = Math.Max(quota, ((block.Days.Length - 1) / block.MaxHouseholds) + 1);
        Save();
        for (var failed = 0; failed < FailedAttemptsPerHousehold * block.Days.Length && packing.Vehicles > leastClusters && !mustStop();)
        {
            var vehicles = packing.Vehicles;
            MergeTwo();
            packing.TakeVehicle(Weakest(keepClusters: packing.Carpools.Count <= leastClusters));
            if (!PlaceAll(mustStop))
            {
                GiveBack(mustStop);
            }

            packing.Carpools.ForEach(carpool => carpool.DropIdleVehicles());
            packing.Carpools.RemoveAll(carpool => carpool.Vehicles == 0);
            var feasible = packing.Waiting.Count == 0 && packing.Carpools.Count >= quota;
            failed = feasible && packing.Vehicles < vehicles ? 0 : failed + 1;
            if (feasible && packing.Vehicles <= vehicles)
            {
                Save();
            }
            else
            {
                packing.Waiting.Clear();
                Copy(saved, packing.Carpools);
            }
        }

        return packing.Carpools;
    }

    private bool PlaceAll(Func<bool> mustStop)
    {
        for (var step = 0; step < StepsOfAttempt && packing.Waiting.Count > 0 && !mustStop(); step++)
        {
            packing.PlaceNext();
        }

        return packing.Waiting.Count == 0;
    }

    /// <summary>Returns the vehicle to another place than it came from, which is how the mix of small and large fleets changes.</summary>
    private void GiveBack(Func<bool> mustStop)
    {
        var household = packing.Waiting.MaxBy(packing.VehiclesAlone);
        var needed = packing.VehiclesAlone(household);
        Carpool[] hosts = [.. packing.Carpools.Where(carpool => carpool.Vehicles == Math.Max(1, needed - 1))];
        if (needed == 1 && (hosts.Length == 0 || block.Random.Next(2) == 0))
        {
            packing.Waiting.Remove(household);
            packing.Open(household);
        }
        else if (hosts.Length > 0)
        {
            hosts[block.Random.Next(hosts.Length)].AddVehicle();
        }

        PlaceAll(mustStop);
    }

    /// <summary>Two carpools that fit in one never need more vehicles together.</summary>
    private void MergeTwo()
    {
        var small = packing.Carpools[block.Random.Next(packing.Carpools.Count)];
        var host = packing.Carpools.Find(other => other != small && other.Households.Count + small.Households.Count <= block.MaxHouseholds
            && small.Households.TrueForAll(household => block.Homes.IsNearAll(household, other.Households)));
        if (host is not null && packing.Carpools.Count > quota)
        {
            host.Absorb(small);
            packing.Carpools.Remove(small);
        }
    }

    /// <summary>Of a few carpools drawn at random, the one that loses least with a vehicle.</summary>
    private int Weakest(bool keepClusters)
    {
        int[] able = [.. Enumerable.Range(0, packing.Carpools.Count).Where(i => !keepClusters || packing.Carpools[i].Vehicles > 1)];
        return Enumerable.Range(0, CarpoolsDrawn).Select(_ => able[block.Random.Next(able.Length)]).MinBy(index =>
            packing.Carpools[index].Households.Sum(household => block.Busy[household]) / packing.Carpools[index].Vehicles);
    }

    private void Save() => Copy(packing.Carpools, saved);

    private void Copy(List<Carpool> from, List<Carpool> to)
    {
        while (to.Count < from.Count)
        {
            to.Add(new Carpool(block));
        }

        to.RemoveRange(from.Count, to.Count - from.Count);
        for (var i = 0; i < from.Count; i++)
        {
            to[i].CopyFrom(from[i]);
        }
    }
}
