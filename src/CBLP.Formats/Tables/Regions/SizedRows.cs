using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>Judges the rows that have a size. Such a row is an object unless it is a total or a figure.</summary>
internal sealed class SizedRows(Body body, RowsAbove above, DecimalMarks marks)
{
    private readonly FigureRows _figures = new(body, above, marks);

    /// <returns>Null for an object.</returns>
    public Verdict? Judge(int index)
    {
        var row = body.Rows[index];
        var label = body.LabelOf(row);
        var names = body.Columns[Role.Name];
        var isNameless = label.Length == 0 && body.IsUsuallyFilled(names) && row[names!.Index].IsEmpty;
        if (isNameless && body.Columns.Numeric.All(column => marks.NumberIn(row, column) is null or 0))
            return Verdict.Sure(Omission.Blank);
        return TotalByWord(index, label)
            ?? TotalByArithmetic(index, isNameless)
            ?? _figures.Judge(index, label, isNameless)
            ?? (Labels.IsWithdrawn(row) ? Verdict.Unlikely(Omission.Withdrawn) : null);
    }

    private Verdict? TotalByWord(int index, string label)
    {
        var row = body.Rows[index];
        var saysTotal = Labels.IsTotal(row);
        if (!saysTotal && !Labels.MayMeanTotal(label))
            return null;

        var match = above.Totals.Rows > 0 ? above.Totals.Match(row) : MatchRowsUnder(index);
        if (saysTotal)
        {
            // A total that no longer adds up is still larger than its rows, while a part called Total need not be.
            var mayBeStale = above.Totals.Rows > 1 && marks.SizeIn(row) >= above.Totals.LargestSize;
            var doubt = mayBeStale ? Certainty.Open : Certainty.Unlikely;
            return new Verdict(Omission.Total, match.IsTelling ? Certainty.Sure : doubt);
        }

        var addsUp = match.HasSize && match.Count == match.Filled;
        if (addsUp && match.Rows > 1)
            return Verdict.Likely(Omission.Total);

        // A "Total station" may by chance have the numbers of the one row above it, but "Power total" is no part.
        var mayBePart = label.StartsWith("total", StringComparison.OrdinalIgnoreCase);
        if (addsUp && Labels.MentionsTotal(label))
            return new Verdict(Omission.Total, mayBePart ? Certainty.Open : Certainty.Likely);

        var addsUpInPart = match.Rows > 1 && (match.HasSize || match.HasMass);
        return addsUpInPart && body.EndsSection(index) ? Verdict.Open(Omission.Total) : null;
    }

    /// <summary>A total may stand at the top.</summary>
    private SumMatch MatchRowsUnder(int index)
    {
        var under = new Totals(body.Columns, marks);
        for (var next = index + 1; body.HasSize(next) && !Labels.MayMeanTotal(body.LabelOf(body.Rows[next])); next++)
            under.Add(body.Rows[next]);
        return under.Rows > 1 ? under.Match(body.Rows[index]) : new SumMatch(0, 0, [], []);
    }

    private Verdict? TotalByArithmetic(int index, bool isNameless)
    {
        var mayBeOne = isNameless || body.EndsSection(index);
        if (!mayBeOne || above.Totals.Match(body.Rows[index]) is not { IsComplete: true, HasSize: true } match)
            return null;
        if (isNameless || match.IsStriking)
            return Verdict.Likely(Omission.Total);
        if (body.Width > 1)
            return body.IsAfterGap(index) ? Verdict.Open(Omission.Total) : Verdict.Unlikely(Omission.Total);

        // In a single column the word has a row of its own, and without it 1, 2, 3 is three radii.
        return above.IsLast(Omission.Total) ? Verdict.Likely(Omission.Total)
            : body.IsAfterGap(index) || match.Rows > 2 ? Verdict.Unlikely(Omission.Total)
            : null;
    }
}
