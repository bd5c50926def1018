using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Regions;

/// <summary>Tells the user of the rows that may or may not be objects, with the flag for each reading.</summary>
internal sealed class Doubts(Body body, IReadOnlyList<Verdict?> verdicts)
{
    /// <summary>Any row that <c>--rows</c> names is taken, so each flag must go on leaving these out.</summary>
    private readonly int[] _leftOut =
    [
        .. Enumerable
            .Range(0, verdicts.Count)
            .Where(index => verdicts[index]?.Certainty is Certainty.Likely or Certainty.Open),
    ];

    public void Report(TableReading reading)
    {
        var doubts = Enumerable
            .Range(0, verdicts.Count)
            .Where(index => verdicts[index] is { Certainty: not Certainty.Sure } or { Kind: Omission.StruckOut })
            .GroupBy(index => verdicts[index]!.Value);
        foreach (var alike in doubts)
        {
            var finding = Describe(alike.Key, [.. alike]);
            if (alike.Key.Certainty == Certainty.Open)
                reading.Refuse(finding);
            else
                reading.Warn(finding);
        }
    }

    private string Describe(Verdict verdict, int[] indexes)
    {
        var rows = RowRanges.Listed(Array.ConvertAll(indexes, index => body.Rows[index].Number));
        var label = indexes is [var only] ? body.LabelOf(body.Rows[only]) : "";
        var subject = label.Length > 0 ? $"{rows} ({Quote.Shortened(label)})" : rows;
        var (them, are, objects) = indexes.Length == 1 ? ("it", "is", "an object") : ("them", "are", "objects");
        var reason = RowLeftOut.ReasonFor(verdict.Kind);
        var toTake = $"{FlagWithout(_leftOut.Except(indexes))} to take {them}";
        var toLeave = $"{FlagWithout(_leftOut.Union(indexes))} to leave {them} out";
        return verdict.Certainty switch
        {
            Certainty.Open => $"{subject} may be {reason}, or be meant as {objects}; give {toLeave}, or {toTake}",
            Certainty.Unlikely => $"{subject} {are} read like the others, but may be {reason}; give {toLeave}",
            Certainty.Likely when indexes.Any(body.HasSize) => $"{subject} {are} left out as {reason}; give {toTake}",
            _ => $"{subject} {are} left out as {reason}",
        };
    }

    private string FlagWithout(IEnumerable<int> indexes) =>
        RowRanges
            .Between(body.Rows[0].Number, body.Rows[^1].Number, indexes.Select(index => body.Rows[index].Number))
            .Flag;
}
