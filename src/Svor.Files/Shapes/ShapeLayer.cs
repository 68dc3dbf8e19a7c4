using NetTopologySuite.Geometries;

namespace Svor.Files.Shapes;

/// <summary>The features of a GeoJSON file or a shapefile, in the file's own coordinates.</summary>
/// <param name="File">The name for messages.</param>
/// <param name="Features">In the file's order.</param>
/// <param name="Crs">The coordinate system that the file names, as written.</param>
internal sealed record ShapeLayer(string File, IReadOnlyList<ShapeFeature> Features, string? Crs);

/// <summary>One shape and what the file says of it.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Shape">Null if it has none that can be read.</param>
/// <param name="Properties">Those that are not empty, by name in any case.</param>
internal sealed record ShapeFeature(int Number, Geometry? Shape, IReadOnlyDictionary<string, string> Properties);
