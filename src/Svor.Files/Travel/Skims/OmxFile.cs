using System.Globalization;
using PureHDF;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Settings;

namespace Svor.Files.Travel.Skims;

/// <summary>Open Matrix: an HDF5 file with square matrices under /data and, optionally, the zones' ids under /lookup.</summary>
internal static class OmxFile
{
    public static SkimMatrices Read(Stream stream, string file, PlanSettings settings, SurveyNotes notes)
    {
        try
        {
            using var omx = H5File.Open(stream, leaveOpen: true);
            var matrices = Datasets(omx.Group("data"));
            string[] names = [.. matrices.Select(matrix => matrix.Name)];
            var choice = SkimChoice.Of(file, names, settings);
            var times = matrices.FindAll(matrix => choice.Periods.Any(period => period.Name == matrix.Name));
            var distance = matrices[Array.IndexOf(names, choice.Distance(file, names, settings))];
            if (distance.Space.Dimensions is not [var size, var columns] || size != columns
                || !times.TrueForAll(time => time.Space.Dimensions.SequenceEqual([size, size])))
            {
                throw new InputException($"{file}: {choice.Time} and {distance.Name} must be square, and of one size. Choose others.");
            }

            SkimMatrix.CheckSize(file, size);
            var zones = Zones(omx.LinkExists("lookup") ? Datasets(omx.Group("lookup")) : [], size, file, notes);
            SkimMatrix.CheckZones(file, zones);
            return new SkimMatrices(choice, times.ToDictionary(time => time.Name, Matrix), Matrix(distance));

            SkimMatrix Matrix(IH5Dataset data) => new(data.Name, zones, [.. Numbers(data).Select(value => (float)value)]);
        }
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            // The library throws plain exceptions for whatever it cannot read.
            throw new InputException($"{file} is not OMX, is damaged, or is packed other than by zlib. Export it again, or as CSV.");
        }
    }

    private static List<IH5Dataset> Datasets(IH5Group group) =>
        [.. group.Children().OfType<IH5Dataset>().OrderBy(data => data.Name, StringComparer.Ordinal)];

    private static string[] Zones(List<IH5Dataset> lookups, ulong size, string file, SurveyNotes notes)
    {
        if (lookups.Count == 0)
        {
            notes.Add(NoteKind.Guessed, $"{file} has no zone mapping, so its rows are taken to be zones 1 to {size}.");
            return [.. Enumerable.Range(1, (int)size).Select(zone => zone.ToString(CultureInfo.InvariantCulture))];
        }

        // Other mappings, such as districts, repeat their values.
        var fitting = lookups.Where(lookup => lookup.Space.Dimensions.SequenceEqual([size]))
            .Select(lookup => (lookup.Name, Ids: Ids(lookup)))
            .Where(lookup => lookups.Count == 1 || lookup.Ids.Distinct().Count() == lookup.Ids.Length)
            .DistinctBy(lookup => string.Join('\n', lookup.Ids))
            .ToList();
        if (fitting is not [var (name, ids)])
        {
            throw new InputException(
                $"{file}: of the mappings {string.Join(", ", lookups.Select(lookup => lookup.Name))}, not exactly one gives each row a " +
                "zone of its own. Keep only the one that the survey uses.");
        }

        notes.Add(NoteKind.Read, $"{file}: zones are named by the mapping {Spelling.Quote(name)}.");
        return ids;
    }

    private static string[] Ids(IH5Dataset lookup) => lookup.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength
        ? [.. lookup.Read<string[]>().Select(id => id.Trim('\0', ' '))]
        : [.. Numbers(lookup).Select(id => id.ToString(CultureInfo.InvariantCulture))];

    private static IEnumerable<double> Numbers(IH5Dataset data) => (data.Type.Class, data.Type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 4) => data.Read<float[]>().Select(value => (double)value),
        (H5DataTypeClass.FloatingPoint, 8) => data.Read<double[]>(),
        (H5DataTypeClass.FixedPoint, 1) when data.Type.FixedPoint.IsSigned => data.Read<sbyte[]>().Select(value => (double)value),
        (H5DataTypeClass.FixedPoint, 1) => data.Read<byte[]>().Select(value => (double)value),
        (H5DataTypeClass.FixedPoint, 2) when data.Type.FixedPoint.IsSigned => data.Read<short[]>().Select(value => (double)value),
        (H5DataTypeClass.FixedPoint, 2) => data.Read<ushort[]>().Select(value => (double)value),
        (H5DataTypeClass.FixedPoint, 4) => data.Read<int[]>().Select(value => (double)value),
        (H5DataTypeClass.FixedPoint, 8) => data.Read<long[]>().Select(value => (double)value),
        _ => throw new InvalidDataException(),
    };
}
