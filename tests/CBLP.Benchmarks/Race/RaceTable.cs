namespace CBLP.Benchmarks.Race;

internal static class RaceTable
{
    /// <summary>
    /// Each entrant's median value over the seeds, and how much worse that is than the reference or, without one, than the
    /// first entrant.
    /// </summary>
    public static string Markdown(Finish[] finishes, Dictionary<string, double> references)
    {
        var entrants = finishes.Select(finish => finish.Heat.Entrant).Distinct().ToArray();
        List<string[]> rows =
        [
            ["Problem", "Reference", .. entrants.Select(entrant => entrant.Name)],
            ["---", "--:", .. entrants.Select(_ => "--:")],
        ];
        List<double[]> gaps = [];
        foreach (var problem in finishes.GroupBy(finish => finish.Heat.Problem))
        {
            var medians = entrants
                .Select(entrant => Median(problem.Where(finish => finish.Heat.Entrant == entrant)))
                .ToArray();
            var known = references.TryGetValue(problem.Key.Name, out var reference);
            gaps.Add([.. medians.Select(median => median.GapTo(known ? reference : medians[0].Value))]);
            rows.Add([problem.Key.Name, known ? $"{reference:G7}" : "", .. medians.Zip(gaps[^1], Cell)]);
        }

        rows.Add(["Mean", "", .. entrants.Select((_, column) => Percent(gaps.Average(row => row[column])))]);
        if (finishes.All(finish => references.ContainsKey(finish.Heat.Problem.Name)))
        {
            var means = entrants.Select((_, column) => Percent(gaps.Average(row => Math.Max(0, row[column]))));
            var side = finishes.Any(finish => finish.Heat.Problem.Aim.IsMaximized) ? "better than" : "under";
            rows.Add([$"Mean, with 0 for a value {side} its reference", "", .. means]);
        }

        return Lines(rows);
    }

    /// <summary>What else matters on a large problem, for each heat.</summary>
    public static string Details(Finish[] finishes) =>
        Lines([
            ["Problem", "Run", "Area covered", "First layout", "Peak memory"],
            ["---", "---", "--:", "--:", "--:"],
            .. finishes.Select(finish =>
                (string[])
                    [
                        finish.Heat.Problem.Name,
                        finish.Heat.Entrant.Name,
                        finish.Cover is { } cover ? $"{100 * cover:F1}%" : "",
                        finish.Curve is [var first, ..] ? $"{first.Seconds:F1} s" : "",
                        $"{finish.Megabytes:F0} MB",
                    ]
            ),
        ]);

    public static IEnumerable<string> Csv(Finish[] finishes) =>
        [
            "problem,entrant,seed,status,value,cover,seconds,first layout seconds,megabytes,bound",
            .. finishes.Select(finish =>
                string.Join(
                    ',',
                    Quoted(finish.Heat.Problem.Name),
                    Quoted(finish.Heat.Entrant.Name),
                    finish.Heat.Seed,
                    finish.Status,
                    finish.Value,
                    $"{finish.Cover:F4}",
                    $"{finish.Seconds:F2}",
                    finish.Curve is [var first, ..] ? first.Seconds : "",
                    $"{finish.Megabytes:F0}",
                    finish.Bound
                )
            ),
        ];

    public static string Lines(List<string[]> rows) =>
        string.Concat(rows.Select(row => $"| {string.Join(" | ", row)} |\n"));

    /// <summary>Of an even number, the worse of the middle two.</summary>
    private static Finish Median(IEnumerable<Finish> seeds) =>
        seeds.OrderBy(finish => finish.Loss).ElementAt(seeds.Count() / 2);

    private static string Cell(Finish median, double gap) =>
        $"{median.Value:G7} ({Percent(gap)}){(median.Status == "feasible" ? "" : $" {median.Status}")}";

    public static string Percent(double gap) => $"{100 * gap:+0.000;−0.000;0.000}%";

    /// <summary>A sheet would take a leading = + - or @ for a formula.</summary>
    private static string Quoted(string text)
    {
        var guard = text is ['=' or '+' or '-' or '@', ..] ? "'" : "";
        return $"\"{guard}{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }
}
