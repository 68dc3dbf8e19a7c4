using Svor.Files.Tables.Numbers;

namespace Svor.Files.Mappings;

/// <summary>How several cells make one id.</summary>
/// <param name="Separator">What stands between them, which may be nothing.</param>
/// <param name="Widths">For each part, the width to which zeros pad it. Empty for no padding.</param>
internal sealed record IdJoin(string Separator, IReadOnlyList<int> Widths)
{
    private const int Widest = 40;

    public static IdJoin Hyphens { get; } = new("-", []);

    /// <summary>Reads all of an id's object but its parts, of which there are so many.</summary>
    public static IdJoin Read(MappingObject id, int parts)
    {
        var widths = id["widths"] is null ? [] : Array.ConvertAll(id.Texts("widths"), NumberOrNegative);
        if (widths.Length > 0 && (widths.Length != parts || widths.Any(width => width is < 0 or > Widest)))
        {
            id.Reject("widths", $"must give each part a whole number from 0 to {Widest}, as in [2, 3, 6].");
        }

        return new IdJoin(id["separator"] is null ? Hyphens.Separator : id.Text("separator") ?? "", widths);

        static int NumberOrNegative(string text) => NumberText.Plain(text) is { } number && double.IsInteger(number) ? (int)number : -1;
    }

    public string Join(IEnumerable<string> parts) => string.Join(
        Separator, Widths.Count == 0 ? parts : parts.Zip(Widths, (part, width) => NumberText.WithoutPointZero(part).PadLeft(width, '0')));
}
