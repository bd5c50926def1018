using CBLP.Formats.Tables.Readings;
using CBLP.Model;

namespace CBLP.Formats.Tables.Values;

/// <summary>How a table writes its numbers, and the problem that they are for.</summary>
internal sealed record Notation(DecimalMarks Marks, TableUnits Units, ProblemFrame Frame);

/// <summary>Brings a table's measures to the problem's units, or where it states none, to the table's first.</summary>
internal sealed class TableUnits(ProblemFrame frame)
{
    private readonly List<(string Unit, Column Column)> _met = [];

    public Units Units =>
        new(frame.Units.Length ?? First(UnitNames.IsLength), frame.Units.Mass ?? First(UnitNames.IsMass));

    public static string FlagFor(Column column) => $"--{KindOf(column)}-unit";

    /// <summary>Why a column cannot be in this unit; null if it can.</summary>
    public static string? Objection(string unit, Column column)
    {
        var known = IsLength(column) ? Units.Meters : Units.Kilograms;
        var advice = UnitNames.IsGauge(unit)
            ? "a wire's gauge is not its overall diameter"
            : $"these are {string.Join(", ", known.Keys)}";
        return known.ContainsKey(unit) ? null : $"{Quote.Of(unit)} is not a known unit of {KindOf(column)}; {advice}";
    }

    /// <summary>The problem's own unit for what the column holds.</summary>
    public string? Stated(Column column) => IsLength(column) ? frame.Units.Length : frame.Units.Mass;

    /// <summary>That, or else the first that the table has.</summary>
    public string? Target(Column column) => IsLength(column) ? Units.Length : Units.Mass;

    /// <summary>Takes note of a unit that a column has.</summary>
    /// <returns>Why it cannot be converted; null if it can.</returns>
    public string? Admit(string unit, Column column)
    {
        _met.Add((unit, column));
        var first = _met.Find(met => IsLength(met.Column) == IsLength(column));

        // The problem's own figures could be in either of the two.
        var hasFigures = IsLength(column) ? frame.StatesLengths : frame.StatesMasses;
        return hasFigures && Stated(column) is null && unit != Target(column)
            ? $"is in {unit}, but {first.Column} has {first.Unit}, "
                + $"and the problem states no unit to convert to; give it \"units\", or give {FlagFor(column)}"
            : null;
    }

    /// <summary>For a column that turns out not to be used.</summary>
    public void Forget(Column column) => _met.RemoveAll(met => met.Column == column);

    private string? First(Func<string, bool> isOfKind) => _met.Find(met => isOfKind(met.Unit)).Unit;

    private static bool IsLength(Column column) =>
        column.Role is { } role && (role.IsLength() || role.IsOffset() || role.IsClearWidth());

    private static string KindOf(Column column) => IsLength(column) ? "length" : "mass";
}
