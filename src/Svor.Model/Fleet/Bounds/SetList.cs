using System.Runtime.InteropServices;

namespace Svor.Model.Fleet.Bounds;

/// <summary>Millions of short lists of numbers, end to end in one array.</summary>
internal sealed class SetList
{
    private readonly List<int> members;
    private readonly List<int> starts;

    public SetList() => (members, starts) = ([], [0]);

    private SetList(List<int> members, List<int> starts) => (this.members, this.starts) = (members, starts);

    public int Count => starts.Count - 1;

    /// <summary>The sum of the sets' sizes.</summary>
    public int Size => members.Count;

    public ReadOnlySpan<int> this[int set] => CollectionsMarshal.AsSpan(members)[starts[set]..starts[set + 1]];

    public void Add(ReadOnlySpan<int> set)
    {
        members.AddRange(set);
        starts.Add(members.Count);
    }

    /// <summary>Keeps only the first sets.</summary>
    public void CutTo(int count)
    {
        CollectionsMarshal.SetCount(members, starts[count]);
        CollectionsMarshal.SetCount(starts, count + 1);
    }

    /// <summary>For each number below a limit, the sets that hold it.</summary>
    public SetList Transposed(int limit)
    {
        var next = new int[limit + 1];
        members.ForEach(member => next[member + 1]++);
        for (var member = 0; member < limit; member++)
        {
            next[member + 1] += next[member];
        }

        var transposed = new SetList([.. members], [.. next]);
        var holders = CollectionsMarshal.AsSpan(transposed.members);
        for (var set = 0; set < Count; set++)
        {
            foreach (var member in this[set])
            {
                holders[next[member]++] = set;
            }
        }

        return transposed;
    }
}
