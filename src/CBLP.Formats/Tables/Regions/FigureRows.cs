using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>Finds a figure under a table that stands in the column of sizes, such as a conduit's bore.</summary>
internal sealed class FigureRows(Body body, RowsAbove above, DecimalMarks marks)
{
    /// <summary>Figures stand among this many last rows.</summary>
    private const int MostFigures = 10;

    /// <summary>With more gaps than this, a gap sets nothing apart.</summary>
    private const int MostGaps = 2;

    /// <returns>Null if nothing suggests that it is one.</returns>
    public Verdict? Judge(int index, string label, bool isNameless)
    {
        bool IsFigure() => Labels.IsFigure(label) && !Labels.IsStatistic(label) && !IsOfFigures();
        if (above.Totals.Rows == 0)
            return IsFigure() ? Verdict.Open(Omission.Figure) : null;
        if (index < body.LastSized - MostFigures || (label.Length == 0 && !isNameless))
            return null;
        if (Labels.IsStatistic(label))
            return Statistic(index, label);
        if (IsFigure())
            return IsApartAtEnd(index) ? Verdict.Likely(Omission.Figure) : Verdict.Open(Omission.Figure);

        // A duct is a part, unless it could hold the others and they are no ducts.
        var firstLabel = body.LabelOf(body.Rows[0]);
        var mayBeContainer = IsLargest(index) && !IsBeforePart(index) && (isNameless || Labels.SuggestsFigure(label));
        var isSuggested = (mayBeContainer || Labels.NamesQuantity(label)) && !Labels.SuggestsFigure(firstLabel);
        return IsApartAtEnd(index) ? Apart(index, isSuggested) : Attached(index, isSuggested && !isNameless);
    }

    /// <summary>A part may be called Max, as it may be called Total.</summary>
    private Verdict Statistic(int index, string label)
    {
        var isWorkedOut = above.Totals.Rows > 1 && above.Totals.IsStatistic(label, SizeAt(index));
        if (!isWorkedOut || IsBeforePart(index))
            return Verdict.Unlikely(Omission.Figure);
        var isPlain = body.LacksNumbers(index) || (IsApartAtEnd(index) && IsBare(index));
        return isPlain ? Verdict.Likely(Omission.Figure) : Verdict.Open(Omission.Figure);
    }

    /// <summary>Any one sign is common among parts too, and gets only a warning.</summary>
    private Verdict? Apart(int index, bool isSuggested)
    {
        var isAfterPart = index > above.SectionStart && LooksLikePart(index - 1);
        if (isSuggested && IsBare(index) && !isAfterPart)
            return Verdict.Open(Omission.Figure);
        var isAmongFew = body.LastSized - above.SectionStart < above.SectionStart / 2;
        var standsOut = isSuggested || body.LacksNumbers(index) || (IsLargest(index) && isAmongFew);
        return standsOut ? Verdict.Unlikely(Omission.Figure) : null;
    }

    private Verdict? Attached(int index, bool isSuggested) =>
        !isSuggested || !IsBare(index) || IsBeforePart(index) ? null
        : body.LacksNumbers(index) ? Verdict.Open(Omission.Figure)
        : Verdict.Unlikely(Omission.Figure);

    /// <summary>Whether a gap or a total sets it off, and no further section of objects follows.</summary>
    private bool IsApartAtEnd(int index)
    {
        var start = above.SectionStart;
        var isSetOff = start > 0 && (body.Gaps <= MostGaps || above.Is(start - 1, Omission.Total));
        return isSetOff && !Under(index).Any(next => body.IsAfterGap(next) && LooksLikePart(next));
    }

    /// <summary>Whether that is only how the parts of this table are named.</summary>
    private bool IsOfFigures() =>
        Labels.IsFigure(body.LabelOf(body.Rows[0])) && Labels.IsFigure(body.LabelOf(body.Rows[body.LastSized]));

    private bool IsBeforePart(int index) => Under(index).Any(LooksLikePart);

    private bool LooksLikePart(int index) =>
        body.HasSize(index) && !body.LacksNumbers(index) && !Labels.SuggestsFigure(body.LabelOf(body.Rows[index]));

    /// <summary>Whether it has no more than a figure would: a label and a number.</summary>
    private bool IsBare(int index) => body.LacksNumbers(index) || body.Columns.Numeric.Length == 1;

    private bool IsLargest(int index) => SizeAt(index) > above.Totals.LargestSize;

    private double? SizeAt(int index) => marks.SizeIn(body.Rows[index]);

    private IEnumerable<int> Under(int index) => Enumerable.Range(index + 1, body.LastSized - index);
}
