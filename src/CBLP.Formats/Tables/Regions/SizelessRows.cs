using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>Judges the rows with no size. Each may be a part, so it must show what else it is.</summary>
internal sealed class SizelessRows(Body body, RowsAbove above, DecimalMarks marks)
{
    private readonly Lazy<int> _loneTexts = new(() => body.Rows.Take(body.LastSized).Count(body.IsLoneText));

    /// <returns>Null for an object, which then has a fault.</returns>
    public Verdict? Judge(int index)
    {
        var row = body.Rows[index];
        var label = body.LabelOf(row);
        if (IsTotal(row, label))
            return Verdict.Sure(Omission.Total);
        if (body.Columns.Used.All(column => row[column.Index].IsEmpty))
            return Verdict.Sure(Omission.Remark);
        if (row.Filled == 1 && label.Length == 0 && body.HasNoNumbers(row))
            return Verdict.Sure(Omission.Blank);

        var isUnderTable = index > body.LastSized && above.Totals.Rows > 0;
        var isApart = isUnderTable && above.SectionStart > body.LastSized;
        if (!body.IsLoneText(row))
            return Figure(row, label, isApart);
        if (!isUnderTable)
            return Heading(index, label);
        var isRemark = isApart || row.First.Marks.IsMergedAcross || Labels.IsProse(label);
        return isRemark ? Verdict.Sure(Omission.Remark) : null;
    }

    private bool IsTotal(Row row, string label)
    {
        if (Labels.IsTotal(row))
            return true;
        if (!Labels.HasNumber(row))
            return false;
        var match = above.Totals.Match(row);
        if (label.Length == 0)
            return match.IsTelling && match.Rows > 1;

        if (Labels.NamesQuantity(label) && match.IsComplete)
            return true;

        // With a quantity, a "Total station" is a part unless it adds up.
        return Labels.MayMeanTotal(label)
            ? match.IsTelling || (Labels.MentionsTotal(label) && !HasCount(row))
            : match.IsStriking;
    }

    private Verdict? Figure(Row row, string label, bool isApart)
    {
        // What fills the columns of a part may be one, however it is set apart.
        var hasNumbers = body.Columns.Numeric.Any(column => marks.NumberIn(row, column) is not null);
        var hasSizeText = body.Columns.Sizes.Any(size => !row[size.Index].IsEmpty) && !Labels.IsProse(label);
        var mayBePart = (hasNumbers || hasSizeText) && !Labels.SuggestsFigure(label);
        if (isApart && mayBePart)
            return Verdict.Likely(Omission.NoSize);
        if (isApart)
            return Verdict.Sure(Labels.HasNumber(row) ? Omission.Figure : Omission.Remark);

        var isNamedAsOne = Labels.IsFigure(label) || (above.IsLast(Omission.Total) && Labels.SuggestsFigure(label));
        var isBare = !HasCount(row) && row[body.Columns.Size.Index].IsEmpty;
        return isNamedAsOne && isBare ? Verdict.Sure(Omission.Figure) : null;
    }

    private Verdict? Heading(int index, string label)
    {
        if (label.EndsWith(':') || body.Rows[index].First.Marks.IsMergedAcross || above.IsLast(Omission.Total))
            return Verdict.Sure(Omission.Heading);
        if (Labels.IsProse(label))
            return Verdict.Likely(Omission.Remark);
        if (body.Width <= 1)
            return null;

        // Beside only a name and a size, a heading looks just like a part with no size.
        var isWide = body.Width > 2;
        var isSetOff = body.IsAfterGap(index) && body.Gaps < body.LastSized;
        var isOfSeries = (index == 0 || above.Is(0, Omission.Heading)) && _loneTexts.Value > 1;
        if (isWide && (isSetOff || isOfSeries))
            return Verdict.Sure(Omission.Heading);
        var isInCapitals = label.Length > 3 && !label.Any(letter => char.IsLower(letter) || char.IsDigit(letter));
        var standsOut = isInCapitals && body.LabelOf(body.Rows[body.LastSized]).Any(char.IsLower);
        return isSetOff || isOfSeries || standsOut || (isWide && index == 0) ? Verdict.Likely(Omission.Heading) : null;
    }

    private bool HasCount(Row row) => marks.NumberIn(row, body.Columns[Role.Count]) is not null;
}
