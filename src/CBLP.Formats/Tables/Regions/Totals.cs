using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>Which of a row's numbers are the sums of some rows of objects.</summary>
/// <param name="Rows">How many rows are summed.</param>
/// <param name="Filled">How many numbers the row has.</param>
/// <param name="Plain">The roles whose number is the sum of their column.</param>
/// <param name="Weighted">Those whose number is the sum over all copies.</param>
internal sealed record SumMatch(int Rows, int Filled, IReadOnlyList<Role> Plain, IReadOnlyList<Role> Weighted)
{
    public int Count => Plain.Union(Weighted).Count();

    public bool HasSize => Plain.Concat(Weighted).Any(role => role.IsSize());

    public bool HasMass => Plain.Concat(Weighted).Any(role => role.IsMass());

    /// <summary>Whether it takes each mass for that of all copies in its row.</summary>
    public bool IsOfLines => Plain.Except(Weighted).Contains(Role.Mass);

    /// <summary>One row's count is often that of the next.</summary>
    public bool IsTelling => HasSize || HasMass || (Plain.Contains(Role.Count) && Rows > 1);

    public bool IsComplete => Rows > 1 && Count == Filled && (HasSize || HasMass);

    /// <summary>Too much for chance, even among small whole numbers.</summary>
    public bool IsStriking => IsComplete && Count > 1 && (Rows > 2 || Weighted.Except(Plain).Any());
}

/// <summary>Sums the rows of objects as they come: all, those since a total, and those since a heading.</summary>
internal sealed class Totals(ColumnSet columns, DecimalMarks marks)
{
    private const double Agreement = 1e-3;
    private const double MostRounding = 0.02;

    private readonly Column[] _summed = [.. columns.Numeric.Where(column => column.Role is not (Role.X or Role.Y))];
    private readonly List<Sums> _scopes = [new(), new(), new()];
    private double _smallestSize = double.PositiveInfinity;

    public int Rows => _scopes[0].Rows;

    public double LargestSize { get; private set; }

    public void Add(Row row)
    {
        var count = marks.NumberIn(row, columns[Role.Count]) ?? 1;
        foreach (var column in _summed)
        {
            var value = marks.NumberIn(row, column) ?? (column.Role == Role.Count ? 1 : 0);
            foreach (var sums in _scopes)
            {
                sums.Plain[(int)column.Role!] += value;
                sums.Weighted[(int)column.Role!] += column.Role == Role.Count ? value : count * value;
            }
        }

        var size = marks.SizeIn(row) ?? 0;
        (_smallestSize, LargestSize) = (Math.Min(_smallestSize, size), Math.Max(LargestSize, size));
        _scopes.ForEach(sums => sums.Rows++);
    }

    public void AfterHeading() => _scopes[2] = new Sums();

    public void AfterTotal() => (_scopes[1], _scopes[2]) = (new Sums(), new Sums());

    /// <summary>Whether it is the least, the largest, the number or the mean of the sizes, as its label says.</summary>
    public bool IsStatistic(string label, double? value)
    {
        var (all, size) = (_scopes[0], (int)columns.Size.Role!);
        var copies = Math.Max(Rows, all.Plain[(int)Role.Count]);
        double[] statistics = label.ToLowerInvariant()[..3] switch
        {
            "min" or "sma" => [_smallestSize],
            "max" or "lar" => [LargestSize],
            "cou" => [Rows, copies],
            _ => [all.Plain[size] / Rows, all.Weighted[size] / copies],
        };
        return value is { } given && Array.Exists(statistics, statistic => IsSum(given, statistic));
    }

    /// <summary>Against the scope that it fits best.</summary>
    public SumMatch Match(Row row) => _scopes.Select(sums => Match(row, sums)).MaxBy(match => match.Count)!;

    private static bool IsSum(double value, double sum) =>
        sum > 0 && Math.Abs(value - sum) <= Math.Clamp(Digits.Rounding(value), Agreement * sum, MostRounding * sum);

    private SumMatch Match(Row row, Sums sums)
    {
        var filled = _summed.Where(column => marks.NumberIn(row, column) is not null).ToList();
        var roles = filled.Select(column => column.Role!.Value).Where(role => role != Role.Dimensions);
        Role[] Matching(double[] byRole) =>
            [.. roles.Where(role => IsSum(marks.NumberIn(row, columns[role])!.Value, byRole[(int)role]))];
        return new SumMatch(sums.Rows, filled.Count, Matching(sums.Plain), Matching(sums.Weighted));
    }

    private sealed class Sums
    {
        public double[] Plain { get; } = new double[Enum.GetValues<Role>().Length];

        public double[] Weighted { get; } = new double[Enum.GetValues<Role>().Length];

        public int Rows { get; set; }
    }
}
