using System.IO.Compression;
using System.Security.Cryptography;
using Svor.Files.Storage;
using Svor.Model;
using Svor.Model.Settings;
using Svor.Model.Travel;
using Svor.Model.Travel.Roads;
using Svor.Model.Travel.Skims;
using Svor.Model.Travel.TimeOfDay;

namespace Svor.Files.Travel;

/// <summary>
/// travel.bin: the skims, network or curve that a plan was made on. A signature, a version byte and the SHA-256 of the rest are followed
/// by a Brotli stream of the kind's name and its own data. Brotli, unlike zlib, packs alike on every processor.
/// </summary>
internal static class TravelBin
{
    public const string Name = "travel.bin";

    // Version 2 adds periods of the day. A file without them stays at 1.
    private const byte Version = 2;

    private static ReadOnlySpan<byte> Signature => "Svor travel\n"u8;

    public static PlanFile Of(TravelData data) => new(Name, "application/octet-stream", stream => stream.Write(Pack(data)));

    public static byte[] Pack(TravelData data)
    {
        using var packed = new MemoryStream();
        using (var writer = new BinaryWriter(new BufferedStream(new BrotliStream(packed, CompressionLevel.Optimal), 1 << 16)))
        {
            writer.Write(Spelling.Of(data.Kind));
            data.Write(writer);
            WritePeriods(writer, data.Periods);
        }

        var body = packed.ToArray();
        return [.. Signature, data.Periods.Count > 0 ? Version : (byte)1, .. SHA256.HashData(body), .. body];
    }

    public static bool IsOne(Stream stream)
    {
        var start = new byte[Signature.Length];
        return stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) == start.Length && Signature.SequenceEqual(start);
    }

    /// <exception cref="InputException">It is damaged, or from a later Svor.</exception>
    public static TravelData Read(Stream stream)
    {
        var version = IsOne(stream) ? stream.ReadByte() : -1;
        if (version > Version)
        {
            throw new InputException($"{Name} has format version {version}, newer than this Svor's {Version}. Update Svor to read it.")
            {
                IsNewerFormat = true,
            };
        }

        try
        {
            var hash = new byte[SHA256.HashSizeInBytes];
            stream.ReadExactly(hash);
            using var body = new MemoryStream();
            stream.CopyTo(body);
            body.Position = 0;
            if (version < 1 || !SHA256.HashData(body).AsSpan().SequenceEqual(hash))
            {
                throw new InvalidDataException();
            }

            body.Position = 0;
            using var reader = new BinaryReader(new BufferedStream(new BrotliStream(body, CompressionMode.Decompress), 1 << 16));
            var data = ReadKind(reader);
            data = version == 1 ? data : data.WithPeriods(ReadPeriods(reader));

            // The checksum leaves the version out, and a damaged one must not drop the periods.
            return reader.BaseStream.ReadByte() < 0 ? data : throw new InvalidDataException();
        }
        catch (Exception damage) when (damage is InvalidDataException or EndOfStreamException or FormatException or ArgumentException
            or InvalidOperationException or OverflowException)
        {
            throw new InputException($"{Name} is damaged or cut short. Copy the plan folder again, or plan the survey again.");
        }
    }

    /// <summary>Whether it holds a fitted curve, which is small enough to read in order to find out.</summary>
    public static bool IsFitted(Stream stream)
    {
        var start = new byte[1024];
        var length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        try
        {
            return length < start.Length && Read(new MemoryStream(start, 0, length)) is FittedCurve;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static void WritePeriods(BinaryWriter writer, IReadOnlyList<TravelPeriod> periods)
    {
        if (periods.Count > 0)
        {
            writer.Write(periods.Count);
            writer.Write(periods[0].Seconds.Length);
        }

        foreach (var (start, seconds) in periods)
        {
            writer.Write(start);
            Array.ForEach(seconds, writer.Write);
        }
    }

    private static TravelPeriod[] ReadPeriods(BinaryReader reader)
    {
        var (count, cells) = (reader.ReadInt32(), reader.ReadInt32());
        return [.. Enumerable.Range(0, count).Select(_ =>
            new TravelPeriod(reader.ReadInt32(), [.. Enumerable.Range(0, cells).Select(_ => reader.ReadSingle())]))];
    }

    private static TravelData ReadKind(BinaryReader reader) => reader.ReadString() switch
    {
        "skims" => SkimData.Read(reader),
        "network" => RoadData.Read(reader),
        "fitted" => FittedCurve.Read(reader),
        "speeds" => SpeedProfile.Read(reader),
        var kind => throw new InputException($"{Name} holds travel data of an unknown kind, {Spelling.Quote(kind)}. Update Svor."),
    };
}
