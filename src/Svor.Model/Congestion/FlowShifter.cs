namespace Svor.Model.Congestion;

/// <summary>Moves a pair's flow from its slower paths to its quickest, by Newton steps over the links that they do not share.</summary>
internal sealed class FlowShifter(LinkLoads loads)
{
    private const int MostHalvings = 60;

    private readonly bool[] marked = new bool[loads.Flows.Length];
    private readonly List<int> losing = [];
    private readonly List<int> gaining = [];

    /// <summary>Returns the vehicle-seconds that the pair was losing against its quickest path.</summary>
    public double Balance(PairPaths pair)
    {
        var (quickest, least) = (pair.Paths[0], double.PositiveInfinity);
        foreach (var path in pair.Paths)
        {
            var seconds = path.Seconds(loads);
            (quickest, least) = seconds < least ? (path, seconds) : (quickest, least);
        }

        var excess = 0.0;
        foreach (var path in pair.Paths)
        {
            excess += path != quickest && path.Flow > 0 ? Shift(path, quickest) : 0;
        }

        return excess;
    }

    private double Shift(UsedPath from, UsedPath to)
    {
        Unshared(from, to, losing);
        Unshared(to, from, gaining);
        var lead = LeadAfter(0);
        if (lead <= 0)
        {
            return 0;
        }

        var (excess, slope) = (lead * from.Flow, 0.0);
        losing.ForEach(link => slope += loads.Slope(link));
        gaining.ForEach(link => slope += loads.Slope(link));
        var step = Math.Min(from.Flow, lead / slope);

        // A nearly empty link is flat where it is now and steep further on, so a full step can leave things worse than before.
        for (var halvings = 0; halvings < MostHalvings && LeadAfter(step) < -lead / 2; halvings++)
        {
            step /= 2;
        }

        from.Flow = from.Flow - step;
        to.Flow = to.Flow + step;
        losing.ForEach(link => loads.Set(link, loads.Flows[link] - step));
        gaining.ForEach(link => loads.Set(link, loads.Flows[link] + step));
        return excess;
    }

    /// <summary>How much quicker the gaining path would be, had this much flow moved to it.</summary>
    private double LeadAfter(double step)
    {
        var lead = 0.0;
        foreach (var link in losing)
        {
            lead += loads.SecondsWith(link, -step);
        }

        foreach (var link in gaining)
        {
            lead -= loads.SecondsWith(link, step);
        }

        return lead;
    }

    private void Unshared(UsedPath path, UsedPath other, List<int> links)
    {
        Mark(other, true);
        links.Clear();
        foreach (var link in path.Links)
        {
            if (!marked[link])
            {
                links.Add(link);
            }
        }

        Mark(other, false);
    }

    private void Mark(UsedPath path, bool mark)
    {
        foreach (var link in path.Links)
        {
            marked[link] = mark;
        }
    }
}
