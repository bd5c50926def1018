using CBLP.Ipopt;
using CBLP.Solver;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Tests.Support;

/// <summary>Drives a planner with no actors.</summary>
internal static class Solving
{
    /// <summary>Its helpers end with this process.</summary>
    public static IpoptPool Ipopt { get; } = new();

    public static IProgramSolver NoIpopt { get; } = new Absent();

    /// <summary>With more than one worker, that many units are out at once, and come back in order.</summary>
    public static Result Solve(
        this Problem problem,
        long units,
        Strategy strategy = Strategy.Search,
        string? tuple = null,
        long seed = 1,
        IProgramSolver? ipopt = null,
        int workers = 1,
        double? stopAt = null
    )
    {
        var scaled = new SolverProblem(problem, tuple is null ? null : problem.Tuple(tuple));
        var planner = Planners.Create(scaled, strategy, seed);
        Queue<WorkUnit> pending = [];
        while (
            (units > 0 || pending.Count > 0)
            && !planner.Checkpoint.IsSettled
            && !(stopAt is { } goal && planner.Checkpoint.Incumbent?.Loss <= problem.Aim.Loss(goal))
        )
        {
            while (units > 0 && pending.Count < workers && planner.Next(Horizon.OfUnits(units, workers)) is { } unit)
            {
                pending.Enqueue(unit);
                units--;
            }

            planner.Take(UnitRunner.Run(scaled, pending.Dequeue(), ipopt ?? Ipopt, CancellationToken.None));
        }

        return new Result(problem, planner.Checkpoint.Incumbent, planner.Checkpoint.Proof, seed, planner.Obstacle);
    }

    /// <summary>
    /// The value of a result that has to be valid, by the plain check that shares no code with the verifier.
    /// </summary>
    public static double ValidValue(this Result result)
    {
        Assert.True(result.Best is not null, result.Reason);
        Assert.Empty(PlainCheck.Faults(result.Problem, result.Best.Layout));
        return result.Best.Value;
    }

    private sealed class Absent : IProgramSolver
    {
        public double[]? Solve(QuadraticProgram program, SolveSettings settings, CancellationToken cancellation) =>
            null;
    }
}
