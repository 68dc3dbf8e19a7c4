namespace Svor.Model.Clustering.Savings;

/// <summary>A block's carpools and the households that are waiting for a place in one, with the moves that find them a place.</summary>
internal sealed class Packing
{
    private const int CarpoolsTried = 30;

    private readonly Block block;
    private readonly Carpool[] alone;

    // How often each household has found no place. Those that seldom fail are the ones to eject.
    private readonly int[] failures;
    private readonly List<int> order = [];
    private Carpool trial;
    private Carpool best;

    /// <summary>
    /// First fit, starting with the households that need the most vehicles and then the most time. The first <paramref name="quota"/>
    /// of them each start a carpool.
    /// </summary>
    public Packing(Block block, int quota)
    {
        this.block = block;
        trial = new Carpool(block);
        best = new Carpool(block);
        alone = [.. block.Days.Select(_ => new Carpool(block))];
        failures = [.. block.Days.Select(_ => 1)];
        foreach (var (household, carpool) in alone.Index())
        {
            carpool.AddWithVehicles(household);
        }

        foreach (var household in Enumerable.Range(0, alone.Length).OrderByDescending(h => (alone[h].Vehicles, block.Busy[h])))
        {
            if (Carpools.Count < quota || !TryJoin(household))
            {
                Open(household);
            }
        }
    }

    public List<Carpool> Carpools { get; } = [];

    public List<int> Waiting { get; } = [];

    public int Vehicles => Carpools.Sum(carpool => carpool.Vehicles);

    /// <summary>Gives a household a carpool of its own.</summary>
    public void Open(int household)
    {
        Carpools.Add(new Carpool(block));
        Carpools[^1].CopyFrom(alone[household]);
    }

    public int VehiclesAlone(int household) => alone[household].Vehicles;

    /// <summary>Takes a vehicle from a carpool. The households that no longer fit wait.</summary>
    public void TakeVehicle(int index)
    {
        var carpool = Carpools[index];
        order.Clear();
        order.AddRange(carpool.Households.OrderByDescending(household => failures[household]));
        carpool.Reset(carpool.Vehicles - 1);
        Waiting.AddRange(order.Where(household => !carpool.TryAdd(household)));
        if (carpool.Vehicles == 0)
        {
            Carpools.RemoveAt(index);
        }
    }

    /// <summary>Finds the last waiting household a place, if need be in place of others, who then wait.</summary>
    public void PlaceNext()
    {
        var household = Waiting[^1];
        Waiting.RemoveAt(Waiting.Count - 1);
        if (!TryJoin(household))
        {
            failures[household]++;
            Displace(household);
        }
    }

    private bool TryJoin(int household)
    {
        var start = block.Random.Next(Carpools.Count);
        block.Inserter.Work += 10 + Carpools.Count;
        for (var i = 0; i < Carpools.Count; i++)
        {
            var carpool = Carpools[(start + i) % Carpools.Count];
            if (carpool.Households.Count < block.MaxHouseholds && block.Homes.IsNearAll(household, carpool.Households)
                && carpool.MightTake(household) && carpool.TryAdd(household))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Of some carpools, enters the one whose ejected households have failed least often.</summary>
    private void Displace(int household)
    {
        var start = block.Random.Next(Carpools.Count);
        var tried = 0;
        var chosen = -1;
        var least = int.MaxValue;
        for (var i = 0; i < Carpools.Count && tried < CarpoolsTried; i++)
        {
            var index = (start + i) % Carpools.Count;
            var carpool = Carpools[index];
            if (carpool.Vehicles < alone[household].Vehicles - 1 || !IsNearAny(household, carpool))
            {
                continue;
            }

            tried += carpool.Vehicles < alone[household].Vehicles ? 0 : 1;
            OrderByFailures(carpool);
            if (Reroute(carpool, household, least) is { } cost)
            {
                (chosen, least, best, trial) = (index, cost, trial, best);
            }

            if (Swap(carpool, household, least) is { } swapCost)
            {
                (chosen, least, best, trial) = (index, swapCost, trial, best);
            }
        }

        if (chosen < 0)
        {
            Waiting.Insert(0, household);
            return;
        }

        Waiting.AddRange(Carpools[chosen].Households.Except(best.Households));
        (Carpools[chosen], best) = (best, Carpools[chosen]);
    }

    private bool IsNearAny(int household, Carpool carpool)
    {
        foreach (var member in carpool.Households)
        {
            if (block.Homes.AreNear(household, member))
            {
                return true;
            }
        }

        return carpool.Households.Count == 0;
    }

    /// <summary>Lists the members for <see cref="Reroute"/> and <see cref="Swap"/>, those that have failed most often first.</summary>
    private void OrderByFailures(Carpool carpool)
    {
        order.Clear();
        order.AddRange(carpool.Households);
        order.Sort((a, b) => (failures[b], a).CompareTo((failures[a], b)));
    }

    /// <summary>Routes a carpool afresh in the trial, the newcomer first. The failures of those left out, if below the bound.</summary>
    private int? Reroute(Carpool carpool, int household, int bound)
    {
        if (order.Count == block.MaxHouseholds && failures[order[^1]] >= bound)
        {
            return null;
        }

        trial.Reset(carpool.Vehicles);
        var cost = trial.TryAdd(household) ? 0 : bound;
        for (var i = 0; i < order.Count && cost < bound; i++)
        {
            var stays = trial.Households.Count < block.MaxHouseholds && block.Homes.AreNear(household, order[i]) && trial.TryAdd(order[i]);
            cost += stays ? 0 : failures[order[i]];
        }

        return cost < bound ? cost : null;
    }

    /// <summary>
    /// Puts the newcomer in the place of one member in the trial, keeping the routes. That member's failures, if below the bound.
    /// </summary>
    private int? Swap(Carpool carpool, int household, int bound)
    {
        for (var i = order.Count - 1; i >= 0 && failures[order[i]] < bound; i--)
        {
            trial.CopyFrom(carpool);
            if (trial.TryRemove(order[i]) && block.Homes.IsNearAll(household, trial.Households) && trial.TryAdd(household))
            {
                return failures[order[i]];
            }
        }

        return null;
    }
}
