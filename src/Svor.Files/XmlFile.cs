using System.Text;
using System.Xml;

namespace Svor.Files;

/// <summary>Opens a user's XML in the encoding that it declares. The DOCTYPE is passed over, so nothing is fetched or expanded.</summary>
internal static class XmlFile
{
    /// <summary>The stream stays the caller's to close.</summary>
    public static XmlReader Open(Stream stream)
    {
        // Without this, .NET knows no Windows code page.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return XmlReader.Create(new BoundedXml(stream, Limits.RowLength), new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            IgnoreWhitespace = true,
        });
    }
}
