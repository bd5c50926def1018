using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Packing;
using CBLP.Solver.Scaling;
using static System.FormattableString;

namespace CBLP.Solver.Rules;

/// <summary>
/// Pinned objects. To the kernel each is a disc whose gradient is masked. Two that are too near each other clash: they
/// cannot share a shelf.
/// </summary>
internal sealed class Pins : PlacementRule
{
    /// <summary>More clashes than this are left for the energy and the verifier to find.</summary>
    private const int MostClashes = 200_000;

    private readonly ScaledProblem _problem;
    private readonly (double X, double Y)?[] _positions = [];
    private readonly Dictionary<int, int[]> _clashes;

    public Pins(ScaledProblem problem)
    {
        var objects = problem.Problem.Objects;
        _problem = problem;
        Items = [.. Enumerable.Range(0, objects.Length).Where(item => objects[item].Position is not null)];
        if (Items.Length > 0)
            _positions = [.. objects.Select(item => Scaled(item.Position))];

        _clashes = NearPairs
            .Within(
                [.. Items.Select(item => DiscOf(item) with { Radius = problem.OuterRadius[item] })],
                -problem.Allowances.Width
            )
            .Take(MostClashes)
            .Where(pair =>
                problem.Outlines is null || Depth(Items[pair.First], Items[pair.Second]) > problem.Allowances.Width
            )
            .SelectMany(pair => new[] { pair, (First: pair.Second, Second: pair.First) })
            .GroupBy(pair => Items[pair.First], pair => Items[pair.Second])
            .ToDictionary(rivals => rivals.Key, rivals => rivals.ToArray());
    }

    public int[] Items { get; }

    public bool CanClash => _clashes.Count > 0;

    public (double X, double Y)? this[int item] => _positions.Length > 0 ? _positions[item] : null;

    public bool Holds(int item) => this[item] is not null;

    /// <summary>The pinned objects that this one cannot share a shelf with, wherever they are and however mounted.</summary>
    public IEnumerable<int> Rivals(int item, int shelf)
    {
        var given = _problem.Problem;
        bool MayDiffer(int other) =>
            given.Objects[item].Mount == Mount.Either || given.Objects[item].Mount != given.Objects[other].Mount;
        return _clashes
            .GetValueOrDefault(item, [])
            .Where(other => !(MayDiffer(other) && given.AreShortEnoughToPass(item, other, shelf)));
    }

    /// <summary>How many objects this one clashes with, when all have these seats, and the first of them.</summary>
    public (int Count, int First) Clashes(int item, Seat[] seats)
    {
        var (count, first) = (0, -1);
        foreach (var other in _clashes.GetValueOrDefault(item, []))
        {
            var clash =
                seats[other].Shelf == seats[item].Shelf
                && !_problem.Problem.ShareGround(item, seats[item], other, seats[other]);
            if (clash)
                (count, first) = (count + 1, count == 0 ? other : first);
        }

        return (count, first);
    }

    /// <summary>Whether a body clashes with any on a shelf.</summary>
    public bool Clash(in Body body, ShelfPacking packing)
    {
        foreach (var rival in _clashes.GetValueOrDefault(body.Item, []))
        {
            foreach (ref var other in packing.Bodies)
            {
                if (other.Item == rival && other.CollidesWith(body))
                    return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A pinned object at each angle that it is held to. If it turns freely, only the disc inside it is sure to be there.
    /// </summary>
    public IEnumerable<Footprint> Footprints(int item)
    {
        var (x, y, radius) = DiscOf(item);
        return _problem.Outlines?[item] is { IsHeld: true } outline
            ? outline.Angles.Select(angle => outline.At(x, y, angle))
            : [Footprint.OfDisc(x, y, radius)];
    }

    public string Describe(int first, int second)
    {
        var objects = _problem.Problem.Objects;
        var depth = Depth(first, second) * _problem.Length;
        var limit = _problem.Problem.Clearance.Objects > 0 ? "the clearance allows" : "their radii allow";
        return Invariant($"{objects[first].Id} and {objects[second].Id} are pinned {depth:G4} closer than {limit}");
    }

    /// <summary>
    /// The disc that the center of mass stays in: the pins' moment, and as far as the others can pull.
    /// </summary>
    public Disc CenterRange()
    {
        var loose = Enumerable.Range(0, _problem.Count).Where(item => !Holds(item));
        return new Disc(
            Items.Sum(item => _problem.Mass[item] * DiscOf(item).X),
            Items.Sum(item => _problem.Mass[item] * DiscOf(item).Y),
            loose.Sum(item =>
                _problem.Mass[item] * (_problem.Boundary.Farthest(_problem.Wall) - _problem.InnerRadius[item])
            ) + _problem.Allowances.Width
        );
    }

    public override string? Contradiction(SolverProblem whole) => ForcedClash(whole) ?? Imbalance();

    public override double LeastDistance(int item) => this[item] is var (x, y) ? Math.Sqrt(x * x + y * y) : 0;

    public override Freedom FreedomOf(int item) =>
        this[item] switch
        {
            null => Freedom.TurnsAndShifts,
            (0, 0) => Freedom.Turns,
            _ => Freedom.Fixed,
        };

    public override void Constrain(LayoutVariables model)
    {
        foreach (var placed in model.Objects)
        {
            if (this[placed.Item] is not var (x, y))
                continue;
            model.Program.Fix(placed.X, x);
            model.Program.Fix(placed.Y, y);
        }
    }

    /// <summary>How deep two pinned objects are in each other at the least.</summary>
    private double Depth(int first, int second) =>
        -Footprints(first).Max(one => Footprints(second).Max(other => one.GapTo(other)));

    private string? ForcedClash(SolverProblem whole)
    {
        int? OnlyShelf(int item) =>
            Enumerable.Range(0, whole.ShelfCount).Where(shelf => whole.Fits(item, shelf)).Take(2).ToArray()
                is [var only]
                ? only
                : null;

        var onlyShelf = _clashes.ToDictionary(clash => clash.Key, clash => OnlyShelf(clash.Key));
        foreach (var item in onlyShelf.Keys.Order())
        {
            if (onlyShelf[item] is not { } shelf)
                continue;
            foreach (var other in Rivals(item, shelf).Where(other => onlyShelf[other] == shelf))
                return Describe(item, other);
        }

        return null;
    }

    private string? Imbalance()
    {
        var range = CenterRange();
        var (x, y) = _problem.Box.Outside(range.X, range.Y);
        var miss = (double.Hypot(x, y) - range.Radius) * _problem.Length * _problem.Leverage;
        return miss > 0
            ? Invariant($"the pinned objects hold the center of mass at least {miss:G4} outside its tolerance")
            : null;
    }

    private (double, double)? Scaled((double X, double Y)? position) =>
        position is var (x, y) && _problem.Scale(x, y) is var at ? (at.Real, at.Imaginary) : null;

    private Disc DiscOf(int item) => new(this[item]!.Value.X, this[item]!.Value.Y, _problem.InnerRadius[item]);
}
