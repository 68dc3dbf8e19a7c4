namespace Svor.Model.Fleet.Chains;

/// <summary>A job at a fixed time, which has a vehicle to itself.</summary>
/// <param name="From">The place where it starts.</param>
/// <param name="Start">When the vehicle must be there.</param>
/// <param name="To">The place where it ends.</param>
/// <param name="End">When the vehicle is free to leave that place, which is not before the start.</param>
internal readonly record struct Link(int From, int Start, int To, int End);
