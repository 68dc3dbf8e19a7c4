using NetTopologySuite.Geometries;
using Svor.Files.Projections;
using Svor.Files.Shapes;
using Svor.Model;
using Svor.Model.Travel;

namespace Svor.Files.Surveys.Areas;

/// <summary>Puts a layer's shapes on the globe.</summary>
internal static class ShapeProjection
{
    /// <summary>The file's own system; or else degrees, shown by null, if they can be; or else the survey's.</summary>
    /// <exception cref="InputException">There is none that fits.</exception>
    public static Projection? Of(ShapeLayer layer, Projection? surveys, SurveyNotes notes)
    {
        var inDegrees = layer.Features.All(feature => feature.Shape is not { IsEmpty: false, EnvelopeInternal: var box }
            || (GeoPoint.IsValid(box.MinY, box.MinX) && GeoPoint.IsValid(box.MaxY, box.MaxX)));
        var fault = "its coordinates are not degrees, and it has no .prj file or crs member that says what they are. " +
            """Add one, or give the system in mapping.json, as in {"crs": "EPSG:32611"}.""";
        try
        {
            // A file that was converted may still name the system that it had before.
            if (layer.Crs is not null && Projection.Parse(layer.Crs) is var own && own.InDegrees == inDegrees)
            {
                return own;
            }
        }
        catch (InputException problem) when (!layer.Crs!.Contains('[', StringComparison.Ordinal))
        {
            fault = $"{problem.Message} It goes in mapping.json as \"crs\".";
        }
        catch (InputException problem)
        {
            throw new InputException($"{layer.File}, .prj file, {problem.Message}");
        }

        if (inDegrees)
        {
            return null;
        }

        if (surveys is not { InDegrees: false })
        {
            throw new InputException($"{layer.File}: {fault}");
        }

        notes.Add(NoteKind.Guessed, $"{layer.File} names no coordinate system that Svor can use, and is read in {surveys.Name}.");
        return surveys;
    }

    /// <summary>The shape with longitudes for x and latitudes for y. Null if a corner is no place.</summary>
    public static Geometry? InDegrees(Geometry shape, Projection? projection)
    {
        var moved = shape.Copy();
        var filter = new Unprojector(projection);
        moved.Apply(filter);
        return filter.Done ? null : moved;
    }

    private sealed class Unprojector(Projection? projection) : ICoordinateSequenceFilter
    {
        /// <summary>Set at the first corner that is no place.</summary>
        public bool Done { get; private set; }

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq, int i)
        {
            var (x, y) = (seq.GetX(i), seq.GetY(i));
            var place = projection is not null ? projection.ToGeoPoint(x, y) : GeoPoint.IsValid(y, x) ? new GeoPoint(y, x) : null;
            Done |= place is null;
            seq.SetX(i, place?.Lon ?? x);
            seq.SetY(i, place?.Lat ?? y);
        }
    }
}
