using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Model;

namespace CBLP.Formats.Tables.Values;

/// <summary>The fourth stage: reads the objects' cells. A column with bad cells is dropped if it can be.</summary>
internal sealed class TableValues
{
    private readonly IReadOnlyList<Row> _rows;
    private readonly ProblemFrame _frame;
    private readonly TableReading _reading;
    private readonly Dictionary<Role, ColumnValues> _values = [];
    private readonly Dictionary<string, ImmutableArray<int>?> _shelfLists = [];
    private readonly AngleLists _angleLists;
    private readonly Dimensions? _dimensions;
    private readonly DetailValues _details;

    /// <summary>For each row, in a table that has boxes; null for a row with a fault.</summary>
    private readonly Outline?[]? _outlines;

    public TableValues(IReadOnlyList<Row> rows, ColumnSet columns, Notation notation, TableReading reading)
    {
        _rows = rows;
        _frame = notation.Frame;
        _reading = reading;
        _angleLists = new AngleLists(notation.Marks);
        Columns = columns;

        // The size comes first, as its unit is the one that the others are converted to.
        foreach (var column in columns.Numeric.OrderBy(column => !column.Role!.Value.IsSize()))
        {
            reading.Cancellation.ThrowIfCancellationRequested();
            var role = column.Role!.Value;
            if (role == Role.Dimensions)
                _dimensions = new Dimensions(column, rows, notation, reading);
            ColumnValues values = role switch
            {
                Role.Count => new Counts(column, rows, notation.Marks),
                Role.Dimensions => _dimensions!.Measures,
                _ => new Measures(column, rows, notation),
            };
            if (values.Findings.FaultCount == 0 || IsNeeded(column))
            {
                Keep(values);
                continue;
            }

            Drop(column, values.Findings.Faults[0] with { Column = null });
            notation.Units.Forget(column);
        }

        foreach (var (key, role) in AmountValues.Roles.Where(amount => columns[amount.Role] is not null))
        {
            var first = reading.Headers.Select(header => header.Columns[role]).FirstOrDefault() ?? columns[role]!;
            Keep(new AmountValues(key, columns[role]!, first, rows, notation.Marks));
        }

        GivesHeights = Columns[Role.Height] is not null;
        if (Columns.HasBoxes)
        {
            var outlines = new Outlines(Columns, At, _dimensions, reading);
            _outlines = [.. rows.Select((row, index) => outlines.Read(row, index, RadiusAt(index)))];
            GivesHeights = CheckHeights(_outlines);
        }

        _details = new DetailValues(rows, Columns, notation);
        KeepDetails();
        for (var index = 0; index < rows.Count; index++)
            CheckAcross(index);
    }

    /// <inheritdoc cref="TableReading.GivesHeights"/>
    public bool GivesHeights { get; }

    /// <summary>Without those that were dropped, and with the units that their cells gave.</summary>
    public ColumnSet Columns { get; private set; }

    public double CountAt(int index) =>
        Columns[Role.Name] is { StatesCounts: true } names
            ? CountCells.InName(_rows[index][names.Index].Text) ?? 1
            : At(Role.Count, index) ?? 1;

    /// <summary>Once there are no faults.</summary>
    public LayoutObject ObjectAt(int index, string name)
    {
        var outline = _outlines?[index] ?? new Outline(RadiusAt(index), null, At(Role.Height, index));
        var height = GivesHeights ? outline.Height!.Value : Math.Min(1, _frame.Container.Height);
        var mass = At(Role.Mass, index)
            ?? (At(Role.TotalMass, index) is { } total ? Digits.Meant(total / CountAt(index)) : 1);
        var item = outline.Sides is var (length, width)
            ? LayoutObject.Box(name, length, width, height, mass)
            : new LayoutObject(name, outline.Radius!.Value, height, mass);
        foreach (var (key, role) in AmountValues.Roles)
            item = At(role, index) is { } amount ? key.With(item, amount) : item;
        item = _details.Apply(item, index);
        return item with
        {
            Worth = (Columns[Role.Mass] ?? Columns[Role.TotalMass]) is { IsAlsoWorth: true } ? mass : item.Worth,
            Angles = item.IsBox ? AnglesIn(_rows[index]).Angles : [],
            Shelves = ShelvesIn(_rows[index]) ?? [],
            Position = (At(Role.X, index), At(Role.Y, index)) is ({ } x, { } y) ? (x, y) : null,
            Mount = MountIn(_rows[index]) ?? Mount.Floor,
        };
    }

    private double? At(Role role, int index) => _values.TryGetValue(role, out var values) ? values[index] : null;

    private bool IsNeeded(Column column) =>
        column.IsChosen
        || column.Role switch
        {
            Role.Height => NeedsHeights() || !_frame.TakesAnyHeight,
            Role.Mass or Role.TotalMass => _frame.NeedsMasses,
            _ => true,
        };

    private bool NeedsHeights() =>
        _frame.NeedsHeights || _rows.Any(row => MountIn(row) is Mount.Ceiling or Mount.Either);

    /// <summary>Among boxes, a row may have its height in any of several cells.</summary>
    /// <returns>Whether all rows have one.</returns>
    private bool CheckHeights(Outline?[] outlines)
    {
        var column = Columns[Role.Height];
        bool LacksHeight(int index) =>
            outlines[index] is { Height: null } && (column is null || SizeCells.IsBlank(_rows[index], column));
        int[] lacking = [.. Enumerable.Range(0, _rows.Count).Where(LacksHeight)];
        if (lacking.Length == 0)
            return true;

        // That there is no column of heights has been said once, for all rows.
        if (column is null && _dimensions is null)
            return false;

        // Among cells with three numbers, one with two may be a cylinder without its Ø.
        var cells = Columns[Role.Dimensions];
        var hasSolids = Enumerable.Range(0, _rows.Count).Any(index => _dimensions?.At(Role.Height, index) is not null);
        var isNeeded = column is null ? NeedsHeights() : IsNeeded(column);
        if (column is not null && !isNeeded && !hasSolids)
            Drop(column, new Finding("is empty", _rows[lacking[0]].Number));
        foreach (var row in lacking.Where(_ => isNeeded || hasSolids).Select(index => _rows[index]))
        {
            const string Forms = "write a box as 120 x 80 x 40, and a cylinder as Ø50 x 100";
            if (cells is not null && !SizeCells.IsBlank(row, cells) && (hasSolids || column is null))
                _reading.Refuse($"{Quote.Of(row[cells.Index].Text)} gives no height; {Forms}", cells, row.Number);
            else if (column is null)
                _reading.Refuse("has no height; that takes a column of heights", row: row.Number);
            else
                _reading.Refuse("is empty", column, row.Number);
        }

        return false;
    }

    /// <summary>A margin binds nothing, so its column is dropped if it has faults.</summary>
    private void KeepDetails()
    {
        DropCentersFromAnotherOrigin();
        foreach (var values in _details.All.ToList())
        {
            if (values is not { Column: { Role: Role.MassMargin, IsChosen: false }, Findings.FaultCount: > 0 })
            {
                values.Report(_reading);
                continue;
            }

            SetAside(values.Column, $"it has faults ({values.Findings.Faults[0] with { Column = null }})");
        }
    }

    private void DropCentersFromAnotherOrigin()
    {
        Point3 HalvesAt(int index)
        {
            var (radius, sides, height) = _outlines?[index]
                ?? new Outline(RadiusAt(index), null, At(Role.Height, index));
            var (length, width) = sides
                ?? (2 * radius ?? double.PositiveInfinity, 2 * radius ?? double.PositiveInfinity);
            return new Point3(length / 2, width / 2, height / 2 ?? double.PositiveInfinity);
        }

        Column[] offsets = [.. Columns.Used.Where(column => column.Role!.Value.IsOffset() && !column.IsChosen)];
        var stray =
            offsets.Length == 0
                ? null
                : _rows
                    .Where((_, index) => _details.Outside(index, HalvesAt(index)) is { IsChosen: false })
                    .FirstOrDefault();
        foreach (var column in stray is null ? [] : offsets)
        {
            SetAside(
                column,
                $"row {stray!.Number} has its center of mass outside the object, "
                    + "so it seems not to be measured from the middle"
            );
        }
    }

    private void SetAside(Column column, string why)
    {
        var role = column.Role!.Value;
        _details.Forget(role);
        Columns = Columns.With(column with { Role = null, Objection = why });
        _reading.Warn($"is not used, as {why}; {column.FlagFor(role)} takes it", column);
    }

    private void Keep(ColumnValues values)
    {
        _values[values.Column.Role!.Value] = values;
        values.Report(_reading);
        if (values is Measures { Units.Count: > 0 } measures)
            Columns = Columns.With(values.Column with { Unit = string.Join(", ", measures.Units) });
    }

    private void Drop(Column column, Finding fault)
    {
        Columns = Columns.With(column with { Role = null, Objection = $"it is not needed, and has faults ({fault})" });
        _reading.Note($"is not used, as the problem does not need it and it has faults ({fault})", column);
    }

    /// <summary>Of two that agree, the one with more digits is the one that was not rounded.</summary>
    private double? RadiusAt(int index)
    {
        if ((At(Role.Radius, index), At(Role.Diameter, index)) is not ({ } radius, { } diameter))
            return At(Role.Radius, index) ?? At(Role.Diameter, index) / 2;
        var differ = Math.Abs(2 * radius - diameter) > 1e-6 * diameter;
        return differ && Digits.Rounding(diameter) <= Digits.Rounding(radius) ? diameter / 2 : radius;
    }

    private ImmutableArray<int>? ShelvesIn(Row row)
    {
        var text = Columns[Role.Shelves] is { } column ? row[column.Index].Text : "";
        if (!_shelfLists.TryGetValue(text, out var shelves))
            _shelfLists[text] = shelves = RuleCells.ShelvesIn(text, _frame.Container.Shelves.Length);
        return shelves;
    }

    private (ImmutableArray<double> Angles, string? Fault) AnglesIn(Row row) =>
        Columns[Role.Angles] is { } column ? _angleLists.In(row, column) : ([], null);

    private Mount? MountIn(Row row) =>
        Columns[Role.Mount] is { } column ? RuleCells.MountIn(row[column.Index].Text) : Mount.Floor;

    /// <summary>Checks what no column of numbers can by itself.</summary>
    private void CheckAcross(int index)
    {
        var row = _rows[index];
        bool IsEmpty(Role role) => Columns[role] is not { } column || row[column.Index].IsEmpty;
        string Quoted(Role role) => Quote.Of(row[Columns[role]!.Index].Text);
        void Refuse(Role role, string cause) => _reading.Refuse(cause, Columns[role], row.Number);

        if (_outlines is null && IsEmpty(Role.Radius) && IsEmpty(Role.Diameter))
            Refuse(Columns.Size.Role!.Value, "is empty; fill it in, or leave the row out with --rows");
        var round = (At(Role.Radius, index), At(Role.Diameter, index));
        if (round is ({ } radius, { } diameter) && !Digits.Agree(diameter, radius, 2))
        {
            var (radii, diameters) = (Columns[Role.Radius]!, Columns[Role.Diameter]!);
            var advice = $"give {diameters.FlagFor(Role.Diameter)} or {radii.FlagFor(Role.Radius)}";
            Refuse(Role.Diameter, $"the diameter {diameter} disagrees with the radius {radius} in {radii}; {advice}");
        }

        if (IsEmpty(Role.X) != IsEmpty(Role.Y))
            Refuse(IsEmpty(Role.X) ? Role.X : Role.Y, "is empty");
        if (_outlines?[index]?.Sides is not null && AnglesIn(row).Fault is { } fault)
            Refuse(Role.Angles, fault);
        if (MountIn(row) is null)
            Refuse(Role.Mount, $"must be floor, ceiling or either, but is {Quoted(Role.Mount)}");
        string Form() => $"from 1 to {_frame.Container.Shelves.Length}, such as \"2\", \"1 3\" or \"1-2\"";
        if (ShelvesIn(row) is null)
            Refuse(Role.Shelves, $"must list shelves {Form()}, but is {Quoted(Role.Shelves)}");
    }
}
