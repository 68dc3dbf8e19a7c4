using System.IO.Compression;
using System.Text;
using Svor.Files.Plans;
using Svor.Files.Reading;
using Svor.Files.Storage;
using Svor.Files.Surveys;
using Svor.Model;
using Svor.Model.Plans;
using Svor.Model.Settings;

namespace Svor.Files.Tests;

/// <summary>Files by name, standing for a survey or a plan folder.</summary>
internal sealed class MemoryFolder : Dictionary<string, byte[]>
{
    public static MemoryFolder Of(params (string Name, string Text)[] files)
    {
        var folder = new MemoryFolder();
        Array.ForEach(files, file => folder.Put(file.Name, file.Text));
        return folder;
    }

    public static MemoryFolder Of(IEnumerable<PlanFile> files)
    {
        var folder = new MemoryFolder();
        foreach (var file in files)
        {
            using var stream = new MemoryStream();
            file.Write(stream);
            folder[file.Name] = stream.ToArray();
        }

        return folder;
    }

    public MemoryFolder Put(string name, string text)
    {
        this[name] = Encoding.UTF8.GetBytes(text);
        return this;
    }

    public string Text(string name) => Encoding.UTF8.GetString(this[name]);

    public Stream Open(string name) => TryGetValue(name, out var bytes) ? new MemoryStream(bytes) : throw new FileNotFoundException();

    public byte[] Zip(string folder = "", CompressionLevel level = CompressionLevel.NoCompression)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in this)
            {
                using var entry = zip.CreateEntry(folder + name, level).Open();
                entry.Write(bytes);
            }
        }

        return stream.ToArray();
    }

    public static SurveyInput ReadZip(byte[] zip)
    {
        using var source = SurveySource.FromZip(new MemoryStream(zip));
        return SurveyReader.Read(source);
    }

    public SurveyInput ReadSurvey() => ReadZip(Zip());

    /// <summary>The message with which the survey is refused.</summary>
    public string Refusal() => Assert.Throws<InputException>(ReadSurvey).Message;

    /// <summary>The plan folder for this survey.</summary>
    public MemoryFolder Plan(PlanSettings settings) => Of(PlanFiles.Of(Planner.Plan(ReadSurvey().Survey, settings, new RunContext())));
}
