using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Finds the columns that give the footprints: those of cylinders, and those of boxes.</summary>
internal static class SizeColumn
{
    private const string Cause =
        "has no header that names a radius or a diameter (radius, r, diameter, d, OD, Ø) or a length and a width";

    public static void Choose(Candidates columns, IEnumerable<Row> parts, ProblemFrame frame)
    {
        var sides = new SideColumns(columns);
        DimensionsColumn.Choose(columns, parts);
        if (columns.Round is null)
            ChooseRound(columns, frame);
        sides.Choose(parts);
        columns.TakeSizeByCells(Role.Dimensions, column => DimensionsColumn.HoldsSolids(columns, column));
        if (columns.Size is null)
            throw columns.Reading.Refusal(AbsenceOfBox(columns) ?? Absence(columns));
        if (!columns.HasBoxes)
            return;

        sides.ChooseHeight();
        var round = columns.Sizes.Where(column => column.Role!.Value.IsRound() && !column.IsChosen);
        columns.RejectEach(round, column => columns.Numbers(column).Any() ? null : "it has no numbers");
    }

    /// <summary>A table may have both a radius and a diameter, which must then agree row by row.</summary>
    private static void ChooseRound(Candidates columns, ProblemFrame frame)
    {
        // A column with no number is the size only if no other can be.
        List<Column> all = [.. columns.For(Role.Diameter), .. columns.For(Role.Radius)];
        var rivals = all.FindAll(column => columns.Numbers(column).Any()) is [_, ..] filled ? filled : all;
        var least = rivals.Exists(column => columns.ScoreOf(column) >= Score.Qualified) ? Score.Qualified : 0;
        foreach (var role in (Role[])[Role.Diameter, Role.Radius])
        {
            var own = rivals.FindAll(column => columns.TitleOf(column).Role == role);
            if (own.Exists(column => columns.ScoreOf(column) >= least))
                new Contest(columns, role).Among(own, frame.Units.Length);
        }

        bool IsOfDiameters(Column column) =>
            column.Objection is null
            && columns.Numbers(column).Any()
            && columns.Cells(column).All(cell => WrittenNumber.WithRemark(cell) is null or { Symbol: Role.Diameter });
        columns.TakeSizeByCells(Role.Diameter, IsOfDiameters);
    }

    /// <returns>Null if nothing suggests that the table is one of boxes.</returns>
    private static string? AbsenceOfBox(Candidates columns)
    {
        bool HasProducts(Column column) =>
            columns.TitleOf(column).Role != Role.Name
            && columns.Cells(column).Any(cell => DimensionCell.Of(cell) is { Numbers.Length: > 1 });
        if (columns.Unused.FirstOrDefault(HasProducts) is { } products)
            return $"{Cause}; if {products} has the sides of boxes, give {products.FlagFor(Role.Dimensions)}";

        Column? Titled(Side side) => columns.Unused.FirstOrDefault(column => columns.TitleOf(column).Side == side);
        if (Titled(Side.Width) is not { Title.Length: > 1 } width)
            return null;
        var flat = Titled(Side.Height) is { } height
            ? $", {width.FlagFor(Role.Length)} {height.FlagFor(Role.Width)} for rectangles that are seen from above"
            : "";
        return $"has no length or depth to go with {width}; give --column length=TITLE{flat}, "
            + $"or {width.FlagFor(Role.Diameter)} for cylinders";
    }

    private static string Absence(Candidates columns)
    {
        var numeric = UnusedColumns.OfNumbers(columns);
        var objections = numeric
            .Where(column => column.Objection is not null)
            .Select(column => $"; {column} is not taken, as {column.Objection}");
        var round = string.Join(" or ", numeric.Select(column => column.FlagFor(Role.Diameter)));
        var sides = numeric.Where(column => columns.TitleOf(column).Role != Role.Name).ToList();
        var box = string.Join(' ', sides.Zip([Role.Length, Role.Width, Role.Height], (side, at) => side.FlagFor(at)));
        return numeric switch
        {
            [] when columns.All.Any(column => Candidates.GaugeOf(column) != null) => $"{Cause}; a gauge is no diameter",
            [] => $"{Cause}, and is not a bare list of radii",
            [var only] => $"{Cause}{string.Concat(objections)}; give {round} or {only.FlagFor(Role.Radius)}",
            _ => $"{Cause}{string.Concat(objections)}; give {round}, or the same with radius="
                + (sides.Count > 1 ? $"; for boxes, give such as {box}" : ""),
        };
    }
}
