using System.Numerics;
using CBLP.Ipopt;
using CBLP.Model;
using CBLP.Solver.Balancing;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Finishing;

/// <summary>
/// The exact model: the paper's nonlinear program for one partition, on the Φ-functions of formulas 13 and 14, with the
/// constraints of every rule.
/// </summary>
internal sealed class PhiModel
{
    /// <summary>
    /// Discs that are heaped on each other have more near pairs than this for each, and no model is of use.
    /// </summary>
    private const int MostPairsPerObject = 250;

    private readonly SolverProblem _problem;
    private readonly IReadOnlyList<ShelfLayout> _shelves;
    private readonly bool _wallIsFree;

    /// <param name="problem">The problem.</param>
    /// <param name="shelves">The partition and the start point.</param>
    /// <param name="objective">
    /// What to minimize; the radius may be asked of any container, to find a feasible start.
    /// </param>
    /// <param name="stride">How far each coordinate may move. Pairs that cannot meet within it are left out.</param>
    public PhiModel(SolverProblem problem, IReadOnlyList<ShelfLayout> shelves, SolverObjective objective, double stride)
    {
        _problem = problem;
        _shelves = shelves;
        _wallIsFree = objective.MovesWall;
        Variables = AddVariables(stride);
        foreach (var rule in problem.Rules)
            rule.Constrain(Variables);

        var first = 0;
        foreach (var shelf in shelves)
        {
            PlacedVariable[] own = [.. Enumerable.Range(first, shelf.Items.Length).Select(i => Variables.Objects[i])];
            Array.ForEach(own, AddContainment);
            AddGaps(shelf, own);
            first += own.Length;
        }

        AddCenterOfMass(LayoutVariables.CenterX, placed => placed.X);
        AddCenterOfMass(LayoutVariables.CenterY, placed => placed.Y);
        Program.AddToObjective(objective.TermsIn(Variables));
    }

    public QuadraticProgram Program { get; } = new();

    public LayoutVariables Variables { get; }

    public ShelfLayout[] Read(double[] solution)
    {
        var onShelf = Variables.Objects.ToLookup(placed => placed.Shelf);
        double AngleOf(PlacedVariable placed) =>
            placed.Turns ? Math.Atan2(solution[placed.Sin], solution[placed.Cos]) : placed.Start.Heading.Phase;
        return
        [
            .. _shelves.Select(shelf =>
                shelf with
                {
                    X = [.. onShelf[shelf.Shelf].Select(placed => solution[placed.X])],
                    Y = [.. onShelf[shelf.Shelf].Select(placed => solution[placed.Y])],
                    Angles = _problem.Outlines is null ? [] : [.. onShelf[shelf.Shelf].Select(AngleOf)],
                }
            ),
        ];
    }

    private LayoutVariables AddVariables(double stride)
    {
        var measures = ShelfMeasure.Of(_problem, _shelves);
        var all = ShelfMeasure.Total(measures);
        if (_wallIsFree)
        {
            var leastWall = _shelves
                .SelectMany(
                    shelf => shelf.Items,
                    (shelf, item) => _problem.LeastWall(item) + _problem.Inset(item, shelf.SeatOf(_problem, item))
                )
                .Max();
            Program.AddVariable(MomentRange.WidestOf(measures), leastWall);
        }
        else
        {
            Program.AddVariable(_problem.Wall, _problem.Wall, _problem.Wall);
        }

        Program.AddVariable(all.X);
        Program.AddVariable(all.Y);
        List<PlacedVariable> objects = [];
        foreach (var shelf in _shelves)
        {
            foreach (var (i, item) in shelf.Items.Index())
            {
                var outline = _problem.Outlines?[item];
                var start = shelf.FootprintAt(_problem, i);
                var placed = new PlacedVariable(
                    item,
                    shelf.SeatOf(_problem, item),
                    Program.VariableCount,
                    start,
                    outline?.TurnsFreely == true
                );
                objects.Add(placed);
                AddPair(start.Center, stride);
                if (!placed.Turns)
                    continue;
                AddPair(start.Heading, stride / outline!.HalfDiagonal);
                Program.AddConstraint(1, 1, Terms.SquaredLength(placed.Cos, placed.Sin));
            }
        }

        return new LayoutVariables(Program, objects, stride);
    }

    private void AddPair(Complex start, double stride)
    {
        Program.AddVariable(start.Real, start.Real - stride, start.Real + stride);
        Program.AddVariable(start.Imaginary, start.Imaginary - stride, start.Imaginary + stride);
    }

    // Φ = (R_z − r)² − x² − y² ≥ 0 for a center or for each corner, where R_z − r = R − offset
    private void AddContainment(PlacedVariable placed)
    {
        // A fixed disc is inside the least wall.
        if (Variables.IsFixed(placed) && placed.Start.IsRound)
            return;

        if (!_problem.Boundary.IsRound)
        {
            AddSides(placed);
            return;
        }

        // An object as wide as its room has no interior for IPOPT to work in.
        var inset = _problem.Inset(placed.Item, placed.Seat);
        if (!_wallIsFree && _problem.Wall - _problem.OuterRadius[placed.Item] - inset < _problem.Allowances.Width)
        {
            Program.Fix(placed.X, 0);
            Program.Fix(placed.Y, 0);
            return;
        }

        var room = Terms.Square(LayoutVariables.Wall, placed.Start.Rounding + inset);
        for (var corner = 0; corner < placed.Start.CornerCount; corner++)
        {
            var (x, y) = placed.Corner(corner);
            Program.AddConstraint(
                0,
                double.PositiveInfinity,
                [.. room, .. Terms.Square(x, -1), .. Terms.Square(y, -1)]
            );
        }
    }

    // Φ = offset + rate · R − r − normal · p ≥ 0 for a center or for each corner, and each side that a stride could reach
    private void AddSides(PlacedVariable placed)
    {
        var sides = _problem.Boundary.Sides;
        var wall = Math.Min(Program.Start[LayoutVariables.Wall], _problem.Wall);

        // The objects at the slowest side let a free wall in by no more than they can move.
        var inward = _wallIsFree
            ? 2 * Math.Sqrt(2) * Variables.Stride / sides.Where(side => side.Rate > 0).Min(side => side.Rate)
            : 0;
        foreach (
            var side in sides.Where(side =>
                !(side.At(wall - inward) - side.Along(placed.Start) > Variables.Sweep(placed))
            )
        )
        {
            for (var corner = 0; corner < placed.Start.CornerCount; corner++)
            {
                var (x, y) = placed.Corner(corner);
                Program.AddConstraint(
                    placed.Start.Rounding - side.Offset,
                    double.PositiveInfinity,
                    [
                        Term.Linear(side.Rate, LayoutVariables.Wall),
                        .. Terms.Times(x, -side.Normal.Real),
                        .. Terms.Times(y, -side.Normal.Imaginary),
                    ]
                );
            }
        }
    }

    // Φ = Δx² + Δy² − (rᵢ + rⱼ)² ≥ 0
    private void AddGaps(ShelfLayout shelf, PlacedVariable[] objects)
    {
        var discs = shelf.Discs(_problem);
        var sweep = Math.Sqrt(2) * Variables.Stride;
        foreach (var (i, j) in NearPairs.Within(discs, 2 * sweep).Take(MostPairsPerObject * discs.Length))
        {
            var (one, other) = (objects[i], objects[j]);
            var bothAreFixed = Variables.IsFixed(one) && Variables.IsFixed(other) && !one.Turns && !other.Turns;
            if (bothAreFixed || !_problem.Hanging.Collide(one.Item, other.Item, shelf))
                continue;
            if (!one.Start.IsRound || !other.Start.IsRound)
            {
                Variables.KeepApart(one, other);
                continue;
            }

            Program.AddConstraint(
                Math.Pow(discs[i].Radius + discs[j].Radius, 2),
                double.PositiveInfinity,
                [.. Terms.SquaredDifference(one.X, other.X), .. Terms.SquaredDifference(one.Y, other.Y)]
            );
        }
    }

    private void AddCenterOfMass(int center, Func<PlacedVariable, int> coordinate) =>
        Program.AddConstraint(
            0,
            0,
            [
                Term.Linear(-1, center),
                .. Variables.Objects.Select(placed => Term.Linear(_problem.Mass[placed.Item], coordinate(placed))),
            ]
        );
}
