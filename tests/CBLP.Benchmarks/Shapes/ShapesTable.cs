using CBLP.Benchmarks.Race;
using CBLP.Model;

namespace CBLP.Benchmarks.Shapes;

internal static class ShapesTable
{
    /// <summary>A problem is of the first group that has it.</summary>
    private static readonly Group[] Groups =
    [
        new("Circles in squares, polygons and strips", 0.0025, problem => !problem.Aim.Chooses && !problem.HasBoxes),
        new("Boxes that turn freely", 0.007, problem =>
            !problem.Aim.Chooses && problem.Objects.Any(item => item.IsBox && item.Angles.IsEmpty)
        ),
        new("Rectangles at right angles", 0.025, problem => !problem.Aim.Chooses),
        new("The most worth in a given container", 0.01, _ => true),
    ];

    /// <summary>A row for each problem, and then one for its group.</summary>
    public static string AgainstReferences(Finish[] finishes, Dictionary<string, double> references)
    {
        List<string[]> rows =
        [
            ["Problem", "Objects", "Reference", "Value", "Gap", "Bound", "Time"],
            ["---", "--:", "--:", "--:", "--:", "--:", "--:"],
        ];
        double Gap(Finish finish) => finish.GapTo(references[finish.Heat.Problem.Name]);
        var members = finishes.ToLookup(finish => Groups.First(group => group.Has(finish.Heat.Problem)));
        foreach (var group in Groups.Where(members.Contains))
        {
            foreach (var finish in members[group])
            {
                var reference = references[finish.Heat.Problem.Name];
                var bound = finish.Denies(reference) ? $"**{finish.Bound:G7}, false**" : $"{finish.Bound:G7}";
                rows.Add([
                    .. Heading(finish, reference),
                    Value(finish),
                    RaceTable.Percent(Gap(finish)),
                    bound,
                    $"{finish.Seconds:F1} s",
                ]);
            }

            var (mean, worst) = (members[group].Average(Gap), members[group].Max(Gap));
            var target = $"target {100 * group.Target:G3}%: {(mean <= group.Target ? "met" : "**not met**")}";
            rows.Add([
                $"**{group.Name}**",
                "",
                "",
                "",
                $"mean {RaceTable.Percent(mean)}, worst {RaceTable.Percent(worst)}",
                target,
                "",
            ]);
        }

        return RaceTable.Lines(rows);
    }

    /// <summary>Only a better value is ahead, since the two programs do not start their clocks alike.</summary>
    public static string BesidePeer(Finish[] ours, Finish[] theirs, Dictionary<string, double> references)
    {
        string[] Row(Finish peer)
        {
            var own = ours.Single(finish => finish.Heat.Path == peer.Heat.Path);
            var reference = references[own.Heat.Problem.Name];
            string[] Cells(Finish finish) =>
                [
                    finish.Layout is null
                        ? Value(finish)
                        : $"{Value(finish)} ({RaceTable.Percent(finish.GapTo(reference))})",
                    finish.Curve is [.., var last] ? $"{last.Seconds:F1} s" : "",
                ];
            var lead = peer.GapTo(reference) - own.GapTo(reference);
            var ahead = lead switch
            {
                > 1e-6 => "cblp",
                < -1e-6 => "**CP-SAT**",
                _ => "level",
            };
            return [.. Heading(own, reference), .. Cells(own), .. Cells(peer), ahead];
        }

        return RaceTable.Lines([
            ["Problem", "Objects", "Reference", "cblp", "Found after", "CP-SAT", "Found after", "Ahead"],
            ["---", "--:", "--:", "--:", "--:", "--:", "--:", "---"],
            .. theirs.Select(Row),
        ]);
    }

    private static string[] Heading(Finish finish, double reference) =>
        [finish.Heat.Problem.Name, $"{finish.Heat.Problem.Objects.Length}", $"{reference:G7}"];

    private static string Value(Finish finish) =>
        finish.Layout is null ? finish.Status : $"{finish.Value:G7}{(finish.Status == "optimal" ? ", proved" : "")}";

    /// <param name="Name">Its row's heading.</param>
    /// <param name="Target">The most that its mean gap should be.</param>
    /// <param name="Has">Whether a problem is of its kind.</param>
    private sealed record Group(string Name, double Target, Func<Problem, bool> Has);
}
