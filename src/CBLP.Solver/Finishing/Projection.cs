using CBLP.Model;
using CBLP.Solver.Balancing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Finishing;

/// <summary>Makes a valid layout of shelves that break the rules only a little, with no help from IPOPT.</summary>
internal static class Projection
{
    /// <summary>How far an object may be moved, in mean radii: among few objects, and among many.</summary>
    private const double LongStride = 0.2,
        ShortStride = 0.01;

    private const int MostForLongStride = 1_000;

    /// <summary>Violations under this share of the verifier's slack are none.</summary>
    private const double Accuracy = 1e-3;

    /// <summary>Rigid motions are tried first, and then the projection on the exact model.</summary>
    public static MeasuredLayout? Of(
        SolverProblem problem,
        IReadOnlyList<ShelfLayout> shelves,
        CancellationToken cancellation
    )
    {
        if (!shelves.All(shelf => shelf.IsFinite))
            return null;
        var layout = LayoutAssembler.Assemble(problem, shelves)
            ?? Project(problem, shelves, ontoTarget: false, cancellation);
        return layout is not null && IsJustOffTarget(problem, layout)
            ? layout.Or(Project(problem, ShelfLayout.Of(problem, layout.Layout), ontoTarget: true, cancellation))
            : layout;
    }

    /// <summary>
    /// How far a layout's center of mass is from the target in x and y, in mean radii; 0 within rounding.
    /// </summary>
    public static double Miss(SolverProblem problem, MeasuredLayout layout)
    {
        var balance = problem.Problem.Balance;
        var offset = double.Hypot(layout.CenterOfMass.X - balance.TargetX, layout.CenterOfMass.Y - balance.TargetY);
        var miss = problem.Scale(offset / problem.Leverage);
        return miss > problem.Allowances.Width ? miss : 0;
    }

    private static bool IsJustOffTarget(SolverProblem problem, MeasuredLayout layout) =>
        problem.Objective.SeeksTarget && Miss(problem, layout) is > 0 and < ShortStride / 10;

    private static MeasuredLayout? Project(
        SolverProblem problem,
        IReadOnlyList<ShelfLayout> shelves,
        bool ontoTarget,
        CancellationToken cancellation
    )
    {
        if (cancellation.IsCancellationRequested)
            return null;
        var stride = problem.Count <= MostForLongStride ? LongStride : ShortStride;
        var model = new PhiModel(problem, shelves, problem.Objective, stride);
        var program = model.Program;
        var wall = Math.Min(program.Start[LayoutVariables.Wall], problem.Wall);
        model.Variables.Bound(
            LayoutVariables.Wall,
            Math.Min(program.VariableLower[LayoutVariables.Wall], problem.Wall),
            problem.Wall
        );
        program.Start[LayoutVariables.Wall] = wall;
        if (ontoTarget)
        {
            program.Fix(LayoutVariables.CenterX, problem.Box.X);
            program.Fix(LayoutVariables.CenterY, problem.Box.Y);
        }

        var solution = GaussNewton.Solve(program, Accuracy * problem.Allowances.Share * wall, cancellation);
        return LayoutAssembler.Verified(problem, model.Read(solution));
    }
}
