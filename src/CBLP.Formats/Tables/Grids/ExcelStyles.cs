using System.Text.RegularExpressions;

namespace CBLP.Formats.Tables.Grids;

/// <summary>What the styles of an XLS or XLSX workbook make of its cells.</summary>
internal sealed partial class ExcelStyles
{
    private const int DaysFrom1900To1904 = 1462;
    private const int LastDay = 2_950_000;

    private readonly Dictionary<int, (CellMarks Marks, bool IsDate)> _used = [];

    public HashSet<int> StruckFonts { get; } = [];

    /// <summary>The number formats that are not built in.</summary>
    public Dictionary<int, string> Formats { get; } = [];

    public List<(int Font, int Format)> Styles { get; } = [];

    public bool CountsDaysFrom1904 { get; set; }

    public Cell Apply(int style, Cell cell)
    {
        if (cell.IsEmpty || cell.Marks != CellMarks.None || style >= Styles.Count)
            return cell;
        if (!_used.TryGetValue(style, out var used))
        {
            var (font, id) = Styles[style];
            var format = Formats.GetValueOrDefault(id);
            var isDate = format is null ? IsBuiltInDate(id) : DateFormat().IsMatch(format);
            used = (new CellMarks { Format = format, IsStruck = StruckFonts.Contains(font) }, isDate);
            _used[style] = used;
        }

        if (!used.IsDate || cell.Number is not (>= 0 and < LastDay and var days))
            return cell with { Marks = used.Marks };
        var date = DateTime.FromOADate(days + (CountsDaysFrom1904 ? DaysFrom1900To1904 : 0));
        return Cell.Date(date) with { Marks = used.Marks };
    }

    /// <summary>By ECMA-376, part 1, 18.8.30, with the East Asian ones.</summary>
    private static bool IsBuiltInDate(int id) =>
        id is >= 14 and <= 22 or >= 27 and <= 36 or >= 45 and <= 58 and not (48 or 49);

    /// <summary>A letter for a part of a date, outside of quotes and brackets, and before any digit.</summary>
    [GeneratedRegex("""(?i)\A(?>"[^"]*"|[\\_*].|\[[^\]]*\]|[^0#?;"\\\[dmyhsg])*[dmyhs]""")]
    private static partial Regex DateFormat();
}
