namespace Svor.Model.Travel.Roads;

/// <summary>Vehicles an hour from one node of a road network to another, by the nodes' numbers.</summary>
internal readonly record struct NodeDemand(int Origin, int Destination, double Vehicles);
