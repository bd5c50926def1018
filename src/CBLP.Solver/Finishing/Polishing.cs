using CBLP.Ipopt;
using CBLP.Model;
using CBLP.Solver.Balancing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Finishing;

/// <summary>How closely IPOPT is held to its start point.</summary>
/// <param name="Warm">The start is close to a minimum.</param>
/// <param name="MostPairs">
/// Beyond this many pairs, or with boxes, only near ones are in the model, and the objects move in strides.
/// </param>
/// <param name="Stride">The length of such a stride, in mean radii.</param>
/// <param name="Rounds">The most strides.</param>
/// <param name="Iterations">The most iterations for each.</param>
internal sealed record PolishSettings(bool Warm, long MostPairs, double Stride, int Rounds, int Iterations)
{
    public static PolishSettings Finishing { get; } =
        new(Warm: true, MostPairs: 60, Stride: 0.15, Rounds: 6, Iterations: 100);

    public static PolishSettings FromAfar { get; } =
        new(Warm: false, MostPairs: 50_000, Stride: 0.7, Rounds: 50, Iterations: 1_000);
}

/// <summary>
/// Takes the shelves of one partition to a local minimum with IPOPT. Whatever IPOPT does, the answer is verified.
/// </summary>
internal sealed class Polishing(
    SolverProblem problem,
    IProgramSolver solver,
    PolishSettings settings,
    CancellationToken cancellation
)
{
    /// <summary>A stride that gains less than this is the last.</summary>
    private const double LeastGain = 1e-9;

    private MeasuredLayout? _best;

    /// <param name="start">Every shelf; objects may overlap a little.</param>
    /// <param name="valid">A valid layout near the start, if one is known.</param>
    /// <returns>The best valid layout that was met, and where the objects were left.</returns>
    public (MeasuredLayout? Layout, IReadOnlyList<ShelfLayout> Last) Polish(
        IReadOnlyList<ShelfLayout> start,
        MeasuredLayout? valid
    )
    {
        _best = valid;

        // In a given container that the start does not fit, the least radius is sought first.
        var shelves = problem.Objective.MovesWall || _best is null ? Descend(start, new SizeObjective(problem)) : start;
        if (!problem.Objective.MovesWall && _best is not null && CanGainSideways(_best))
            shelves = Descend(ShelfLayout.Of(problem, _best.Layout), problem.Objective);
        return (_best, shelves);
    }

    /// <summary>In any coordinate of a center, or of a corner by its turn.</summary>
    private static double LongestMove(LayoutVariables model, double[] solution)
    {
        double Moved(int variable) => Math.Abs(solution[variable] - model.Program.Start[variable]);
        double Turned(PlacedVariable placed) =>
            double.Hypot(placed.Start.HalfLength, placed.Start.HalfWidth)
            * Math.Max(Moved(placed.Cos), Moved(placed.Sin));

        return model.Objects.Max(placed =>
            Math.Max(Math.Max(Moved(placed.X), Moved(placed.Y)), placed.Turns ? Turned(placed) : 0)
        );
    }

    private bool CanGainSideways(MeasuredLayout layout) =>
        problem.Objective.GathersMass || Projection.Miss(problem, layout) > 0 || !settings.Warm;

    private IReadOnlyList<ShelfLayout> Descend(IReadOnlyList<ShelfLayout> shelves, SolverObjective objective)
    {
        var pairs = shelves.Sum(shelf => (long)shelf.Items.Length * (shelf.Items.Length - 1) / 2);
        var takesAllPairs = pairs <= settings.MostPairs && problem.Outlines is null;
        var stride = takesAllPairs ? double.PositiveInfinity : settings.Stride;
        var value = double.PositiveInfinity;
        for (var round = 0; round < settings.Rounds && shelves.All(shelf => shelf.IsFinite); round++)
        {
            var model = new PhiModel(problem, shelves, objective, stride);
            if (
                solver.Solve(model.Program, new SolveSettings(settings.Iterations, settings.Warm), cancellation)
                is not { } solution
            )
            {
                break;
            }

            var valueBefore = value;
            shelves = model.Read(solution);
            _best = _best.Or(LayoutAssembler.Verified(problem, shelves));
            value = ValueOf(shelves, objective);
            var wasHeldBack = LongestMove(model.Variables, solution) >= 0.99 * stride;
            if (!wasHeldBack || value > valueBefore - LeastGain)
                break;
        }

        _best = _best.Or(Projection.Of(problem, shelves, cancellation));
        return shelves;
    }

    private double ValueOf(IReadOnlyList<ShelfLayout> shelves, SolverObjective objective)
    {
        var measures = ShelfMeasure.Of(problem, shelves);
        return objective.Value(ShelfMeasure.Total(measures), MomentRange.WidestOf(measures));
    }
}
