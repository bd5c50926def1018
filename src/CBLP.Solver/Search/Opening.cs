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
using CBLP.Solver.Work;

namespace CBLP.Solver.Search;

/// <summary>
/// An <see cref="OpeningUnit"/>: the quick bounds, and a first layout, from the user's design if there is one.
/// </summary>
internal sealed class Opening(SolverProblem problem, OpeningUnit unit, CancellationToken cancellation)
{
    /// <summary>The share of a shelf that a first layout covers, with a margin for small shelves.</summary>
    private const double Density = 0.6;

    /// <summary>The margins, in mean radii, around objects from a spiral and around those of a design.</summary>
    private const double LooseMargin = 0.02,
        DesignMargin = 5e-4;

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
    /// Rings cost nothing. Where a rule or the wall is in their way, the kernel makes room on a loose spiral.
    /// </summary>
    private MeasuredLayout? LayOut(ImmutableArray<ShelfLayout> shelves)
    {
        if (
            problem.Pins.Items.Length == 0
            && LayoutAssembler.Assemble(problem, [.. shelves.Select(shelf => StartPoints.Rings(problem, shelf, _rng))])
                is { } rings
        )
        {
            return rings;
        }

        var spirals = RigidBalancer.Balance(
            problem,
            [.. shelves.Select(shelf => StartPoints.Spiral(problem, shelf, Density, _rng))]
        );
        var packings = ShelfPackings.Load(problem, spirals);
        TetheredStart.Arrange(problem, packings, otherEnds: [], _rng);
        return new Settling(problem, cancellation).Settle(packings, LooseMargin);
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
            settling.EvenOut(packings, DesignMargin);
        var layout = settling.Settle(packings, DesignMargin);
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
            [.. items.Select((item, i) => problem.Scale(design.X[item]) + jitter[i] * _rng.Bell())],
            [.. items.Select((item, i) => problem.Scale(design.Y[item]) + jitter[i] * _rng.Bell())]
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
                        : _rng.InDisc(packing.Wall)
                );
            packing.Add(body, (float)x, (float)y);
        }
    }
}
