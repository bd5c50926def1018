using CBLP.Model;
using CBLP.Solver.Balancing;
using CBLP.Solver.Bounds;
using CBLP.Solver.Finishing;
using CBLP.Solver.Numerics;
using CBLP.Solver.Packing;
using CBLP.Solver.Partitions;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Starts;
using CBLP.Solver.Work;

namespace CBLP.Solver.Search;

/// <summary>
/// An <see cref="OpeningUnit"/>: the quick bounds, and a first layout, from the user's design if there is one.
/// </summary>
internal sealed class Opening(SolverProblem problem, OpeningUnit unit, CancellationToken cancellation)
{
    /// <summary>The share of a shelf that a first layout covers, with a margin for small shelves.</summary>
    private const double Density = 0.6;

    /// <summary>The margins, in mean radii, around objects from a spiral and around those of rows or of a design.</summary>
    private const double LooseMargin = 0.02,
        TightMargin = 5e-4;

    /// <summary>
    /// A new object's hole is sought with up to this many probes, and all holes with this many looks at others.
    /// </summary>
    private const long MostProbes = 200,
        Looks = 400_000_000;

    /// <summary>Objects that a design has on one line would never be pushed off it.</summary>
    private const double Jitter = 1e-4;

    /// <summary>
    /// The strain is flat where two centers meet, so an object whose place is taken moves by this share of its radius.
    /// </summary>
    private const double HeapJitter = 0.1;

    private const long RepairMoves = 200_000;

    private readonly Rng _rng = new(unit.Seed);

    public Outcome Run()
    {
        var outcome = new Outcome(unit.Id) { Proof = QuickBounds.Prove(problem) };
        if (outcome.Proof.Infeasibility is not null)
            return outcome;
        if (problem.Design is { } design && Sampler(Math.Max(RepairMoves, unit.Moves)).Near(design) is { } kept)
            return Adapt(design, kept, outcome);

        var onlyBounds = unit.Moves == 0;
        var aim = new PartitionAim(problem, Density, seeksAnyLayout: problem.Count <= FinishingPipeline.MostToPolish);
        if (Sampler(onlyBounds ? RepairMoves / 10 : unit.Moves).Attempt(aim) is not { } partition)
            return outcome;
        var shortfall = Shortfall.Of(problem, partition);
        if (shortfall is not null || onlyBounds)
            return outcome with { Shortfall = shortfall };
        return outcome with { Partition = partition, Layout = LayOut(ShelfLayout.Unplaced(partition))?.Layout };
    }

    private PartitionSampler Sampler(long moves) => new(problem, moves, _rng, cancellation);

    /// <summary>
    /// Rings and rows have no overlap. Where they miss a limit, the kernel moves the objects until they keep it. Where
    /// that fails or the wall is in their way, it makes room on a loose spiral.
    /// </summary>
    private MeasuredLayout? LayOut(ImmutableArray<ShelfLayout> shelves)
    {
        ShelfLayout[] valid = [.. shelves.Select(shelf => StartPoints.Valid(problem, shelf, _rng))];
        var areRings = shelves.All(shelf =>
            problem.Boundary.IsRound && !Lattices.Suit(problem) && StartPoints.HasOnlyLooseDiscs(problem, shelf)
        );
        var fit = MomentRange.WidestOf(ShelfMeasure.Of(problem, valid)) <= problem.Wall;
        return LayoutAssembler.Assemble(problem, valid)
            ?? (fit && !areRings ? Settle(valid, TightMargin) : null)
            ?? Settle([.. shelves.Select(shelf => StartPoints.Spiral(problem, shelf, Density, _rng))], LooseMargin);
    }

    private MeasuredLayout? Settle(ShelfLayout[] shelves, double margin)
    {
        var packings = ShelfPackings.Load(problem, RigidBalancer.Balance(problem, shelves));
        TetheredStart.Arrange(problem, packings, otherEnds: [], _rng);
        return new Settling(problem, cancellation).Settle(packings, margin);
    }

    /// <summary>
    /// Objects that keep their shelves start where they were, the others go into holes, and all then make room.
    /// </summary>
    private Outcome Adapt(Design design, Partition partition, Outcome outcome)
    {
        bool Stays(int item) => design.ShelfOf[item] == partition.ShelfOf[item];
        var packings = ShelfPackings.Load(
            problem,
            partition.Shelves().Select((items, shelf) => AsDesigned(design, partition, [.. items.Where(Stays)], shelf))
        );
        var evenWall = Math.Max(
            problem.RadiusFor(problem.Area / problem.ShelfCount),
            packings.Max(packing => packing.Wall)
        );
        ShelfPackings.SetWall(packings, problem.Objective.MovesWall ? evenWall : problem.Wall);
        PutInHoles([.. problem.LargestFirst.Where(item => !Stays(item))], partition, packings);
        var settling = new Settling(problem, cancellation);
        if (problem.Objective.MovesWall)
            settling.EvenOut(packings, TightMargin);
        var layout = settling.Settle(packings, TightMargin);
        return outcome with
        {
            Partition = partition,
            Layout = layout?.Layout,
            Current = ShelfPackings.Export(problem, packings),
        };
    }

    private ShelfLayout AsDesigned(Design design, Partition partition, int[] items, int shelf)
    {
        HashSet<(double X, double Y, bool Hangs)> taken = [];
        var jitter = Array.ConvertAll(items, item =>
            taken.Add((design.X[item], design.Y[item], partition.Hangs(item)))
                ? Jitter
                : HeapJitter * problem.Radius[item]
        );
        return new(
            shelf,
            [.. items],
            [
                .. items.Select(
                    (item, i) => problem.Scale(design.X[item], design.Y[item]).Real + jitter[i] * _rng.Bell()
                ),
            ],
            [
                .. items.Select(
                    (item, i) => problem.Scale(design.X[item], design.Y[item]).Imaginary + jitter[i] * _rng.Bell()
                ),
            ]
        )
        {
            Angles = ShelfLayout.AnglesOf(problem, items, design.Angles),
            Hung = [.. items.Where(partition.Hangs)],
        };
    }

    private void PutInHoles(int[] newcomers, Partition partition, ShelfPacking[] packings)
    {
        var kernel = Kernel.Create(problem.Obstacles, cancellation);
        var probes = (int)
            Math.Min(MostProbes, Looks * problem.ShelfCount / problem.Count / Math.Max(1, newcomers.Length) / 8);
        foreach (var item in newcomers)
        {
            var packing = packings[partition.ShelfOf[item]];
            var body = problem.BodyOf(item, problem.Problem.SeatIn(partition, item));
            var (x, y) = problem.Pins[item]
                ?? (
                    probes > 0
                        ? kernel.FindHole(packing, body, new HoleSearch(probes), _rng)
                        : packing.Boundary.Anywhere(packing.Wall, _rng)
                );
            packing.Add(body, (float)x, (float)y);
        }
    }
}
