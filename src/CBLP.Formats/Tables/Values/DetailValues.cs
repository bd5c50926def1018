using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Model;

namespace CBLP.Formats.Tables.Values;

/// <summary>
/// Reads the objects' own centers of mass, their margins, the ground that they keep clear, their move costs, their
/// worth and which are required.
/// </summary>
internal sealed class DetailValues
{
    private readonly Dictionary<Role, ColumnValues> _values = [];

    /// <summary>A length with no unit of its own has that of the sizes.</summary>
    public DetailValues(IReadOnlyList<Row> rows, ColumnSet columns, Notation notation)
    {
        var unitOfSizes = columns.Size.Unit is { } unit && Units.Meters.ContainsKey(unit) ? unit : null;
        foreach (var given in columns.Used.Where(column => column.Role!.Value.IsDetail()))
        {
            var (role, column) = (given.Role!.Value, given with { IsForSomeRows = true });
            _values[role] = role switch
            {
                _ when role.IsOffset() || role.IsClearWidth() => new Measures(
                    column with
                    {
                        Unit = column.Unit ?? unitOfSizes,
                    },
                    rows,
                    notation
                ),
                Role.Worth => new WorthValues(column, rows, notation.Marks),
                Role.Required => new RequiredValues(column, rows, notation.Marks),
                _ => new PlainValues(column, rows, notation.Marks),
            };
        }
    }

    public IEnumerable<ColumnValues> All => _values.Values;

    public void Forget(Role role) => _values.Remove(role);

    /// <summary>
    /// The first column that puts a center of mass outside its object, as one from another origin would.
    /// </summary>
    /// <param name="index">The row.</param>
    /// <param name="halves">Half of the object's length, width and height; infinite where that is not known.</param>
    public Column? Outside(int index, Point3 halves) =>
        new[] { (Role.CogX, halves.X), (Role.CogY, halves.Y), (Role.CogZ, halves.Z) }
            .Where(axis => Math.Abs(At(axis.Item1, index) ?? 0) > axis.Item2)
            .Select(axis => _values[axis.Item1].Column)
            .FirstOrDefault();

    /// <exception cref="InvalidProblemException">A cylinder is given sides.</exception>
    public LayoutObject Apply(LayoutObject item, int index)
    {
        if (_values.Count == 0)
            return item;

        double Clear(Role side) => At(side, index) ?? At(Role.KeepClear, index) ?? 0;
        return item with
        {
            CenterOfMass = new Point3(At(Role.CogX, index) ?? 0, At(Role.CogY, index) ?? 0, At(Role.CogZ, index) ?? 0),
            MassMargin = At(Role.MassMargin, index) ?? 0,
            KeepClear = new KeepClear(
                Clear(Role.ClearFront),
                Clear(Role.ClearBack),
                Clear(Role.ClearLeft),
                Clear(Role.ClearRight)
            ),
            MoveCost = At(Role.MoveCost, index) ?? 1,
            Worth = At(Role.Worth, index) ?? 1,
            IsRequired = At(Role.Required, index) > 0,
        };
    }

    private double? At(Role role, int index) => _values.TryGetValue(role, out var values) ? values[index] : null;
}
