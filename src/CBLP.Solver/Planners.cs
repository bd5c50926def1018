using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Planning;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Tilings;
using CBLP.Solver.Work;

namespace CBLP.Solver;

internal static class Planners
{
    /// <summary>Why a strategy cannot answer a question; null if it can.</summary>
    public static string? Refusal(Problem problem, Strategy strategy, Study? study, int alternatives) =>
        strategy == Strategy.Paper && (study is not null || alternatives > 1)
            ? "the paper's method finds one layout for one problem; use the strategy \"search\""
            : Refusal(problem, strategy);

    /// <summary>Why a strategy cannot solve a problem; null if it can.</summary>
    public static string? Refusal(Problem problem, Strategy strategy)
    {
        const string Advice = "use the strategy \"search\"";
        if (strategy != Strategy.Paper)
            return null;
        if (problem.Aim.KeepsPlaces)
            return $"the paper's method keeps no object in its place; {Advice}";
        if (problem.Aim.IsMaximized)
            return $"the paper's method does not seek the most {problem.Aim.Name}; {Advice}";
        if (problem.Objects.FirstOrDefault(item => item.IsBox) is { } box)
            return $"the paper's method is for cylinders alone, and {box.Id} is a box; {Advice}";
        return problem.Objects.FirstOrDefault(item => item.Mount == Mount.Either) is { } open
            ? $"the paper's method does not choose mounts, and {open.Id} may have either; give it one, or {Advice}"
            : null;
    }

    /// <param name="problem">The problem.</param>
    /// <param name="strategy">The method.</param>
    /// <param name="seed">With the attempt and its id, it gives each unit its own seed.</param>
    /// <param name="start">Where an earlier attempt stopped.</param>
    /// <param name="attempt">How many came before, so that units finished after the checkpoint are not run again.</param>
    /// <param name="mayTile">False where another planner sees to the tilings.</param>
    public static Planner Create(
        SolverProblem problem,
        Strategy strategy,
        long seed,
        Checkpoint? start = null,
        int attempt = 0,
        bool mayTile = true
    )
    {
        var attemptSeed = Rng.Derive((ulong)seed, attempt);
        start ??= Checkpoint.Start;
        static Checkpoint From(RunState? run) => Checkpoint.Start with { Run = run };
        if (problem.Problem.Aim.IsMaximized)
        {
            return new TrialPlanner(problem, attemptSeed, start, (variant, own, run) =>
                Create(variant, strategy, own, From(run), mayTile: !Tile.Suit(problem))
            );
        }

        if (Simplification.IsNeeded(problem.Problem))
        {
            return new MendingPlanner(problem, attemptSeed, start, run =>
                Create(problem.Simplified, strategy, seed, From(run), attempt, mayTile)
            );
        }

        return strategy == Strategy.Paper
            ? new PaperPlanner(problem, attemptSeed, start, orderSeed: (ulong)seed)
            : new SearchPlanner(problem, attemptSeed, start, mayTile);
    }
}
