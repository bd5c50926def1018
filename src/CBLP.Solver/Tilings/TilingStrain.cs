using System.Numerics;
using CBLP.Model;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Tilings;

/// <summary>
/// How far a tiling is from the balance, the mass order and an object on every shelf. Each is measured as about the share
/// of the objects that would have to go for it. The other limits are left to mending.
/// </summary>
internal sealed class TilingStrain
{
    private readonly SolverProblem _problem;
    private readonly CenterBox _box;
    private readonly bool _countsMoments;
    private readonly double[] _loads;
    private readonly int[] _counts;
    private Complex _moment;
    private double _mass,
        _heightMoment;

    public TilingStrain(SolverProblem problem)
    {
        var (balance, structure) = (problem.Problem.Balance, problem.Problem.Container.Structure);
        var radial = balance.ToleranceRadial ?? double.PositiveInfinity;
        _problem = problem;
        _box = new CenterBox(
            balance.TargetX,
            balance.TargetY,
            Math.Min(radial, balance.ToleranceX ?? radial),
            Math.Min(radial, balance.ToleranceY ?? radial),
            radial
        );
        _countsMoments = !_box.IsUnbounded || problem.HeightMatters || problem.Objective.SeeksTarget;
        (_loads, _counts) = (new double[problem.ShelfCount], new int[problem.ShelfCount]);
        (_mass, _moment, _heightMoment) = (
            structure.Mass,
            structure.Mass * new Complex(structure.X, structure.Y),
            structure.Mass * structure.Z
        );
    }

    public bool CanBind => _countsMoments || _loads.Length > 1;

    /// <param name="item">The object.</param>
    /// <param name="spot">Where it is.</param>
    /// <param name="lie">How it lies.</param>
    /// <param name="sign">1 as it comes, and −1 as it goes.</param>
    public void Count(int item, in Spot spot, in Lie lie, int sign)
    {
        if (!CanBind)
            return;

        var own = _problem.Problem.Objects[item];
        var mass = sign * own.Mass;
        var offset = own.MassOffset == 0 ? 0 : own.MassOffset * Footprint.HeadingOf(lie.Degrees);
        _loads[spot.Shelf] += mass;
        _counts[spot.Shelf] += sign;
        _mass += mass;
        _moment += mass * (new Complex(spot.Rect.X, spot.Rect.Y) - lie.Shift + offset);
        _heightMoment += mass * _problem.Length * _problem.CenterHeight(item, _problem.LowSeat(item, spot.Shelf));
    }

    /// <param name="reach">The size of the room.</param>
    /// <returns>Of the limits, and of an objective that seeks the target.</returns>
    public (double Broken, double OffTarget) Measure(double reach)
    {
        var (given, objects) = (_problem.Problem, _counts.Sum());
        if (!CanBind || objects == 0)
            return default;

        double broken = 0;
        for (var shelf = 0; shelf < _loads.Length; shelf++)
        {
            broken += _counts[shelf] == 0 && !given.AllowEmptyShelves ? 1.0 / objects : 0;
            broken +=
                shelf > 0 && _problem.OrderBinds
                    ? Math.Max(0, (_loads[shelf] - _loads[shelf - 1]) / _mass - Limits.Slack / 2)
                    : 0;
        }

        var center = _moment / _mass;
        var (x, y) = _box.Outside(center.Real, center.Imaginary);
        var height = Math.Abs(_heightMoment / _mass - given.Balance.TargetZ ?? 0);
        broken += Math.Max(0, Math.Sqrt(x * x + y * y) / reach - Limits.Slack / 10);
        broken += Math.Max(0, (height - given.Balance.ToleranceZ ?? 0) / given.Container.Height - Limits.Slack / 10);
        return (
            broken,
            _problem.Objective.SeeksTarget
                ? double.Hypot((center - new Complex(_box.X, _box.Y)).Magnitude, height) / reach
                : 0
        );
    }
}
