using CBLP.Ipopt;
using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Bounds;
using CBLP.Solver.Mending;
using CBLP.Solver.Numerics;
using CBLP.Solver.Planning;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Explaining;

/// <summary>
/// What came of asking whether a problem has a layout. With neither a layout nor a proof, it is still open.
/// </summary>
internal readonly record struct Verdict(Layout? Witness, bool IsRefuted);

/// <summary>
/// Short searches on variants of a problem, each on the calling thread. Each level has about twice the work of the
/// last.
/// </summary>
internal sealed class Trials(Partition? partition, long seed, IProgramSolver ipopt)
{
    private const long Nodes = 200_000;
    private const long MendingEffort = UnitSizes.Effort / 3;

    /// <summary>A simplified problem's proof, opening and first mending.</summary>
    private const int OpeningUnitsIfSimplified = 3;

    public Proof Prove(Problem problem, bool isThorough, CancellationToken cancellation)
    {
        var scaled = new SolverProblem(problem, partition);
        if (problem.Aim.Chooses)
            return WorthBound.Prove(scaled);
        return isThorough && BranchAndBound.Suits(scaled)
            ? BranchAndBound.Prove(scaled, Nodes, cancellation).Proof
            : QuickBounds.Prove(scaled);
    }

    /// <param name="problem">The variant.</param>
    /// <param name="level">From 0, where there is only an opening and some mending.</param>
    /// <param name="near">A layout of another variant, to be mended.</param>
    /// <param name="cancellation">Leaves the question open.</param>
    public Verdict Seek(Problem problem, int level, Layout? near, CancellationToken cancellation)
    {
        if (near is not null && Verifier.Accept(problem, near) is not null)
            return new Verdict(near, IsRefuted: false);
        if (problem.Aim.Chooses)
            return SeekChoice(problem, level, near, cancellation);

        var scaled = new SolverProblem(problem, partition);
        var planner = Planners.Create(scaled, Strategy.Search, seed, attempt: level);
        Run(
            scaled,
            planner,
            Simplification.IsNeeded(problem) ? OpeningUnitsIfSimplified : 1,
            stopsAtFirst: true,
            cancellation
        );
        if (VerdictOf(planner) is { } early)
            return early;

        // A layout that is nearly right is mostly mended at once, but may be stuck where a fresh one is not.
        foreach (var start in near is null ? [null] : (Layout?[])[near, null])
        {
            var unit = new MendUnit(start, MendingEffort << level)
            {
                Seed = Rng.Derive((ulong)seed, level),
                SeeksAnyLayout = true,
            };
            if (
                !cancellation.IsCancellationRequested
                && new MendMethod(scaled, unit, cancellation).Run(findsNearest: false).Layout is { } mended
            )
            {
                return new Verdict(mended, IsRefuted: false);
            }
        }

        Run(scaled, planner, level == 0 ? 0 : 1 << level, stopsAtFirst: true, cancellation);
        return VerdictOf(planner) ?? default;
    }

    /// <summary>The best layout by the problem's own objective, of a search that goes on from a valid one.</summary>
    public Layout Improve(Problem problem, int level, Layout valid, CancellationToken cancellation)
    {
        var scaled = new SolverProblem(problem, partition);
        var start = Checkpoint.Start with { Incumbent = Verifier.Accept(problem, valid) };
        var planner = Planners.Create(scaled, Strategy.Search, seed, start, attempt: level);
        Run(scaled, planner, 2 << level, stopsAtFirst: false, cancellation);
        return planner.Checkpoint.Incumbent?.Layout ?? valid;
    }

    /// <summary>
    /// Mending places every object, so it gets only the required ones. That refutes nothing, as others may fill a shelf
    /// or bring balance.
    /// </summary>
    private Verdict SeekChoice(Problem problem, int level, Layout? near, CancellationToken cancellation)
    {
        ImmutableArray<int> spare =
        [
            .. Enumerable.Range(0, problem.Objects.Length).Where(item => !problem.Objects[item].IsRequired),
        ];
        if (spare.Length < problem.Objects.Length)
        {
            var core = problem.Without(spare).WithContainer(ContainerPlan.Of(problem.Container), Objective.Deviation);
            var start = near?.LeftOut.SequenceEqual(spare) == true ? near.Leaving([]) : null;
            if (Seek(core, level, start, cancellation).Witness is { } witness)
                return new Verdict(witness.Leaving(spare), IsRefuted: false);
        }

        var scaled = new SolverProblem(problem);
        var planner = Planners.Create(scaled, Strategy.Search, seed, attempt: level);
        Run(scaled, planner, 2 << level, stopsAtFirst: true, cancellation);
        return VerdictOf(planner) ?? default;
    }

    private static Verdict? VerdictOf(Planner planner) =>
        planner.Checkpoint switch
        {
            { Incumbent: { } found } => new Verdict(found.Layout, IsRefuted: false),
            { IsSettled: true } => new Verdict(null, IsRefuted: true),
            _ => null,
        };

    private void Run(
        SolverProblem problem,
        Planner planner,
        int units,
        bool stopsAtFirst,
        CancellationToken cancellation
    )
    {
        bool IsDone() => stopsAtFirst ? VerdictOf(planner) is not null : planner.Checkpoint.IsSettled;
        for (; units > 0 && !IsDone() && !cancellation.IsCancellationRequested; units--)
        {
            if (planner.Next(Horizon.OfUnits(units)) is { } unit)
                planner.Take(UnitRunner.Run(problem, unit, ipopt, cancellation));
        }
    }
}
