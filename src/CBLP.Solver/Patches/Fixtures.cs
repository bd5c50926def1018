using System.Numerics;
using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Patches;

/// <summary>
/// The objects of a shelf that stand still while it is cooled in patches: boxes, and pinned and tethered objects. To the
/// loose discs they are part of the ground, as zones are.
/// </summary>
internal sealed class Fixtures
{
    /// <summary>A block of boxes has no gap farther in than this many of their largest radii from where its area would end.</summary>
    private const double RaggedEdge = 3;

    private const int Wedges = 2_048;

    /// <summary>The disc around each of the exposed ones.</summary>
    private readonly Disc[] _around;

    /// <param name="problem">The problem.</param>
    /// <param name="all">They are placed, and the boxes among them form a block around the axis.</param>
    public Fixtures(SolverProblem problem, ShelfLayout all)
    {
        var bare = problem.Grounds[all.Shelf];
        var boxes = all
            .Items.Where(item => problem.Outlines?[item].IsBox == true && !problem.Pins.Holds(item))
            .ToArray();
        var blockWall = bare.Area.WallFor(problem.AreaOf(boxes));
        var core =
            boxes.Length == 0
                ? null
                : bare.Boundary.Inscribed(blockWall, RaggedEdge * boxes.Max(item => problem.OuterRadius[item]));
        Core = core?.HalfWidth + core?.Rounding > bare.CoreRadius ? core : null;
        All = all;
        Exposed = all.Only(i => !IsInCore(all.FootprintAt(problem, i)));
        _around = Exposed.Discs(problem);
        Ground = all.Items.IsEmpty ? bare : bare.With(Core, Exposed.Footprints(problem), Wedges);
        var moments = ShelfMeasure.Of(problem, all).Moments;
        Moment = new Complex(moments.X, moments.Y);
    }

    public ShelfLayout All { get; }

    /// <summary>A disc or a rectangle around the axis that stands for the inside of the block, if that is large enough.</summary>
    public Footprint? Core { get; }

    /// <summary>What is left for the loose discs.</summary>
    public Ground Ground { get; }

    public Complex Moment { get; }

    /// <summary>Those that are not wholly inside the core.</summary>
    private ShelfLayout Exposed { get; }

    /// <summary>Those that reach into a disc, but for the core's.</summary>
    public ShelfLayout Within(Disc region) => Exposed.Only(i => _around[i].GapTo(region) < 0);

    private bool IsInCore(in Footprint shape) =>
        Core is { } core
        && (
            core.IsRound
                ? shape.Reach <= core.Rounding
                : Math.Abs(shape.Center.Real) + shape.Extent(1) + shape.Rounding <= core.HalfLength
                    && Math.Abs(shape.Center.Imaginary) + shape.Extent(Complex.ImaginaryOne) + shape.Rounding
                        <= core.HalfWidth
        );
}
