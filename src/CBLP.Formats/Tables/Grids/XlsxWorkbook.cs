using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml;

namespace CBLP.Formats.Tables.Grids;

/// <summary>Reads XLSX, strict or not. Each part is streamed once, so that the limits hold before it is in memory.</summary>
internal sealed class XlsxWorkbook(XlsxPackage package, WorkbookSheets book)
{
    private readonly ExcelStyles _styles = new();
    private readonly List<Cell> _strings = [];
    private bool _awaitsCalculation;

    public void Read()
    {
        List<(string Name, bool IsVisible, string Id)> sheets = [];
        using var xml = package.OpenWorkbook();
        foreach (var name in xml.Inside())
        {
            _styles.CountsDaysFrom1904 |= name == "workbookPr" && IsSet(xml, "date1904");
            _awaitsCalculation |= name == "calcPr" && IsSet(xml, "fullCalcOnLoad");
            var isVisible = xml.Attribute("state") is null or "visible";
            if (name == "sheet")
                sheets.Add((xml.Attribute("name") ?? "", isVisible, xml.Attribute("id") ?? ""));
        }

        ReadStyles();
        ReadStrings();
        foreach (var (name, isVisible, id) in sheets)
            book.Offer(name, isVisible, sheet => Fill(sheet, id));
    }

    private static bool IsSet(XmlReader xml, string attribute) => xml.GetAttribute(attribute) is "1" or "true";

    private static bool IsStrike(XmlReader xml) =>
        xml.LocalName == "strike" && xml.Attribute("val") is not ("0" or "false");

    private static (int Row, int Column) PlaceOf(string written)
    {
        var column = 0;
        var address = written.AsSpan();
        for (; address is [var letter, ..] && char.IsAsciiLetter(letter); address = address[1..])
            column = checked(26 * column + char.ToUpperInvariant(letter) - 'A' + 1);
        return (int.TryParse(address, CultureInfo.InvariantCulture, out var row) ? row : 0, column - 1);
    }

    private static Cell ReadText(XmlReader xml)
    {
        var (kept, struck) = (new StringBuilder(), new StringBuilder());
        var isStruck = false;
        foreach (var name in xml.Inside())
        {
            if (name is "r" or "strike")
                isStruck = IsStrike(xml);
            else if (name == "t")
                (isStruck ? struck : kept).Append(xml.InnerText());
            else if (name == "rPh")
                xml.InnerText();
        }

        // A control character is written as _x000D_, just as in an XML name.
        return Cell.Corrected(XmlConvert.DecodeName(kept.ToString()), struck.ToString());
    }

    private void ReadStyles()
    {
        using var xml = package.Open("styles");
        var (list, font) = ("", -1);
        foreach (var name in xml?.Inside() ?? [])
        {
            list = xml!.Depth == 1 ? name : list;
            font += name == "font" ? 1 : 0;
            if (list == "fonts" && IsStrike(xml))
                _styles.StruckFonts.Add(font);
            else if (list == "numFmts" && xml.WholeAttribute("numFmtId") is { } id)
                _styles.Formats[id] = xml.Attribute("formatCode") ?? "";
            else if (list == "cellXfs" && name == "xf")
                _styles.Styles.Add((xml.WholeAttribute("fontId") ?? 0, xml.WholeAttribute("numFmtId") ?? 0));
        }
    }

    private void ReadStrings()
    {
        using var xml = package.Open("sharedStrings");
        var limits = book.Limits.Anew();
        foreach (var _ in (xml?.Inside() ?? []).Where(name => name == "si"))
        {
            limits.Count(cells: 1);
            _strings.Add(ReadText(xml!));
        }
    }

    private void Fill(SheetBuilder sheet, string id)
    {
        using var xml = package.Open(id) ?? throw new InvalidDataException("a sheet is missing");
        var number = 0;
        foreach (var name in xml.Inside())
        {
            if (name == "col" && IsSet(xml, "hidden"))
                sheet.HideColumns((xml.WholeAttribute("min") ?? 0) - 1, (xml.WholeAttribute("max") ?? 0) - 1);
            else if (name == "mergeCell" && xml.Attribute("ref")?.Split(':').Select(PlaceOf).ToList() is [var a, var b])
                sheet.Merges.Add(new Merge(a.Row, b.Row, a.Column, b.Column));
            if (name != "row")
                continue;
            number = xml.WholeAttribute("r") ?? number + 1;
            var isHidden = IsSet(xml, "hidden") || xml.GetAttribute("ht") == "0";
            sheet.Add(number, CollectionsMarshal.AsSpan(ReadRow(xml, number)), isHidden);
        }
    }

    private List<Cell> ReadRow(XmlReader xml, int number)
    {
        List<Cell> cells = [];
        var column = -1;
        foreach (var _ in xml.Inside().Where(name => name == "c"))
        {
            column = xml.GetAttribute("r") is { } address ? PlaceOf(address).Column : column + 1;
            book.Place(cells, number, column, _styles.Apply(xml.WholeAttribute("s") ?? 0, ReadCell(xml)));
        }

        return cells;
    }

    private Cell ReadCell(XmlReader xml)
    {
        var type = xml.GetAttribute("t");
        var (hasFormula, value, inline) = (false, "", default(Cell));
        foreach (var name in xml.Inside())
        {
            hasFormula |= name == "f";
            value = name == "v" ? xml.InnerText() : value;
            inline = name == "is" ? ReadText(xml) : inline;
        }

        // A program that cannot calculate saves nothing or 0, and asks the next one to do it.
        var isUnsaved = hasFormula && (value.Length == 0 ? type != "str" : value == "0" && _awaitsCalculation);
        return type switch
        {
            _ when !inline.IsEmpty => inline,
            "e" => Cell.Error(value.Length > 0 ? value : "#ERROR"),
            _ when isUnsaved => Cell.Error(Cell.UnsavedFormula),
            _ when value.Length == 0 => default,
            "s" => _strings[int.Parse(value, CultureInfo.InvariantCulture)],
            "b" => new Cell($"{value == "1"}"),
            "d" => Cell.Date(value.Split('T')[0]),
            null or "n" when double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
                new Cell(number),
            _ => new Cell(value),
        };
    }
}
