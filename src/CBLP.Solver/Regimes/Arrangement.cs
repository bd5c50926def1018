using CBLP.Solver.Balancing;
using CBLP.Solver.Packing;
using CBLP.Solver.Partitions;
using CBLP.Solver.Relaxing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Regimes;

/// <summary>The shelves of one work unit as the kernel holds them, indexed by their place in the unit.</summary>
internal sealed class Arrangement
{
    /// <summary>For each piece, the most Σ r² that it may come to have; none for whole shelves.</summary>
    private double[] _capacities = [];

    /// <param name="problem">The problem.</param>
    /// <param name="shelves">Each is placed.</param>
    /// <param name="surroundings">The other shelves, if there are any.</param>
    public Arrangement(SolverProblem problem, IReadOnlyList<ShelfLayout> shelves, Surroundings? surroundings)
    {
        Problem = problem;
        Surroundings = surroundings;
        Packings = ShelfPackings.Load(problem, shelves);
        Versions = new long[shelves.Count];
        Count = shelves.Sum(shelf => shelf.Items.Length);
        Area = shelves.Sum(shelf => shelf.Items.Sum(item => problem.Radius[item] * problem.Radius[item]));
        ShelfRadius = problem.RadiusFor(Area / shelves.Count);

        var measures = ShelfMeasure.Of(problem, shelves);
        var heightOffset = problem.HeightOffset(ShelfMeasure.Total(measures) + Outside);
        Ledger = new LoadLedger(problem, surroundings?.Loads ?? measures.Select(shelf => shelf.Load), heightOffset);
        foreach (var shelf in shelves)
            Ledger.Spend(shelf.Shelf, shelf.Items);
        if (surroundings is not null)
            Ledger.ShareLeeway([.. shelves.Select(shelf => shelf.Shelf)]);
        MayTrade = problem.PartitionIsFree || shelves.All(shelf => shelf.Shelf == shelves[0].Shelf);
    }

    public SolverProblem Problem { get; }

    public Surroundings? Surroundings { get; }

    /// <summary>See <see cref="AnnealUnit.Depth"/>.</summary>
    public double Depth { get; init; }

    /// <summary>Whether it is a good one that is only warmed for a moment, in a hop.</summary>
    public bool IsReheated { get; init; }

    /// <summary>See <see cref="AnnealUnit.MostSoftness"/>.</summary>
    public double MostSoftness { get; init; } = double.PositiveInfinity;

    /// <inheritdoc cref="AnnealUnit.MostSteps"/>
    public int MostSteps { get; init; } = int.MaxValue;

    /// <summary>The moments that the other units take these shelves to have.</summary>
    public MassMoments StartMoments { get; init; }

    public ShelfPacking[] Packings { get; }

    /// <summary>Whether its packings are pieces of shelves, with rims that are held and a wall that stands still.</summary>
    public bool IsCut => _capacities.Length > 0;

    /// <summary>Whether objects may go from one of its packings to another.</summary>
    public bool MayTrade { get; }

    /// <summary>Goes up whenever a shelf changes.</summary>
    public long[] Versions { get; }

    public LoadLedger Ledger { get; }

    /// <summary>The number of objects.</summary>
    public int Count { get; }

    /// <summary>Σ r²</summary>
    public double Area { get; }

    /// <summary>About how wide each shelf will be.</summary>
    public double ShelfRadius { get; }

    /// <summary>How much wider a shelf gets for each unit of Σ r² that it takes.</summary>
    public double RadiusPerArea => Problem.FullestLayerShare / (2 * SolverProblem.PackingDensity * ShelfRadius);

    /// <summary>Without a hub, a shelf's radius over the number of its objects.</summary>
    public double RadiusPerObject => 2 * RadiusPerArea * Area / Count;

    /// <summary>The moments of the shelves that the unit does not have.</summary>
    public MassMoments Outside => Surroundings?.Moments ?? default;

    public static Arrangement OfPieces(SolverProblem problem, PiecesUnit unit)
    {
        ShelfLayout[] shelves = [.. unit.Pieces.Select(piece => piece.Loose.And(piece.Held))];
        var own = ShelfMeasure.Total(ShelfMeasure.Of(problem, shelves));
        var arrangement = new Arrangement(problem, shelves, unit.Whole with { Moments = unit.Whole.Moments - own })
        {
            StartMoments = own,
        };
        arrangement.Ledger.ShareLeewayAmong(unit.Whole.Sharers);
        foreach (var (packing, piece) in arrangement.Packings.Zip(unit.Pieces))
        {
            (packing.Wall, packing.Region) = (unit.Wall, piece.Region);
            foreach (ref var body in packing.Bodies[piece.Loose.Items.Length..])
                body = body with { IsPinned = true, IsHeld = true };
            arrangement.Ledger.Allot(packing.Shelf, piece.Spare);
        }

        arrangement._capacities =
        [
            .. arrangement.Packings.Zip(unit.Pieces, (packing, piece) => packing.Area() + piece.Room),
        ];
        return arrangement;
    }

    /// <summary>The Σ r² that a piece may still take.</summary>
    public double RoomOnPiece(int index) => Math.Max(0, _capacities[index] - Packings[index].Area());

    /// <summary>Inside a rim that stands still, the objects always swell by as much as they are squeezed.</summary>
    public SchedulePoint PointAt(double softness)
    {
        var point = SchedulePoint.Of(Problem, ShelfRadius, softness);
        return IsCut ? point with { SwellRate = SchedulePoint.Strain } : point;
    }

    /// <summary>
    /// Puts a trial packing in its shelf's place, and hands back the old one to serve as the next trial.
    /// </summary>
    public void Commit(ref ShelfPacking trial)
    {
        var index = trial.Index;
        (Packings[index], trial) = (trial, Packings[index]);
        Versions[index]++;
    }

    /// <summary>Notes that every shelf has changed.</summary>
    public void Touch()
    {
        for (var index = 0; index < Versions.Length; index++)
            Versions[index]++;
    }

    /// <summary>Brings the bodies and the ledger up to date after objects changed shelves behind its back.</summary>
    public void Recount()
    {
        foreach (var packing in Packings)
        {
            double load = 0;
            foreach (ref var body in packing.Bodies)
            {
                body = Problem.Moved(body, packing.Shelf, body.Hangs);
                load += Problem.Mass[body.Item];
            }

            if (Problem.Budgets.Exist)
                Ledger.Spend(packing.Shelf, packing.Bodies.ToArray().Select(body => body.Item));
            if (packing.Index > 0)
                Ledger.Apply(new Transfer(Packings[0].Shelf, packing.Shelf, load - Ledger[packing.Shelf]));
        }
    }

    /// <summary>
    /// Turns these packings of the unit's shelves, and shifts none, toward balance with the other shelves.
    /// </summary>
    public void TurnIntoBalance(ShelfPacking[] packings, CenterBox box)
    {
        ShelfMeasure[] measures =
        [
            .. packings.Select(packing => new ShelfMeasure(
                packing.Moments(),
                packing.Wall,
                Problem.FreedomOf(packing)
            )),
        ];
        var motions = RigidBalancer.Motions(measures, box.Less(Outside.X, Outside.Y), wall: 0);
        foreach (var (packing, motion) in packings.Zip(motions))
            ShelfPackings.Move(packing, motion);
    }
}
