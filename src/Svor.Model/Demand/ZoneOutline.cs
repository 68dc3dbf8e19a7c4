using NetTopologySuite.Geometries;

namespace Svor.Model.Demand;

/// <summary>The border of one of a survey's zones.</summary>
/// <param name="Zone">The zone's id.</param>
/// <param name="Shape">A polygon or several, in WGS 84: x is the longitude and y the latitude.</param>
internal sealed record ZoneOutline(string Zone, Geometry Shape);
