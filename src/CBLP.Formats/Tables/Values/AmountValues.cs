using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Model;

namespace CBLP.Formats.Tables.Values;

/// <summary>The column of an <see cref="AmountKey"/>. Problems state no unit for it, so its title's counts.</summary>
internal sealed class AmountValues : ColumnValues
{
    private readonly AmountKey _key;

    /// <summary>Where several tables are read, the first one's title gives the unit.</summary>
    public AmountValues(AmountKey key, Column column, Column first, IReadOnlyList<Row> rows, DecimalMarks marks)
        : base(column, rows, marks)
    {
        _key = key;
        var units = rows.Where(row => SizeCells.IsFilled(row[column.Index])).Select(UnitOf).Distinct().ToList();
        var target = UnitInTitle(first) ?? (units is [var only] ? only : null);
        for (var index = 0; index < rows.Count; index++)
            Numbers[index] = Read(rows[index], target);
    }

    public static ImmutableArray<(AmountKey Key, Role Role)> Roles { get; } =
    [.. Catalog.Amounts.Select(key => (key, Enum.Parse<Role>(key.Name, ignoreCase: true)))];

    private double? Read(Row row, string? target)
    {
        if (row[Column.Index].Text is "-" or "–" or "—" || ReadCell(row) is not var (written, value) || value == 0)
            return null;
        var unit = UnitOf(row);
        if (value < 0)
            Refuse(row, $"must not be negative, but is {value}");
        else if (unit is null || unit == target)
            return value + written.Excess;
        else if (_key.Units.TryGetValue(unit, out var size) && target is not null)
            return Digits.Meant((value + written.Excess) * size / _key.Units[target]);
        else
            Refuse(row, $"is in {Quote.Shortened(unit)}, and others are not; {Advice}");
        return null;
    }

    private string Advice => $"put the limits' unit in the title, and use only {string.Join(", ", _key.Units.Keys)}";

    private string? UnitOf(Row row) =>
        WrittenNumber.WithRemark(row[Column.Index])?.Unit ?? UnitBeside(row) ?? UnitInTitle(Column);

    private string? UnitInTitle(Column column) =>
        Array.Find(column.Title.Split(' ', '(', ')', '[', ']', ',', '_', '/'), _key.Units.ContainsKey);
}
