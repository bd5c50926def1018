using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Model;

namespace CBLP.Formats.Tables.Values;

/// <summary>A column of lengths or of masses, in the problem's units.</summary>
internal sealed class Measures : ColumnValues
{
    /// <summary>Plain numbers within this factor of those in millimeters are unlikely to be in another unit.</summary>
    private const double SameScale = 4;

    private readonly TableUnits _units;
    private readonly string?[] _unitOfRow;
    private Row? _firstWithTolerance;

    /// <summary>Where cells have several numbers, the parts are all of those, each with its row.</summary>
    public Measures(Column column, IReadOnlyList<Row> rows, Notation notation, List<WrittenNumber>? parts = null)
        : base(column, rows, notation.Marks)
    {
        _units = notation.Units;
        _unitOfRow = new string?[rows.Count];
        if (column.Unit is { } unit && TableUnits.Objection(unit, column) is { } objection)
        {
            var advice = $"; to take the numbers as they are, give {column.FlagFor(column.Role!.Value)}";
            Refuse(null, UnitNames.IsGauge(unit) ? objection : objection + advice);
            return;
        }

        for (var index = 0; index < rows.Count; index++)
            (Numbers[index], _unitOfRow[index]) = Read(rows[index], parts?[index]);
        if (_firstWithTolerance is { } row)
            Findings.Note("a size with a tolerance or a range is taken at its upper limit", column, row.Number);

        if (column.Unit is null)
            CheckPlainNumbers();
        Convert();
    }

    /// <summary>Those that its cells are written in.</summary>
    public IReadOnlyList<string> Units { get; private set; } = [];

    private (double? Value, string? Unit) Read(Row row, WrittenNumber? part)
    {
        var isOfEachRow = Column is { Role: Role.Height or Role.Mass or Role.TotalMass, IsForSomeRows: false };
        if (isOfEachRow && row[Column.Index].IsEmpty)
            Refuse(row, "is empty");
        if (ReadCell(row, part) is not var (written, value))
            return default;
        if (Remarks.SaysEach(written.Unit))
            written = written with { Unit = null, Remark = written.Unit };
        var unit = written.Unit ?? UnitBeside(row) ?? Column.Unit;
        if (Objection(row[Column.Index], written, value, unit) is { } objection)
        {
            Refuse(row, objection);
            return default;
        }

        // The layout must have room for the largest part that the tolerance allows.
        if (written.Excess > 0 && (Column.Role == Role.Height || Column.Role!.Value.IsSize()))
        {
            _firstWithTolerance ??= row;
            value = Digits.Meant(value + written.Excess);
        }

        return (value, unit);
    }

    private string? Objection(Cell cell, WrittenNumber written, double value, string? unit)
    {
        var isCylinderAmongBoxes =
            written.Symbol == Role.Diameter && Column is { IsForSomeRows: true, Role: not Role.Radius };
        if (written.Symbol is { } symbol && symbol != Column.Role && !isCylinderAmongBoxes)
            return $"{Quote.Of(cell.Text)} is a {symbol.Spelled()}, but the column gives the {Column.Role?.Spelled()}";
        if (Column.Role == Role.Mass && Remarks.SaysTotal(written.Remark))
            return $"{Quote.Of(cell.Text)} is for all copies, but the column gives the mass of one";
        if (Column.Role == Role.TotalMass && Remarks.SaysEach(written.Remark))
            return $"{Quote.Of(cell.Text)} is for one copy, but the column gives the mass of all";
        if (unit is not null && TableUnits.Objection(unit, Column) is { } unknown)
            return unknown;
        if (cell.Number is not null && written.Unit is not null && (Column.Unit ?? unit) != unit)
            return $"is shown in {unit}, but its column is in {Column.Unit}";
        if (written.IsFraction && (unit ?? _units.Stated(Column)) is "mm" or "cm" && written.Unit is null)
            return $"\"{cell.Text}\" looks like inches in a metric column; write its unit after it";
        if (value is >= Limits.MinMagnitude and <= Limits.MaxMagnitude)
            return null;
        try
        {
            _ = Column.Role!.Value switch
            {
                var role when role is Role.X or Role.Y || role.IsOffset() => Require.Finite(value, ""),
                var role when role.IsClearWidth() => Require.NotNegative(value, ""),
                _ => Require.Positive(value, ""),
            };
            return null;
        }
        catch (InvalidProblemException fault)
        {
            return fault.Cause;
        }
    }

    /// <summary>One cell with a unit among plain numbers is often the exception, which says nothing of them.</summary>
    private void CheckPlainNumbers()
    {
        int[] Where(bool hasUnit) =>
            [.. Enumerable.Range(0, Rows.Count).Where(at => Numbers[at] > 0 && _unitOfRow[at] is not null == hasUnit)];
        if (Where(hasUnit: true) is not [var first, ..] marked || Where(hasUnit: false) is not [_, ..] plain)
            return;

        var unit = _unitOfRow[first]!;
        var (least, most) = (marked.Min(at => Numbers[at]), marked.Max(at => Numbers[at]));
        var isOneScale = plain.All(at => Numbers[at] >= least / SameScale && Numbers[at] <= most * SameScale);
        var isUsual = unit == _units.Target(Column) || (unit == "mm" && _units.Target(Column) is null);
        var assumed = _units.Stated(Column)
            ?? (isOneScale && isUsual && marked.All(at => _unitOfRow[at] == unit) ? unit : null);
        var others = RowRanges.Listed([.. plain.Select(at => Rows[at].Number).Distinct()]);
        var advice = $"put theirs in the column's title, or give it with {TableUnits.FlagFor(Column)}";
        if (assumed is null)
            Refuse(Rows[first], $"is in {unit}, but there is no unit for {others}; {advice}");
        else if (marked.Any(at => _unitOfRow[at] != assumed))
            Findings.Warn($"some cells have a unit; {assumed} is assumed for {others}", Column);
    }

    private void Convert()
    {
        Units = [.. _unitOfRow.OfType<string>().Distinct()];
        foreach (var unit in Column.Unit is { } own ? [own] : Units)
        {
            if (_units.Admit(unit, Column) is { } objection)
                Refuse(Rows.Where((_, at) => _unitOfRow[at] == unit).FirstOrDefault(), objection);
        }

        if (_units.Target(Column) is not { } target || Units.All(unit => unit == target))
            return;
        Findings.Note($"converted from {string.Join(" and ", Units.Except([target]))} to {target}", Column);
        for (var index = 0; index < Rows.Count; index++)
        {
            if (_unitOfRow[index] is { } unit && unit != target)
                Numbers[index] = Digits.Meant(Numbers[index]!.Value * UnitNames.Ratio(unit, target));
        }
    }
}
