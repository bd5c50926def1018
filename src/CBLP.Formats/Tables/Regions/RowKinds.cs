using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>Tells the rows of objects from headings, totals, remarks and the like, from the top down.</summary>
internal sealed class RowKinds(Body body, DecimalMarks marks)
{
    private readonly ColumnSet _columns = body.Columns;

    /// <summary>If every row starts like a comment, that is how its names are written.</summary>
    private readonly bool _hasComments = !body.Rows.Where((_, index) => body.HasSize(index)).All(Labels.IsComment);

    /// <summary>A total that takes each mass for that of all copies in its row.</summary>
    /// <remarks>One that sums the sizes too may only have been dragged across all columns.</remarks>
    public (Row Row, bool SumsSizes)? TotalOfLines { get; private set; }

    /// <returns>For each row; null for an object.</returns>
    public Verdict?[] Judge()
    {
        var above = new RowsAbove(body, marks);
        var (sized, sizeless) = (new SizedRows(body, above, marks), new SizelessRows(body, above, marks));
        foreach (var (index, row) in body.Rows.Index())
        {
            var verdict = ByMarks(index) ?? (body.HasSize(index) ? sized.Judge(index) : sizeless.Judge(index));
            if (verdict?.Omits(Omission.Total) == true && above.Totals.Match(row) is { IsOfLines: true } match)
                TotalOfLines ??= (row, match.HasSize);
            above.Add(verdict);
        }

        return [.. above.Verdicts];
    }

    private Verdict? ByMarks(int index)
    {
        var row = body.Rows[index];
        if (Array.Exists(row.Cells, cell => cell.Marks.IsStruck) && OwnCells(row).Any(cell => cell.Marks.IsStruck))
        {
            var isPlain = OwnCells(row).All(cell => cell.Marks.IsStruck) || !body.HasSize(index);
            return new Verdict(Omission.StruckOut, isPlain ? Certainty.Sure : Certainty.Open);
        }

        if (_hasComments && Labels.IsComment(row))
            return body.HasSize(index) ? Verdict.Likely(Omission.CommentedOut) : Verdict.Sure(Omission.Remark);

        // With no names, a size that is merged over rows may as well stand for one object in each.
        if (_columns.Sizes.Any(size => row[size.Index].Marks.IsMergedFromAbove) && !OwnCells(row).Any())
            return new Verdict(Omission.Continuation, _columns[Role.Name] is null ? Certainty.Open : Certainty.Sure);
        return marks.NumberIn(row, _columns[Role.Count]) == 0 ? Verdict.Sure(Omission.NoCopies) : null;
    }

    /// <summary>Those in the columns that are used, unless they are empty or belong to the row above.</summary>
    private IEnumerable<Cell> OwnCells(Row row) =>
        _columns.Used.Select(column => row[column.Index]).Where(cell => !cell.IsEmpty && !cell.Marks.IsMergedFromAbove);
}
