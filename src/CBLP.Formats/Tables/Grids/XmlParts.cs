using System.Globalization;
using System.Xml;

namespace CBLP.Formats.Tables.Grids;

/// <summary>Streams through the XML of a workbook. Names are compared without their namespaces.</summary>
internal static class XmlParts
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        IgnoreComments = true,
        CloseInput = true,
    };

    public static XmlReader Open(Stream stream)
    {
        var xml = XmlReader.Create(stream, Settings);
        xml.MoveToContent();
        return xml;
    }

    /// <summary>Stops at each node inside the current element, at any depth.</summary>
    public static IEnumerable<XmlNodeType> Nodes(this XmlReader xml)
    {
        if (xml.IsEmptyElement)
            yield break;
        for (var depth = xml.Depth; xml.Read() && xml.Depth > depth; )
            yield return xml.NodeType;
    }

    /// <summary>Likewise at each element, and gives its name.</summary>
    public static IEnumerable<string> Inside(this XmlReader xml) =>
        xml.Nodes().Where(type => type == XmlNodeType.Element).Select(_ => xml.LocalName);

    /// <summary>Passes over all that is inside the current element, and gives its text.</summary>
    public static string InnerText(this XmlReader xml) =>
        xml.Nodes().Aggregate("", (text, _) => text.Length < GridLimits.LongestCell ? text + xml.Value : text);

    public static string? Attribute(this XmlReader xml, string name)
    {
        string? value = null;
        while (value is null && xml.MoveToNextAttribute())
            value = xml.LocalName == name ? xml.Value : null;
        xml.MoveToElement();
        return value;
    }

    public static int? WholeAttribute(this XmlReader xml, string name) =>
        int.TryParse(xml.Attribute(name), CultureInfo.InvariantCulture, out var number) && number >= 0 ? number : null;
}
