using System.Text;
using System.Xml;

namespace CBLP.Formats.Tables.Grids;

/// <summary>Those styles of an OpenDocument spreadsheet that change what a cell or a sheet means.</summary>
internal sealed class OpenDocumentStyles
{
    /// <summary>In the form that Excel has, by the name of a number style.</summary>
    private readonly Dictionary<string, string> _formats = [];

    private readonly Dictionary<string, (bool IsStruck, string? NumberStyle)> _styles = [];
    private readonly Dictionary<string, CellMarks> _marks = [];
    private readonly HashSet<string> _hidden = [];

    /// <summary>Takes the current element, if it is a style.</summary>
    public void Read(XmlReader xml)
    {
        if (xml.LocalName is not ("style" or "number-style" or "text-style") || xml.Attribute("name") is not { } name)
            return;
        if (xml.LocalName != "style")
        {
            _formats[name] = ReadFormat(xml);
            return;
        }

        var style = _styles.GetValueOrDefault(xml.Attribute("parent-style-name") ?? "");
        style.NumberStyle = xml.Attribute("data-style-name") ?? style.NumberStyle;
        foreach (var properties in xml.Inside())
        {
            if (xml.Attribute("text-line-through-style") is { } line)
                style.IsStruck = line != "none";
            if (properties == "table-properties" && xml.Attribute("display") == "false")
                _hidden.Add(name);
        }

        _styles[name] = style;
    }

    public bool Hides(string? style) => style is not null && _hidden.Contains(style);

    public bool Strikes(string? style) => style is not null && _styles.GetValueOrDefault(style).IsStruck;

    public Cell Apply(string? style, Cell cell)
    {
        if (style is null || cell.Marks != CellMarks.None || !_styles.TryGetValue(style, out var known))
            return cell;
        var format = _formats.GetValueOrDefault(known.NumberStyle ?? "");
        if (!_marks.TryGetValue(style, out var marks))
            _marks[style] = marks = new CellMarks { IsStruck = known.IsStruck, Format = format };
        return cell with { Marks = marks };
    }

    /// <summary>A format with several parts refers to the one for positive numbers, which is the one that counts.</summary>
    private string ReadFormat(XmlReader xml)
    {
        var format = new StringBuilder();
        string? forPositive = null;
        foreach (var part in xml.Inside())
        {
            if (part == "text")
                format.Append('"').Append(xml.InnerText().Replace('"', '″')).Append('"');
            else if (part is "number" or "fraction" or "scientific-number")
                format.Append('0').Append(',', (xml.Attribute("display-factor") ?? "").Count('0') / 3);
            else if (part == "map" && xml.Attribute("condition") is "value()>=0" or "value()>0")
                forPositive = _formats.GetValueOrDefault(xml.Attribute("apply-style-name") ?? "");
            else if (part == "map")
                forPositive ??= "";
        }

        return forPositive ?? format.ToString();
    }
}
