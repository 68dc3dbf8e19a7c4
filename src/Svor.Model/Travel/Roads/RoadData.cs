using Svor.Model.Settings;

namespace Svor.Model.Travel.Roads;

/// <summary>A road network to plan on. It is prepared when first used, and a plan stores it prepared.</summary>
internal sealed class RoadData : TravelData
{
    private readonly Lazy<RoadMap> map;
    private readonly Lazy<HubLabels> labels;

    /// <param name="network">The roads.</param>
    /// <param name="name">Their file, for messages.</param>
    public RoadData(RoadNetwork network, string name = "the network")
        : this(network, name, new Lazy<RoadMap>(() => new RoadMap(network, name)))
    {
    }

    private RoadData(RoadNetwork network, string name, Lazy<RoadMap> map, int[]? order = null, Hierarchy? stored = null)
    {
        Network = network;
        Name = name;
        this.map = map;
        labels = new Lazy<HubLabels>(() => new HubLabels(stored ?? Contraction.Of(Map.Vertices, Map.Arcs(network.Links), order)));
    }

    public RoadNetwork Network { get; }

    public string Name { get; }

    public override TravelKind Kind => TravelKind.Network;

    /// <exception cref="InputException">The network has no coordinates, or no connected part.</exception>
    public RoadMap Map => map.Value;

    public static RoadData Read(BinaryReader reader)
    {
        var name = reader.ReadString();
        var network = reader.ReadNetwork();
        var hierarchy = Hierarchy.Read(reader);
        var data = new RoadData(network, name, new Lazy<RoadMap>(() => new RoadMap(network, name)), stored: hierarchy);
        return hierarchy.Order.Order().SequenceEqual(Enumerable.Range(0, data.Map.Vertices))
            ? data
            : throw new InvalidDataException("The hierarchy is not of this network.");
    }

    /// <summary>The node that a place snaps to, and the access leg. Places that share a node reach each other off the network.</summary>
    public RoadAccess Access(GeoPoint place) => Map.Access(place);

    /// <summary>The same roads with a new time for each link. The snapping and the order of contraction carry over.</summary>
    public RoadData WithLinkSeconds(double[] seconds)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(seconds.Length, Network.Links.Count, nameof(seconds));
        if (!seconds.All(time => time >= 0))
        {
            throw new ArgumentOutOfRangeException(nameof(seconds), "A link's time is zero or more.");
        }

        var network = Network with { Links = [.. Network.Links.Select((link, i) => link with { Seconds = seconds[i] })] };
        return new RoadData(network, Name, map, labels.Value.Hierarchy.Order);
    }

    public override TravelData WithSeconds(float[] seconds) => WithLinkSeconds(Array.ConvertAll(seconds, time => (double)time));

    public override ITravelModel ModelFor(PlanSettings settingsAsUsed) => new RoadTravel(
        Map,
        labels.Value,
        settingsAsUsed.Speed ?? throw new ArgumentException("Settings as used have a speed.", nameof(settingsAsUsed)),
        settingsAsUsed.Detour);

    public override string Describe(PlanSettings settingsAsUsed) =>
        FormattableString.Invariant($"quickest paths on {Network.Links.Count:N0} road links from {Name}")
        + (Periods.Count > 0 ? ", by time of day" : "");

    public override void Write(BinaryWriter writer)
    {
        writer.Write(Name);
        writer.WriteNetwork(Network);
        labels.Value.Hierarchy.Write(writer);
    }
}
