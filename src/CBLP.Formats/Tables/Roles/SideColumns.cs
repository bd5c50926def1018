using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Roles;

/// <summary>Finds the columns of a box's length and width, if some part has no other size.</summary>
internal sealed class SideColumns
{
    /// <summary>What a length and a width may be called, the likeliest first.</summary>
    private static readonly (Side Length, Side Width)[] Pairs =
    [
        (Side.Length, Side.Width),
        (Side.Width, Side.Depth),
        (Side.Length, Side.Depth),
    ];

    private readonly Candidates _columns;

    /// <summary>By a column's index, the side that it is where its title alone does not say so.</summary>
    private readonly Dictionary<int, Side> _sides = [];

    /// <summary>Takes the columns that only look like diameters, and so comes before the search for one.</summary>
    public SideColumns(Candidates columns)
    {
        _columns = columns;
        foreach (var column in columns.Unused.Where(column => IsSmallL(columns.TitleOf(column), columns.Titles)))
            _sides[column.Index] = Side.Width;
        SettleD();
        SettleSharedColumn();
    }

    /// <summary>Whether the titles name two level sides.</summary>
    public static bool AreAmong(IReadOnlyList<Title> titles) =>
        titles.Select(title => title.Side).Where(side => side <= Side.Depth).Distinct().Count() > 1
        || titles.Any(title => IsSmallL(title, titles));

    /// <exception cref="BadTableException">The user's side has no other, or two could be one.</exception>
    public void Choose(IEnumerable<Row> parts)
    {
        var pairs = Pairs
            .Select(pair => (Lengths: Rivals(Role.Length, pair.Length), Widths: Rivals(Role.Width, pair.Width)))
            .Where(pair => pair.Lengths.Count > 0 && pair.Widths.Count > 0)
            .ToList();
        var chosen = _columns[Role.Length] ?? _columns[Role.Width];
        var other = (chosen?.Role == Role.Length ? Role.Width : Role.Length).Spelled();
        var advice = $"give --column {other}=TITLE";
        if (pairs.Count == 0 && chosen is not null)
            throw _columns.Reading.Refusal($"has no column of the {other} to go with {chosen}; {advice}");

        var best = pairs.FindIndex(pair => HasBox(pair.Lengths, pair.Widths, parts));
        if (pairs.Count == 0 || (best < 0 && chosen is null && _columns.Size is not null))
        {
            SetAside(hasPair: pairs.Count > 0);
            return;
        }

        var (lengths, widths) = pairs[Math.Max(0, best)];
        new Contest(_columns, Role.Length).Among(lengths, _columns.Size?.Unit);
        new Contest(_columns, Role.Width).Among(widths, _columns.Size?.Unit);
        foreach (var column in _columns.For(Role.Height).Where(column => SideOf(column) == Side.Length && best != 1))
            _columns.Reject(column, $"column {_columns[Role.Length]!.Letters} gives the length");
    }

    /// <summary>With no column of heights, a "Size Z" is one, or else a depth or a thickness left over.</summary>
    public void ChooseHeight()
    {
        if (_columns.IsSettled(Role.Height) || _columns.For(Role.Height).Any(at => _columns.ScoreOf(at) > Score.Hint))
            return;
        new Contest(_columns, Role.Height).Among(Titled(Side.Height));
        var depth = Titled(Side.Depth).Concat(Titled(Side.Thickness)).FirstOrDefault();
        if (_columns[Role.Height] is not null || _columns[Role.Length] is null || depth is null)
            return;
        _columns.Assign(depth, Role.Height);
        _columns.WarnOfGuess(depth, Role.Height);
    }

    private static bool Fills(Row row, List<Column> columns) =>
        columns.Exists(column => SizeCells.IsFilled(row[column.Index]));

    /// <summary>Where no cylinder uses either column, a row with one side is a box that lacks the other.</summary>
    private bool HasBox(List<Column> lengths, List<Column> widths, IEnumerable<Row> parts)
    {
        var sizes = _columns.Sizes;
        var bySize = parts.ToLookup(row => sizes.Any(size => SizeCells.NumberIn(row, size) is { Likely: not 0 }));
        var (sizeless, sized) = (bySize[false], bySize[true]);
        bool HasSide(Row row) => Fills(row, lengths) || Fills(row, widths);
        return sizeless.Any(row => Fills(row, lengths) && Fills(row, widths))
            || (sizeless.Any(HasSide) && !sized.Any(HasSide));
    }

    /// <summary>In French, L is the length and l the width.</summary>
    private static bool IsSmallL(Title title, IReadOnlyList<Title> titles) =>
        title is { Words: ["l"], Text: ['l', ..] } && titles.Any(other => other is { Words: ["l"], Text: ['L', ..] });

    private void SettleD()
    {
        if (Titled(Side.DepthOrDiameter) is not [var letter, ..])
            return;
        var isNoDiameter = _columns.IsSettled(Role.Diameter) && _columns[Role.Diameter] is null;
        if (!isNoDiameter && !IsThirdSide(letter))
            return;
        _sides[letter.Index] = Side.Depth;
        if (isNoDiameter)
            return;
        _columns.Reject(letter, "it is a depth");
        const string Doubt = "is taken for the depth of boxes; if it is a diameter, give ";
        if (_columns.Round is null && _columns.For(Role.Diameter).Count + _columns.For(Role.Radius).Count == 0)
            _columns.Reading.Warn(Doubt + letter.FlagFor(Role.Diameter), letter);
    }

    /// <summary>"Length or Ø" is a side in the rows with a width, unless no height shows them to be boxes.</summary>
    private void SettleSharedColumn()
    {
        foreach (var column in _columns.For(Role.Diameter).Where(_ => Titled(Side.Height).Count > 0))
        {
            var named = _columns.TitleOf(column).Words.Select(ShapeNames.SideOf);
            if (named.FirstOrDefault(side => side is Side.Length or Side.Width) is not { } own)
                continue;
            List<Column> others = [.. Titled(own == Side.Length ? Side.Width : Side.Length), .. Titled(Side.Depth)];
            if (!_columns.Rows.Any(row => Fills(row, [column]) && Fills(row, others)))
                continue;
            _sides[column.Index] = own;
            _columns.Reject(column with { MayBeDiameter = true }, "it is a side of the boxes");
        }
    }

    private Side? SideOf(Column column) =>
        _sides.TryGetValue(column.Index, out var side) ? side : _columns.TitleOf(column).Side;

    private List<Column> Titled(Side side) => [.. _columns.Unused.Where(column => SideOf(column) == side)];

    /// <summary>As in W, D, H or L, W, D. In L, W, H, D it is the diameter of the rows that are cylinders.</summary>
    private bool IsThirdSide(Column letter)
    {
        var widths = Rivals(Role.Width, Side.Width).FindAll(width => width.Index < letter.Index);
        bool Has(Side side) => _columns.All.Any(column => SideOf(column) == side);
        var wide = _columns.Rows.Where(row => Fills(row, widths));
        return Has(Side.Length) != Has(Side.Height)
            && !Has(Side.Depth)
            && wide.Any()
            && 2 * wide.Count(row => WrittenNumber.Of(row[letter.Index]) is { Symbol: null }) > wide.Count();
    }

    /// <summary>An "Overall length" is preferred to a "Length", and that to a "Cable length".</summary>
    private List<Column> Rivals(Role role, Side side)
    {
        if (_columns.IsSettled(role))
            return _columns[role] is { } chosen ? [chosen] : [];
        int Rank(Column column) =>
            _columns.TitleOf(column).Words.Any(Vocabulary.Outer.Contains) ? 2
            : _columns.TitleOf(column).Words.Any(Vocabulary.Runs.Contains) ? 0
            : 1;
        return [.. Titled(side).GroupBy(Rank).MaxBy(alike => alike.Key) ?? Enumerable.Empty<Column>()];
    }

    /// <summary>Each part has its size already. A width that is not its diameter may still be meant as a box's.</summary>
    private void SetAside(bool hasPair)
    {
        // With a "Size Z" beside them, "Size X" and "Size Y" are no position.
        var axes = _columns.For(Role.X).Concat(_columns.For(Role.Y)).Where(axis => SideOf(axis) is not null);
        if (Titled(Side.Height).Exists(column => _columns.TitleOf(column).Has("z")))
            _columns.RejectEach(axes, _ => "each row has its size in another column");

        if (_columns.Round is not { IsChosen: false } round || _columns.IsSettled(Role.Width))
            return;
        var perWidth = round.Role == Role.Radius ? 2 : 1;
        bool Differs(Column width) =>
            _columns.Pairs(width, round).Any(pair => !Digits.Agree(pair.First, pair.Second, perWidth));
        var advice = $"if they are boxes, give {round.Role!.Value.FlagForNone()}";
        if ((hasPair || SideOf(round) == Side.DepthOrDiameter) && Titled(Side.Width).Find(Differs) is { } unused)
            _columns.Reading.Warn($"is not used, as {round} makes each row a cylinder; {advice}", unused);
    }
}
