using CBLP.Formats;
using CBLP.Formats.Report;
using CBLP.Model;
using CBLP.Solver.Bounds;
using CBLP.Solver.Rules;

namespace CBLP.Node.Uploads;

/// <summary>What shows, without a search, that a problem has no layout.</summary>
internal static class Obstacles
{
    /// <summary>The form is read at each change, and the proofs would hold it up beyond this.</summary>
    private const int MostObjectsForProofs = 20_000;

    public static ImmutableArray<Remark> Of(Problem problem)
    {
        if (TooTall(problem) is { } tooTall)
            return [tooTall];
        if (problem.Objects.Length > MostObjectsForProofs)
            return [];
        var scaled = new SolverProblem(problem);
        var proof = problem.Aim.Chooses ? WorthBound.Prove(scaled) : QuickBounds.Prove(scaled);
        return proof.Infeasibility is { } reason ? [new Remark(reason, Upload.RulesField)] : [];
    }

    private static Remark? TooTall(Problem problem)
    {
        var room = problem.Container.Shelves.Max();
        var parts = problem
            .Objects.Where(item => Worths.MustPlace(problem, item))
            .Where(item => item.Height > room + Limits.Slack * problem.Container.Height)
            .OrderByDescending(item => item.Height)
            .DistinctBy(item => Copies.NameOf(item.Id))
            .ToList();
        if (parts is not [var tallest, ..])
            return null;

        string Shown(double height) => Figures.WithUnit(Figures.Exact(height), problem.Units.Length);
        var others = parts.Count switch
        {
            1 => "",
            2 => $"; {Quote.Of(Copies.NameOf(parts[1].Id))} is too tall as well",
            _ => $"; {parts.Count - 1:N0} more parts are too tall as well",
        };
        return new Remark(
            $"{Quote.Of(Copies.NameOf(tallest.Id))} is taller than every shelf: it is {Shown(tallest.Height)} tall, "
                + $"and the tallest shelf has {Shown(room)}{others}",
            "container.shelves"
        );
    }
}
