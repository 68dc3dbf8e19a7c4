using System.Text;
using Svor.Model;

namespace Svor.Files.Tables.Workbooks;

/// <summary>A sheet's rows, read back from the plain form in which they were saved. It takes charge of closing the stream.</summary>
internal sealed class SavedRows(string file, Stream stream) : RawRows(file)
{
    private const int End = -1;
    private const int Refusal = -2;

    private readonly BinaryReader reader = new(stream, Encoding.UTF8);
    private readonly List<bool> numbers = [];
    private bool hasEnded;

    /// <summary>A refusal is saved too, so that a sheet which nobody asks for cannot stop the reading.</summary>
    public static void Save(RawRows rows, Stream stream)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        try
        {
            while (rows.Next())
            {
                writer.Write(rows.Count);
                for (var index = 0; index < rows.Count; index++)
                {
                    writer.Write(rows.IsNumber(index));
                    writer.Write(rows[index].ToString());
                }
            }

            writer.Write(End);
        }
        catch (InputException refusal)
        {
            writer.Write(Refusal);
            writer.Write(refusal.Message);
        }
    }

    public override bool IsNumber(int index) => (uint)index < (uint)Count && numbers[index];

    public override void Dispose() => reader.Dispose();

    protected override bool ReadRow()
    {
        var count = hasEnded ? End : reader.ReadInt32();
        hasEnded = count < 0;
        numbers.Clear();
        for (var index = 0; index < count; index++)
        {
            numbers.Add(reader.ReadBoolean());
            Append(reader.ReadString());
            EndCell();
        }

        return count == Refusal ? throw new InputException(reader.ReadString()) : !hasEnded;
    }
}
