using CBLP.Formats.Tables.Readings;
using CBLP.Formats.Tables.Values;

namespace CBLP.Formats.Tables.Regions;

/// <summary>What has been made of the rows above the one that is being judged.</summary>
internal sealed class RowsAbove(Body body, DecimalMarks marks)
{
    public List<Verdict?> Verdicts { get; } = new(body.Rows.Count);

    public Totals Totals { get; } = new(body.Columns, marks);

    /// <summary>The index of the first row after the last gap or total; 0 if there has been none.</summary>
    public int SectionStart { get; private set; }

    public bool IsLast(Omission kind) => Is(Verdicts.Count - 1, kind);

    public bool Is(int index, Omission kind) => Verdicts.ElementAtOrDefault(index)?.Omits(kind) == true;

    /// <summary>Goes on to the next row.</summary>
    public void Add(Verdict? verdict)
    {
        if (verdict is null or { IsObject: true })
            Totals.Add(body.Rows[Verdicts.Count]);
        Verdicts.Add(verdict);

        var isBeforeGap = Verdicts.Count < body.Rows.Count && body.IsAfterGap(Verdicts.Count);
        if (IsLast(Omission.Total) && Labels.HasNumber(body.Rows[Verdicts.Count - 1]))
            Totals.AfterTotal();
        else if (isBeforeGap || IsLast(Omission.Heading))
            Totals.AfterHeading();
        if (isBeforeGap || IsLast(Omission.Total))
            SectionStart = Verdicts.Count;
    }
}
