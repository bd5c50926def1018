using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Regions;

/// <summary>Tells the user of the rows that may or may not be objects, with the flag for each reading.</summary>
internal sealed class Doubts(Body body, IReadOnlyList<Verdict?> verdicts)
{
    public void Report(TableReading reading)
    {
        var doubts = Where(verdict => verdict.Certainty != Certainty.Sure || verdict.Kind == Omission.StruckOut);
        foreach (var alike in doubts.GroupBy(index => verdicts[index]!.Value))
        {
            var finding = Describe(alike.Key, [.. alike]);
            if (alike.Key.Certainty == Certainty.Open)
                reading.Refuse(finding);
            else
                reading.Warn(finding);
        }
    }

    private IEnumerable<int> Where(Func<Verdict, bool> holds) =>
        Enumerable.Range(0, verdicts.Count).Where(index => verdicts[index] is { } verdict && holds(verdict));

    private string Describe(Verdict verdict, int[] indexes)
    {
        var rows = RowRanges.Listed(Array.ConvertAll(indexes, index => body.Rows[index].Number));
        var label = indexes is [var only] ? body.LabelOf(body.Rows[only]) : "";
        var subject = label.Length > 0 ? $"{rows} ({Quote.Shortened(label)})" : rows;
        var (them, are, objects) = indexes.Length == 1 ? ("it", "is", "an object") : ("them", "are", "objects");
        var reason = verdict.Kind.Reason;

        // Any row that --rows names is taken, so each flag must go on leaving the other doubtful ones out.
        var leftOut = Where(other => other.Certainty is Certainty.Likely or Certainty.Open);
        var toTake = $"{FlagWithout(leftOut.Except(indexes))} to take {them}";
        var toLeave = $"{FlagWithout(leftOut.Union(indexes))} to leave {them} out";
        return verdict.Certainty switch
        {
            Certainty.Open => $"{subject} may be {reason}, or be meant as {objects}; give {toLeave}, or {toTake}",
            Certainty.Unlikely => $"{subject} {are} read like the others, but may be {reason}; give {toLeave}",
            Certainty.Likely when indexes.Any(body.HasSize) => $"{subject} {are} left out as {reason}; give {toTake}",
            _ => $"{subject} {are} left out as {reason}",
        };
    }

    private string FlagWithout(IEnumerable<int> indexes) =>
        RowRanges.Between(body.Rows[0].Number, body.Rows[^1].Number, indexes.Select(at => body.Rows[at].Number)).Flag;
}
