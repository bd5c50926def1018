using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Model;

namespace CBLP.Formats.Tables.Values;

/// <summary>The column of an <see cref="AmountKey"/>. Problems state no unit for it, so it is not converted.</summary>
internal sealed class AmountValues : ColumnValues
{
    public AmountValues(Column column, IReadOnlyList<Row> rows, DecimalMarks marks)
        : base(column, rows, marks)
    {
        var units = rows.Select(row => WrittenNumber.Of(row[column.Index]))
            .OfType<WrittenNumber>()
            .Select(number => number.Unit);
        var hasOneUnit = units.Distinct().Count() == 1;
        for (var index = 0; index < rows.Count; index++)
            Numbers[index] = Read(rows[index], hasOneUnit);
    }

    public static ImmutableArray<(AmountKey Key, Role Role)> Roles { get; } =
    [.. Catalog.Amounts.Select(key => (key, Enum.Parse<Role>(key.Name, ignoreCase: true)))];

    private double? Read(Row row, bool hasOneUnit)
    {
        if (row[Column.Index].Text is "-" or "–" or "—" || ReadCell(row) is not var (written, value))
            return null;
        if (written.Unit is { } unit && !hasOneUnit && !IsInTitle(unit))
            Refuse(row, $"is in {Quote.Shortened(unit)}, and others are not; write the whole column in one unit");
        else if (value < 0)
            Refuse(row, $"must not be negative, but is {value}");
        else
            return value + written.Excess;
        return null;
    }

    private bool IsInTitle(string unit) => Column.Title.Split([' ', '(', ')', '[', ']', ',', '_', '/']).Contains(unit);
}
