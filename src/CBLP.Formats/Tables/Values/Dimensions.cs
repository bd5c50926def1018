using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

/// <summary>A column of cells such as <c>120 x 80 x 40</c>, in the problem's units.</summary>
internal sealed class Dimensions
{
    /// <summary>For each row, what its numbers give, and the index of the first among all of the column's.</summary>
    private readonly (Role?[]? Roles, int First)[] _cells;

    public Dimensions(Column column, IReadOnlyList<Row> rows, Notation notation, TableReading reading)
    {
        _cells = new (Role?[]?, int)[rows.Count];
        List<Row> owners = [];
        List<WrittenNumber> numbers = [];
        List<int> unordered = [];
        int? reordered = null;
        foreach (var (index, row) in rows.Index().Where(row => !SizeCells.IsBlank(row.Item, column)))
        {
            var cell = DimensionCell.Of(row[column.Index]);
            if (cell?.Roles(column.Orders) is not { } roles)
            {
                reading.Refuse(Objection(row[column.Index], cell), column, row.Number);
                continue;
            }

            _cells[index] = (roles, numbers.Count);
            numbers.AddRange(cell.Numbers);
            owners.AddRange(Enumerable.Repeat(row, roles.Length));
            if (cell.Labels is [null, null, null] && !column.Orders.Any(order => order.Length == 3))
                unordered.Add(row.Number);
            if (!cell.IsRound && roles is [_, _, not Role.Height])
                reordered ??= row.Number;
        }

        Measures = new Measures(column, owners, notation, numbers);
        const string Order = "read as length x width x height; the title may state another order, as H x W x D";
        string Doubt() => $"has its own order, but the size in {RowRanges.Listed(unordered)} is {Order}";
        if (unordered.Count > 0 && reordered is not null)
            reading.Warn(Doubt(), column, reordered);
        else if (unordered.Count > 0)
            reading.Note($"is {Order}", column);
    }

    /// <summary>All numbers of all cells, one after another.</summary>
    public Measures Measures { get; }

    /// <summary>Null where the cell does not give it, or is bad.</summary>
    public double? At(Role role, int index) =>
        _cells[index] is ({ } roles, var first) && Array.IndexOf(roles, role) is >= 0 and var at
            ? Measures[first + at]
            : null;

    /// <summary>Whether all numbers of the cell were read.</summary>
    public bool IsRead(int index) =>
        _cells[index].Roles is { } roles
        && Array.TrueForAll(roles, role => role is null || At(role.Value, index) is not null);

    private static string Objection(Cell written, DimensionCell? cell) =>
        cell is { IsRound: false, Numbers.Length: 2 }
            ? $"{Quote.Of(written.Text)} is a height and one side, but a box needs two sides, and a cylinder a Ø"
            : $"must be such as 120 x 80 x 40 for a box, or Ø50 x 100 for a cylinder, but is {Quote.Of(written.Text)}";
}
