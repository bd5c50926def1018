using CBLP.Model;
using Google.OrTools.Sat;
using Google.OrTools.Util;

namespace CBLP.Benchmarks.Shapes;

/// <summary>Each box is a corner with an optional copy for each turn, and no two copies overlap.</summary>
internal sealed class CpSatModel
{
    private readonly WholeBoxes _boxes;
    private readonly Choice[] _choices;
    private readonly IntVar _length;

    public CpSatModel(WholeBoxes boxes)
    {
        _boxes = boxes;
        var (problem, start) = (boxes.Problem, boxes.InColumns());
        var longest = problem.HasOpenWall && !start.Contains(null) ? WholeBoxes.LengthOf(start) : boxes.Length;
        _length = Model.NewIntVar(problem.HasOpenWall ? 0 : longest, longest, "length");
        var (xs, ys) = (Sums(turn => turn.Along, longest), Sums(turn => turn.Across, boxes.Width));
        _choices =
        [
            .. boxes.Turns.Select(turns => new Choice(
                Model.NewIntVarFromDomain(xs, "x"),
                Model.NewIntVarFromDomain(ys, "y"),
                Model.NewBoolVar("placed"),
                [.. turns.Select(turn => (turn, Model.NewBoolVar("turn")))]
            )),
        ];

        KeepApart();
        OrderEqualBoxes();
        Hint(start, longest);
        Start = Verifier.Accept(problem, boxes.ToLayout(start))?.Layout;
        var placed = _choices.Select(choice => choice.IsPlaced).ToArray();
        Model.Add(
            LinearExpr.WeightedSum(placed, problem.Objects.Select(item => (long)item.Area)) <= _length * boxes.Width
        );
        Model.AddBoolOr(placed);
        Model.AddBoolAnd(placed.Where((_, item) => Worths.MustPlace(problem, problem.Objects[item])));
        if (problem.Aim.Chooses)
            Model.Maximize(LinearExpr.WeightedSum(placed, problem.Objects.Select(item => (long)item.Worth)));
        else
            Model.Minimize(_length);
    }

    public CpModel Model { get; } = new();

    /// <summary>The layout that is hinted; null if it lacks an object that has to be placed.</summary>
    public Layout? Start { get; }

    public Layout LayoutIn(CpSolver solver)
    {
        Spot? SpotOf(Choice choice) =>
            solver.BooleanValue(choice.IsPlaced)
                ? new Spot(
                    (int)solver.Value(choice.X),
                    (int)solver.Value(choice.Y),
                    choice.Copies.Single(copy => solver.BooleanValue(copy.IsTaken)).Turn
                )
                : null;
        return _boxes.ToLayout([.. _choices.Select(SpotOf)]);
    }

    /// <summary>Any packing can be pushed left and down, until each coordinate is a sum of other boxes' sides.</summary>
    private Domain Sums(Func<Turn, int> side, int most)
    {
        HashSet<long> sums = [0];
        foreach (var turns in _boxes.Turns)
        {
            sums.UnionWith([
                .. sums.SelectMany(sum => turns.Select(turn => sum + side(turn))).Where(sum => sum < most),
            ]);
        }
        return Domain.FromValues([.. sums]);
    }

    /// <summary>The two cumulatives follow from the rest, but prune more: no cut through the container is overfull.</summary>
    private void KeepApart()
    {
        var apart = Model.AddNoOverlap2D();
        var (cutsAcross, cutsAlong) = (Model.AddCumulative(_boxes.Width), Model.AddCumulative(_length));
        foreach (var (x, y, isPlaced, copies) in _choices)
        {
            Model.AddExactlyOne([isPlaced.Not(), .. copies.Select(copy => copy.IsTaken)]);
            Model.Add(x + y == 0).OnlyEnforceIf(isPlaced.Not());
            foreach (var (turn, isTaken) in copies)
            {
                var along = Model.NewOptionalFixedSizeIntervalVar(x, turn.Along, isTaken, "along");
                var across = Model.NewOptionalFixedSizeIntervalVar(y, turn.Across, isTaken, "across");
                apart.AddRectangle(along, across);
                cutsAcross.AddDemand(along, turn.Across);
                cutsAlong.AddDemand(across, turn.Along);
                Model.Add(x + turn.Along <= _length).OnlyEnforceIf(isTaken);
                Model.Add(y + turn.Across <= _boxes.Width).OnlyEnforceIf(isTaken);
            }
        }
    }

    /// <summary>Boxes that could swap places are taken in their order, and stand in it along x.</summary>
    private void OrderEqualBoxes()
    {
        (string Sides, double Worth, bool IsRequired) KindOf(int item) =>
            (
                string.Join(' ', _boxes.Turns[item].Select(turn => (turn.Along, turn.Across))),
                _boxes.Problem.Objects[item].Worth,
                _boxes.Problem.Objects[item].IsRequired
            );
        foreach (var kind in Enumerable.Range(0, _choices.Length).GroupBy(KindOf, item => _choices[item]))
        {
            foreach (var (first, next) in kind.Zip(kind.Skip(1)))
            {
                Model.AddImplication(next.IsPlaced, first.IsPlaced);
                Model.Add(first.X <= next.X).OnlyEnforceIf(next.IsPlaced);
                Model
                    .Add(first.X * _boxes.Width + first.Y < next.X * _boxes.Width + next.Y)
                    .OnlyEnforceIf(next.IsPlaced);
            }
        }
    }

    /// <summary>With hundreds of boxes, the solver would spend its time on finding a first layout.</summary>
    private void Hint(Spot?[] start, int length)
    {
        Model.AddHint(_length, length);
        foreach (var (choice, spot) in _choices.Zip(start))
        {
            Model.AddHint(choice.X, spot?.X ?? 0);
            Model.AddHint(choice.Y, spot?.Y ?? 0);
            Model.AddHint(choice.IsPlaced, spot is not null);
            foreach (var (turn, isTaken) in choice.Copies)
                Model.AddHint(isTaken, turn == spot?.Turn);
        }
    }

    private sealed record Choice(IntVar X, IntVar Y, BoolVar IsPlaced, (Turn Turn, BoolVar IsTaken)[] Copies);
}
