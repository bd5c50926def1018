namespace CBLP.Formats.Tables.Readings;

/// <summary>The columns of a table, used or not, from left to right. At least one of them gives a size.</summary>
internal sealed class ColumnSet
{
    private readonly Column?[] _byRole = new Column?[Enum.GetValues<Role>().Length];

    public ColumnSet(IEnumerable<Column> columns)
    {
        All = [.. columns];
        Used = [.. All.Where(column => column.Role is not (null or Role.Unit))];
        Numeric = [.. Used.Where(column => column.Role!.Value.IsNumeric())];
        Sizes = [.. Numeric.Where(column => column.Role!.Value.IsSize()).OrderBy(column => column.Role)];
        foreach (var column in Used)
            _byRole[(int)column.Role!] = column;
    }

    public ImmutableArray<Column> All { get; }

    public ImmutableArray<Column> Used { get; }

    public ImmutableArray<Column> Numeric { get; }

    /// <summary>Those of cylinders come first.</summary>
    public ImmutableArray<Column> Sizes { get; }

    public Column Size => Sizes[0];

    /// <summary>Whether a row may be a box.</summary>
    public bool HasBoxes => Sizes[^1].Role!.Value.IsOfBox();

    public Column? Mass => this[Role.Mass] ?? this[Role.TotalMass];

    public Column? this[Role role] => _byRole[(int)role];

    public ColumnSet With(Column changed) => new(All.SetItem(changed.Index, changed));
}
