using System.IO.Compression;
using System.Xml;

namespace CBLP.Formats.Tables.Grids;

/// <summary>The parts of an XLSX workbook, which are found by their relationships and may have any names.</summary>
internal sealed class XlsxPackage
{
    private readonly Dictionary<string, ZipArchiveEntry> _parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly string _workbook;
    private readonly Dictionary<string, string> _ofWorkbook;

    public XlsxPackage(ZipArchive zip)
    {
        foreach (var entry in zip.Entries)
            _parts[Uri.UnescapeDataString(entry.FullName).Replace('\\', '/').TrimStart('/')] = entry;
        _workbook = TargetsOf("").GetValueOrDefault("officeDocument", "xl/workbook.xml");
        _ofWorkbook = TargetsOf(_workbook);
    }

    public XmlReader OpenWorkbook() => OpenPart(_workbook) ?? throw new InvalidDataException("it has no sheets");

    /// <param name="relationship">Its id, or the last word of its type.</param>
    public XmlReader? Open(string relationship) =>
        OpenPart(_ofWorkbook.GetValueOrDefault(relationship, $"xl/{relationship}.xml"));

    private XmlReader? OpenPart(string name) =>
        _parts.TryGetValue(name, out var part) ? XmlParts.Open(part.Open()) : null;

    private Dictionary<string, string> TargetsOf(string part)
    {
        Dictionary<string, string> targets = [];
        using var xml = OpenPart($"{part.Insert(part.LastIndexOf('/') + 1, "_rels/")}.rels");
        foreach (var _ in (xml?.Inside() ?? []).Where(_ => xml!.Attribute("TargetMode") != "External"))
        {
            var address = new Uri(new Uri($"https://package/{part}"), xml!.Attribute("Target"));
            var target = Uri.UnescapeDataString(address.AbsolutePath[1..]);
            targets[xml!.Attribute("Id") ?? ""] = target;
            targets.TryAdd(xml!.Attribute("Type")?.Split('/')[^1] ?? "", target);
        }

        return targets;
    }
}
