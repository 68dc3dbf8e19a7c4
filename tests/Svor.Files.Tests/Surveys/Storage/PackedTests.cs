using System.Buffers.Binary;
using ICSharpCode.SharpZipLib.BZip2;
using Svor.Files.Storage;
using Svor.Files.Tests.Tables;

namespace Svor.Files.Tests.Surveys.Storage;

public sealed class PackedTests
{
    private static readonly byte[] Trips = "id,value\na,1\nb,2\n"u8.ToArray();

    [Fact]
    public void Bzip2_in_several_streams_is_read_to_its_end_and_more_than_once()
    {
        using var source = new MemoryFolder { ["Trips.TSV.bz2"] = [.. Bzip2(Trips[..13]), .. Bzip2(Trips[13..])] }.Source();
        using var first = source.OpenTable("trips");
        using var second = source.OpenTable("trips.tsv");

        Assert.Equal(("a=1 b=2", "a=1 b=2"), (first.Pairs(), second.Pairs()));
    }

    [Fact]
    public void A_bzip2_file_cut_short_anywhere_is_refused()
    {
        var packed = Bzip2(Trips);

        Assert.All(Enumerable.Range(0, packed.Length), length =>
        {
            using var source = new MemoryFolder { ["trips.csv.bz2"] = packed[..length] }.Source();
            Assert.Contains("cannot be unpacked", Sample.Refusal(() => source.OpenTable("trips")), StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_gzip_bomb_is_refused()
    {
        var megabyte = Sample.Gzip(new byte[1 << 20]);
        using var source = new MemoryFolder { ["trips.csv.gz"] = [.. Enumerable.Repeat(megabyte, 2000).SelectMany(b => b)] }.Source();

        Assert.Contains("times its packed size", Sample.Refusal(() => source.OpenTable("trips")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_zip_bomb_is_refused_by_its_declared_size()
    {
        var zip = new MemoryFolder { ["trips.csv"] = Trips }.Zip();
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24), 1 << 30);
        using var source = SurveySource.FromZip(new MemoryStream(zip));

        Assert.Contains("times its packed size", Sample.Refusal(() => source.OpenTable("trips")), StringComparison.Ordinal);
    }

    [Fact]
    public void Litter_and_names_that_lead_out_of_a_zip_are_not_part_of_the_survey()
    {
        string[] names = [@"a\TRIPS.csv", @"a\raw\z.csv", "__MACOSX/a/._trips.csv", "a/.DS_Store", "a/~$b.xlsx", "../trips.csv", "read.me"];
        using var source = MemoryFolder.Of([.. names.Select(name => (name, "id,value"))]).Source();
        using var stream = source.OpenSeekable("raw/z.csv");

        Assert.Equal(["TRIPS.csv"], source.Names);
        Assert.Equal(8, stream.Seek(0, SeekOrigin.End));
    }

    [Fact]
    public void One_file_is_a_survey_with_the_mapping_beside_it_and_nothing_above_it()
    {
        var root = Directory.CreateTempSubdirectory("svor-");
        var folder = root.CreateSubdirectory("survey").FullName;
        string[] names = ["diary.csv", "mapping.json", "zones.csv", "../above.csv"];
        Array.ForEach(names, name => File.WriteAllBytes(Path.Join(folder, name), Trips));
        using (var source = SurveySource.FromPath(Path.Join(folder, "diary.csv")))
        {
            Assert.Equal(["diary.csv", "mapping.json"], source.Names);
            Assert.Equal(("diary.csv", "zones.csv", null), (source.SingleFile, source.FindTable("zones.csv"), source.FindTable("zones")));
            Assert.False(source.Has("../above.csv"));
        }

        root.Delete(recursive: true);
    }

    internal static byte[] Bzip2(byte[] bytes)
    {
        using var packed = new MemoryStream();
        BZip2.Compress(new MemoryStream(bytes), packed, isStreamOwner: false, level: 1);
        return packed.ToArray();
    }
}
