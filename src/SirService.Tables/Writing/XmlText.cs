using System.Text;
using System.Xml;

namespace SirService.Tables.Writing;

/// <summary>Makes users' text fit for an XML document.</summary>
internal static class XmlText
{
    /// <summary>With a space for each character that XML cannot hold.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsAllowed(rune) ? rune.ToString() : " "));

    private static bool IsAllowed(Rune rune) => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value);
}
