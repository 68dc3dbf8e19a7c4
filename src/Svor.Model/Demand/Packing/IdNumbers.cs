namespace Svor.Model.Demand.Packing;

/// <summary>
/// Numbers ids from zero in the order that they are first added. A hash table over packed text, in a third of a dictionary's memory
/// and with no object for an id. Not safe for threads.
/// </summary>
/// <param name="expected">How many ids it holds before it grows.</param>
internal sealed class IdNumbers(int expected = 0)
{
    private readonly PackedIds ids = new();

    // A slot's number counts from one, and is zero while the slot is empty.
    private (uint Hash, int Number)[] slots = new (uint, int)[16 + expected + (expected / 2)];

    // A household's rows usually follow one another.
    private (string? Id, int Number) last;

    public int Count => ids.Count;

    /// <summary>Adds the id if it is new.</summary>
    public int NumberOf(string id)
    {
        TryAdd(id, out var number);
        return number;
    }

    /// <summary>Null for an id that was never added.</summary>
    public int? Find(string id)
    {
        if (id != last.Id)
        {
            last = (id, slots[SlotOf(id, HashOf(id))].Number);
        }

        return last.Number == 0 ? null : last.Number - 1;
    }

    /// <summary>Whether the id is new. It has a number either way.</summary>
    public bool TryAdd(string id, out int number)
    {
        var isNew = false;
        if (id != last.Id || last.Number == 0)
        {
            var hash = HashOf(id);
            ref var slot = ref slots[SlotOf(id, hash)];
            isNew = slot.Number == 0;
            if (isNew)
            {
                ids.Add(id);
                slot = (hash, Count);
            }

            last = (id, slot.Number);
            GrowIfCrowded();
        }

        number = last.Number - 1;
        return isNew;
    }

    // .NET seeds this hash anew in each process, so no file can be made to collide. The numbers do not depend on it.
    private static uint HashOf(string id) => (uint)id.GetHashCode();

    /// <summary>The slot that holds the id, or else the empty one that would. Null matches no id.</summary>
    private int SlotOf(string? id, uint hash)
    {
        var at = (int)(((ulong)hash * (uint)slots.Length) >> 32);
        while (slots[at] is { Number: > 0 } taken && (taken.Hash != hash || id is null || ids[taken.Number - 1] != id))
        {
            at = at + 1 == slots.Length ? 0 : at + 1;
        }

        return at;
    }

    private void GrowIfCrowded()
    {
        if (4L * Count <= 3L * slots.Length)
        {
            return;
        }

        var old = slots;
        slots = new (uint, int)[2 * old.Length];
        foreach (var slot in old)
        {
            if (slot.Number > 0)
            {
                slots[SlotOf(null, slot.Hash)] = slot;
            }
        }
    }

    private sealed class PackedIds : PackedList<string>
    {
        protected override void Pack(string item, RecordWriter record) => record.Text(item);

        protected override string Unpack(RecordReader record, string? previous) => record.Text();
    }
}
