using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Xml;

namespace CBLP.Formats.Tables.Grids;

/// <summary>Reads the sheets of an OpenDocument spreadsheet (ODS), zipped or flat.</summary>
internal sealed class OpenDocument(XmlReader xml, OpenDocumentStyles styles, WorkbookSheets book)
{
    private const string CalcNamespace = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    /// <summary>A few bytes can ask for any number of spaces.</summary>
    private const int LongestSpace = 20;

    /// <summary>The style of a cell that names none, by column.</summary>
    private readonly List<string?> _columnStyles = [];

    public static bool IsFlat(InputFile file) =>
        file.Bytes.AsSpan(0, Math.Min(file.Bytes.Length, 200)).IndexOf("<office:document "u8) >= 0;

    /// <summary>The parts are the common styles, if they are apart, and then the content.</summary>
    public static void Read(IEnumerable<Stream> parts, WorkbookSheets book)
    {
        var styles = new OpenDocumentStyles();
        foreach (var part in parts)
        {
            using var xml = XmlParts.Open(part);
            foreach (var name in xml.Inside())
            {
                if (name == "table")
                    new OpenDocument(xml, styles, book).ReadSheet();
                else
                    styles.Read(xml);
            }
        }
    }

    private void ReadSheet()
    {
        var isVisible = !styles.Hides(xml.Attribute("style-name"));
        if (!book.Offer(xml.Attribute("name") ?? "", isVisible, Fill))
            xml.InnerText();
    }

    private void Fill(SheetBuilder sheet)
    {
        var number = 1;
        foreach (var name in xml.Inside())
        {
            if (name == "table-column")
            {
                var repeats = Math.Min(Count("number-columns-repeated"), GridLimits.MostColumns - _columnStyles.Count);
                if (xml.Attribute("visibility") == "collapse")
                    sheet.HideColumns(_columnStyles.Count, _columnStyles.Count + repeats - 1);
                _columnStyles.AddRange(Enumerable.Repeat(xml.Attribute("default-cell-style-name"), repeats));
            }
            else if (name == "table-row")
            {
                var repeats = Count("number-rows-repeated");
                var isHidden = xml.Attribute("visibility") is "collapse" or "filter";
                var cells = ReadRow(number, sheet.Merges);
                for (var copy = 0; copy < repeats && cells.Count > 0; copy++)
                    sheet.Add(number + copy, CollectionsMarshal.AsSpan(cells), isHidden);
                number = checked(number + repeats);
            }
        }
    }

    private List<Cell> ReadRow(int number, List<Merge> merges)
    {
        List<Cell> cells = [];
        var rowStyle = xml.Attribute("default-cell-style-name");
        long column = 0;
        foreach (var name in xml.Inside().Where(name => name is "table-cell" or "covered-table-cell"))
        {
            var repeats = Count("number-columns-repeated");
            var (down, across) = (Count("number-rows-spanned"), Count("number-columns-spanned"));
            var ownStyle = xml.Attribute("style-name") ?? rowStyle;
            var cell = ReadCell();

            // What a merge covers is not shown.
            if (name == "table-cell" && !cell.IsEmpty)
            {
                Cell Styled(long at) => styles.Apply(ownStyle ?? _columnStyles.ElementAtOrDefault((int)at), cell);
                for (var at = column; at < column + repeats; at++)
                    book.Place(cells, number, at, Styled(at));
                var (lastRow, lastColumn) = (int.CreateSaturating(number - 1L + down), (int)column + across - 1);
                if (down > 1 || across > 1)
                    merges.Add(new Merge(number, lastRow, (int)column, lastColumn));
            }

            column += repeats;
        }

        return cells;
    }

    private Cell ReadCell()
    {
        var isError = xml.GetAttribute("value-type", CalcNamespace) == "error";
        var (type, value, day) = (xml.Attribute("value-type"), xml.Attribute("value"), xml.Attribute("date-value"));
        var hasFormula = xml.Attribute("formula") is not null;
        var isUnsaved = hasFormula && (value ?? day) is null && type is null or "float" && xml.IsEmptyElement;
        var isNumber = double.TryParse(value, CultureInfo.InvariantCulture, out var number);
        var shown = ReadText();

        // Only LibreOffice marks an error. Other programs store a 0, and show the error as its text.
        isError |= hasFormula && shown.Text is ['#', >= 'A' and <= 'Z', ..] or ['E', 'r', 'r', ':', ..];
        return type switch
        {
            _ when isUnsaved => Cell.Error(Cell.UnsavedFormula),
            _ when isError => Cell.Error(shown.IsEmpty ? "#ERROR" : shown.Text),
            "date" => Cell.Date(day ?? shown.Text),
            "float" or "currency" when isNumber => new Cell(number),
            _ => shown,
        };
    }

    private Cell ReadText()
    {
        var (kept, struck) = (new StringBuilder(), new StringBuilder());
        var depth = xml.Depth;

        // The paragraphs that lie deeper are those of a comment.
        foreach (var _ in xml.Inside().Where(name => name == "p" && xml.Depth == depth + 1))
            ReadParagraph(kept.Append(kept.Length > 0 ? "\n" : ""), struck);
        return Cell.Corrected(kept.ToString(), struck.ToString());
    }

    private void ReadParagraph(StringBuilder kept, StringBuilder struck)
    {
        int? struckSpan = null;
        foreach (var type in xml.Nodes())
        {
            struckSpan = xml.Depth > struckSpan ? struckSpan : null;
            var text = struckSpan is null ? kept : struck;
            if (type != XmlNodeType.Element)
                text.Append(xml.Value);
            else if (xml.LocalName is "s" or "tab" or "line-break")
                text.Append(' ', Math.Min(Count("c"), LongestSpace));
            else if (styles.Strikes(xml.Attribute("style-name")))
                struckSpan ??= xml.Depth;
            if (kept.Length + struck.Length > GridLimits.LongestCell)
                throw new InvalidDataException($"a cell is over the limit of {GridLimits.LongestCell:N0} characters");
        }
    }

    private int Count(string attribute) => Math.Max(1, xml.WholeAttribute(attribute) ?? 1);
}
