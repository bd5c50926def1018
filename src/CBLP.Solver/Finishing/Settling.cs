using CBLP.Model;
using CBLP.Solver.Balancing;
using CBLP.Solver.Packing;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Finishing;

/// <summary>
/// Takes the last overlaps out of shelves, at any size and with no help from IPOPT. The kernel parts the objects by a
/// margin that single precision can tell, with no pressure and no pull. In that room, <see cref="Projection"/> meets what
/// must hold exactly, such as a tolerance of 0.
/// </summary>
internal sealed class Settling(SolverProblem problem, CancellationToken cancellation)
{
    private const double WidestMargin = 0.1;
    private const double MarginGrowth = 4;

    /// <summary>The overlaps are looked at after each round of this many steps.</summary>
    private const int StepsPerRound = 80;

    /// <summary>Rounds go on, up to the most, while each leaves less than this share of the strain.</summary>
    private const double Progress = 0.7;
    private const int MostRounds = 10;

    /// <summary>Where zones or pins can hold objects fast, they are taken out up to this many times.</summary>
    private const int MostUnwedgings = 24;

    /// <summary>Up to this many objects, the repair is tried even where the margin could not be kept.</summary>
    public const int MostToForce = 500;

    private readonly Kernel _kernel = Kernel.Create(problem.Obstacles, cancellation);

    /// <summary>
    /// The least overlap, in mean radii, that single precision can tell among objects that reach this far.
    /// </summary>
    public static double FinestOverlap(double reach) => Math.Max(1e-5, 1e-6 * reach);

    /// <summary>A valid layout near all the shelves, if there is room for one.</summary>
    /// <param name="packings">Changed in place.</param>
    /// <param name="margin">The first to be tried.</param>
    public MeasuredLayout? Settle(ShelfPacking[] packings, double margin)
    {
        var limits = new Coupling(problem, surroundings: null, start: default, pull: null);
        foreach (var (shelves, isClear) in Attempts(packings, margin, limits, problem.Objective.MovesWall))
        {
            if (
                (isClear || problem.Count <= MostToForce) && Projection.Of(problem, shelves, cancellation) is { } layout
            )
            {
                return layout;
            }
        }

        return null;
    }

    /// <summary>
    /// Shares deep overlaps out while the wall stands still. Nothing pulls a moving wall back, so a long step of the
    /// descent out of such an overlap would leave the objects far apart.
    /// </summary>
    public void EvenOut(ShelfPacking[] packings, double margin)
    {
        foreach (var packing in packings)
            _kernel.SortSlots(packing);
        var stop = new StopRule(Tolerance: 1e-6 * margin * margin)
        {
            GoodEnough = margin * margin,
            MostSteps = StepsPerRound,
        };
        _kernel.Relax(packings, new Forces(), stop);
    }

    /// <summary>
    /// Some shelves with no overlap, inside the container if they fit it. The limits are not looked at.
    /// </summary>
    /// <param name="packings">Changed in place.</param>
    /// <param name="margin">The first to be tried.</param>
    /// <returns>None if that failed.</returns>
    public ImmutableArray<ShelfLayout> Part(ShelfPacking[] packings, double margin)
    {
        var inside = problem.Objective.MovesWall ? [] : Attempts(packings, margin, limits: null, wallMoves: false);
        var attempts = inside.Concat(Attempts(packings, margin, limits: null, wallMoves: true));
        return attempts.Where(attempt => attempt.IsClear).Select(attempt => attempt.Shelves).FirstOrDefault([]);
    }

    /// <summary>
    /// After a failure: lets the limits on the whole layout go, to see whether they or the room are at fault.
    /// </summary>
    public Shortfall? Diagnose(IEnumerable<ShelfLayout> shelves)
    {
        var packings = ShelfPackings.Load(problem, shelves);
        var margin = 10 * FinestOverlap(problem.Boundary.Farthest(packings.Max(packing => packing.Wall)));
        var attempts = Attempts(packings, margin, limits: null, wallMoves: double.IsInfinity(problem.Wall));
        var nearest = attempts.FirstOrDefault(attempt => attempt.IsClear).Shelves;
        return Shortfall.Of(
            problem.Problem,
            LayoutAssembler.Compose(problem, nearest.IsDefault ? ShelfPackings.Export(problem, packings) : nearest)
        );
    }

    /// <summary>The shelves after each of a growing series of margins, and whether nothing overlaps.</summary>
    private IEnumerable<(ImmutableArray<ShelfLayout> Shelves, bool IsClear)> Attempts(
        ShelfPacking[] packings,
        double margin,
        Coupling? limits,
        bool wallMoves
    )
    {
        var objects = packings.Sum(packing => packing.Count);
        var unwedging = new Unwedging(problem, _kernel);
        var unwedgingsLeft = problem.Grounds.Zones.Length > 0 || problem.Pins.Items.Length > 0 ? MostUnwedgings : 0;
        for (; !cancellation.IsCancellationRequested; margin *= MarginGrowth)
        {
            MakeRoom(packings, margin, wallMoves);
            limits?.Margin = margin / 2;
            var forces = new Forces
            {
                WallMoves = wallMoves,
                Margin = margin,
                Moments = limits,
            };
            var (shelves, isClear, strain) = Relax(packings, forces);
            yield return (shelves, isClear);

            for (; !isClear && unwedgingsLeft > 0 && !cancellation.IsCancellationRequested; unwedgingsLeft--)
            {
                // The hardest squeeze of a wedge is at least about the root of its strain.
                if (!unwedging.Free(packings, forces, Math.Max(2 * margin, Math.Sqrt(strain) / 2)))
                    break;
                (shelves, isClear, strain) = Relax(packings, forces);
                if (isClear)
                    yield return (shelves, isClear);
            }

            // A wider margin helps a descent that was only slow, and not objects that do not fit.
            var doesNotFit = !wallMoves && strain > objects * margin * margin / 4;
            if (doesNotFit || margin * MarginGrowth > WidestMargin)
                yield break;
        }
    }

    /// <summary>Spreading the shelves spares the relaxation from passing the growth on from disc to disc.</summary>
    private void MakeRoom(ShelfPacking[] packings, double margin, bool wallMoves)
    {
        foreach (var packing in packings)
        {
            _kernel.SortSlots(packing);
            var room = wallMoves ? double.PositiveInfinity : problem.Wall / packing.TightWall();
            packing.Spread(Math.Clamp(room, 1, 1 + 1.5 * margin));
        }

        ShelfPackings.SetWall(
            packings,
            wallMoves ? packings.Max(packing => packing.TightWall()) + margin : problem.Wall
        );
    }

    private (ImmutableArray<ShelfLayout> Shelves, bool IsClear, double Strain) Relax(
        ShelfPacking[] packings,
        Forces forces
    )
    {
        var unseen = forces.Margin * forces.Margin / 16;
        var stop = new StopRule(Tolerance: 1e-6 * unseen) { GoodEnough = unseen, MostSteps = StepsPerRound };
        var before = double.PositiveInfinity;
        for (var round = 1; ; round++)
        {
            var relaxed = _kernel.Relax(packings, forces, stop);
            var shelves = ShelfPackings.Export(problem, packings);
            var isClear = shelves.All(shelf => IsClear(shelf, forces.WallMoves));
            var keepsLimits = relaxed.MomentEnergy <= unseen;
            var isStuck =
                !(relaxed.Enthalpy < Progress * before) || round == MostRounds || cancellation.IsCancellationRequested;
            if ((isClear && keepsLimits) || isStuck)
                return (shelves, isClear, relaxed.Enthalpy);
            before = relaxed.Enthalpy;
        }
    }

    private bool IsClear(ShelfLayout shelf, bool wallMoves)
    {
        var isInside = wallMoves || ShelfMeasure.Of(problem, shelf).Wall <= problem.Wall + problem.Allowances.Width;
        return shelf.IsFinite && isInside && LayoutAssembler.SpreadNeeded(problem, shelf, most: 1) == 1;
    }
}
