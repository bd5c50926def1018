using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

/// <summary>A cylinder's radius or a box's sides, with the height if the row gives one.</summary>
internal readonly record struct Outline(double? Radius, (double Length, double Width)? Sides, double? Height);

/// <summary>Tells boxes from cylinders. A row with a diameter is a cylinder, and its other sizes must agree.</summary>
internal sealed class Outlines(ColumnSet columns, Outlines.Lookup valueAt, Dimensions? dimensions, TableReading reading)
{
    public const string LyingAdvice = "a cylinder stands upright, so write one that is lying as a box";

    /// <summary>The number in a role's own column.</summary>
    public delegate double? Lookup(Role role, int index);

    /// <summary>The radius is what the columns of radii and diameters give.</summary>
    /// <returns>Null if the row has a fault.</returns>
    public Outline? Read(Row row, int index, double? radius)
    {
        bool IsRead(Role role) =>
            role == Role.Dimensions ? dimensions!.IsRead(index) : valueAt(role, index) is not null;
        if (columns.Sizes.Any(column => !SizeCells.IsBlank(row, column) && !IsRead(column.Role!.Value)))
            return null;

        var (height, heightInCell) = (valueAt(Role.Height, index), dimensions?.At(Role.Height, index));
        if (height is { } own && heightInCell is { } other && !Digits.Agree(own, other))
            return Disagreement(row, Role.Height, Role.Dimensions);
        height ??= heightInCell;

        var sizes = SizesIn(row, index, radius);
        var diameter = sizes.FindIndex(size => size.Gives == Role.Diameter);
        var shape = columns[Role.Shape] is { } shapes ? ShapeNames.Of(row[shapes.Index].Text) : null;
        if (shape == Shape.Sphere && sizes.Count > 0)
            height ??= sizes[0].Value;
        if (diameter >= 0 && shape == Shape.Box)
            return Contradiction(row, $"{columns[sizes[diameter].Column]} makes the row a cylinder");
        if (diameter >= 0)
            return Cylinder(row, sizes, sizes[diameter], height);

        shape ??= sizes is [var only] && columns[only.Column]!.MayBeDiameter ? Shape.Cylinder : Shape.Box;
        return shape != Shape.Box && sizes.Count > 0 ? CylinderOfSides(row, sizes, height) : Box(row, sizes, height);
    }

    private List<Size> SizesIn(Row row, int index, double? radius)
    {
        Role Marked(Role side) => (columns[side] is { } own ? WrittenNumber.Of(row[own.Index])?.Symbol : null) ?? side;
        var across = dimensions?.At(Role.Diameter, index) ?? 2 * dimensions?.At(Role.Radius, index);
        (Role Column, Role Gives, double? Value)[] sizes =
        [
            (valueAt(Role.Diameter, index) is null ? Role.Radius : Role.Diameter, Role.Diameter, 2 * radius),
            (Role.Length, Marked(Role.Length), valueAt(Role.Length, index)),
            (Role.Dimensions, Role.Length, dimensions?.At(Role.Length, index)),
            (Role.Width, Marked(Role.Width), valueAt(Role.Width, index)),
            (Role.Dimensions, Role.Width, dimensions?.At(Role.Width, index)),
            (Role.Dimensions, Role.Diameter, across),
        ];
        var given = sizes.Where(size => size.Value is not null);
        return [.. given.Select(size => new Size(size.Column, size.Gives, size.Value!.Value))];
    }

    private Outline? Cylinder(Row row, List<Size> sizes, Size diameter, double? height)
    {
        // As in a table with no boxes, its length is its height if it has no other.
        var length = sizes.FindIndex(size => size is { Column: Role.Length, Gives: Role.Length });
        var fits = length >= 0 && (height is null || Digits.Agree(height.Value, sizes[length].Value));
        if (fits && columns[Role.Length]!.MayBeHeight)
        {
            if (height is null && diameter.Column == Role.Width)
                reading.Warn($"is taken for the height; {LyingAdvice}", columns[Role.Length], row.Number);
            height ??= sizes[length].Value;
            sizes.RemoveAt(length);
        }

        var other = sizes.FindIndex(size => !Digits.Agree(size.Value, diameter.Value));
        if (other < 0)
            return new Outline(diameter.Value / 2, null, height);
        if (sizes[other].Gives == Role.Diameter)
            return Disagreement(row, sizes[other].Column, diameter.Column);
        var allBoxes = diameter.Column.IsRound() ? $", or give {diameter.Column.FlagForNone()} if all are boxes" : "";
        var cause =
            $"gives a box's {sizes[other].Gives.Spelled()}, but {columns[diameter.Column]} makes the row a cylinder";
        return Refuse(row, sizes[other].Column, $"{cause}; empty the cells that do not apply{allBoxes}; {LyingAdvice}");
    }

    /// <summary>Its diameter stands where the boxes have their sides.</summary>
    private Outline? CylinderOfSides(Row row, List<Size> sides, double? height)
    {
        if (height is null && sides is [{ Column: Role.Dimensions } across, { Column: Role.Dimensions } upward])
            return new Outline(across.Value / 2, null, upward.Value);
        if (sides.Count == 1 && columns.Size.Role!.Value.IsRound())
            return Refuse(row, columns.Size.Role.Value, "is empty, but the row is a cylinder");
        return sides.TrueForAll(side => Digits.Agree(side.Value, sides[0].Value))
            ? new Outline(sides.Max(side => side.Value) / 2, null, height)
            : Contradiction(row, "the row's length and width differ");
    }

    private Outline? Box(Row row, List<Size> sizes, double? height)
    {
        if (sizes.Count == 0)
            return Refuse(row, columns.Size.Role!.Value, "is empty; give the row a size, or leave it out with --rows");
        var lengths = sizes.FindAll(size => size.Gives == Role.Length);
        var widths = sizes.FindAll(size => size.Gives == Role.Width);
        var lacking = lengths.Count == 0 ? Role.Length : Role.Width;
        const string Rule = "a box needs a length and a width, and a cylinder a diameter";
        if (lengths.Count == 0 || widths.Count == 0)
            return Refuse(row, lacking, $"gives no {lacking.Spelled()}; {Rule}");
        if (Array.Find([lengths, widths], alike => !Digits.Agree(alike[0].Value, alike[^1].Value)) is { } differing)
            return Disagreement(row, differing[0].Column, differing[^1].Column);
        return new Outline(null, (lengths[0].Value, widths[0].Value), height);
    }

    private Outline? Disagreement(Row row, Role first, Role second)
    {
        string Quoted(Role role) => Quote.Of(row[columns[role]!.Index].Text);
        var advice = $"correct one, or give {first.FlagForNone()} or {second.FlagForNone()}";
        return Refuse(row, first, $"{Quoted(first)} disagrees with {Quoted(second)} in {columns[second]}; {advice}");
    }

    private Outline? Contradiction(Row row, string fact)
    {
        var said = Quote.Of(row[columns[Role.Shape]!.Index].Text);
        return Refuse(row, Role.Shape, $"says {said}, but {fact}; correct one, or give {Role.Shape.FlagForNone()}");
    }

    private Outline? Refuse(Row row, Role role, string cause)
    {
        reading.Refuse(cause, columns[role], row.Number);
        return null;
    }

    /// <summary>A diameter, a length or a width, with the role of the column that it stands in.</summary>
    private readonly record struct Size(Role Column, Role Gives, double Value);
}
