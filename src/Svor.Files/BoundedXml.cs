using System.Xml;

namespace Svor.Files;

/// <summary>
/// XML on its way to a parser, which holds each text whole and every element that is open. So an endless text, or endless nesting,
/// is caught in the bytes.
/// </summary>
internal sealed class BoundedXml(Stream xml, int longestText) : ReadingStream(xml)
{
    private const int Deepest = 10_000;

    private int line = 1;
    private int sinceTag;
    private int depth;
    private byte previous;

    public override bool CanSeek => false;

    /// <summary>Whether it was a text's length that stopped the reading.</summary>
    public bool IsTooLong => sinceTag > longestText;

    /// <exception cref="XmlException">A limit is passed.</exception>
    public override int Read(Span<byte> buffer)
    {
        var count = base.Read(buffer);
        foreach (var next in buffer[..count])
        {
            sinceTag = next == '<' ? 0 : sinceTag + 1;
            line += next == '\n' ? 1 : 0;
            if (previous == '<' && next != 0)
            {
                depth += next == '/' ? -1 : next is (byte)'?' or (byte)'!' ? 0 : 1;
            }
            else if (previous == '/' && next == '>')
            {
                depth--;
            }

            // UTF-16 has a zero beside each of these marks.
            previous = next == 0 ? previous : next;
            if (depth > Deepest || IsTooLong)
            {
                throw new XmlException("A text is too long, or elements lie too deep.", null, line, 1);
            }
        }

        return count;
    }
}
