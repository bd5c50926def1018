using CBLP.Model;
using static System.FormattableString;

namespace CBLP.Formats.Exports;

/// <summary>Each limit on a distance, with what is required, what the layout has, and the margin.</summary>
internal sealed class DistanceTable(MeasuredLayout layout)
{
    /// <summary>Even with the longest ids, this many fit in a spreadsheet's cell of 32,767 characters.</summary>
    private const int MostInCell = 100;

    private static readonly object[] Titles = ["first", "second", "min", "max", "distance", "margin"];

    private readonly Entry[] _entries =
    [
        .. LimitedDistance.Measure(layout).Select(kept => new Entry(kept.Limit, kept.Distance)),
    ];

    /// <summary>The titles, and a row for each distance.</summary>
    public IEnumerable<object?[]> Rows() => _entries.Select(entry => entry.Row).Prepend(Titles);

    /// <summary>By id, one text for each object that has such a limit.</summary>
    public Dictionary<string, string> Cells() =>
        _entries
            .SelectMany(entry => entry.FromBothEnds)
            .GroupBy(end => end.Id, end => end.Text)
            .ToDictionary(texts => texts.Key, texts => Joined([.. texts]));

    private static string Joined(string[] texts)
    {
        var listed = string.Join("; ", texts.Take(MostInCell));
        return texts.Length > MostInCell ? Invariant($"{listed}; and {texts.Length - MostInCell} more") : listed;
    }

    private sealed record Entry(DistanceLimit Limit, double Distance)
    {
        public object?[] Row => [Limit.First, Limit.Second, Limit.Min, Limit.Max, Distance, Margin];

        public (string Id, string Text)[] FromBothEnds =>
            [(Limit.First, TextTo(Limit.Second)), (Limit.Second, TextTo(Limit.First))];

        /// <summary>To the nearer limit. A valid layout is past a limit only by rounding.</summary>
        private double Margin => Math.Max(0, Limit.MarginAt(Distance));

        private string TextTo(string other)
        {
            var min = Limit.Min is null ? "" : Invariant($"min {Limit.Min}, ");
            var max = Limit.Max is null ? "" : Invariant($"max {Limit.Max}, ");
            return Invariant($"to {other}: {Distance:G6} ({min}{max}margin {Margin:G6})");
        }
    }
}
