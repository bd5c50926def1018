using CBLP.Model;
using CBLP.Model.Containers;
using CBLP.Solver.Packing;

namespace CBLP.Solver;

/// <summary>
/// A problem as the solver sees it: lengths in units of the mean radius, masses as shares of the total.
/// Each number is rounded to 40 bits, so that a problem restated in other units becomes the very same one, and is searched the same way.
/// </summary>
public sealed class ScaledProblem
{
    /// <summary>The solver takes half of the verifier's allowance, and leaves the rest for rounding on the way back to the user's units.</summary>
    internal const double Slack = Limits.Slack / 2;

    /// <summary>More than the relative error that the rounding to 40 bits leaves in any sum or product here.</summary>
    internal const double Rounding = 1e-11;

    private readonly double[] _heights, _headroom;
    private readonly bool _isCylinder;

    /// <param name="problem">The problem in the user's units.</param>
    /// <param name="fixedPartition">The only tuple to be tried, if any.</param>
    public ScaledProblem(Problem problem, Partition? fixedPartition = null)
    {
        var (container, balance) = (problem.Container, problem.Balance);
        Problem = problem;
        FixedPartition = fixedPartition;
        Length = problem.Objects.Average(item => item.Radius);
        Radius = [.. problem.Objects.Select(item => Scale(item.Radius))];
        Mass = [.. problem.Objects.Select(item => Round(item.Mass / problem.TotalMass))];
        Floor = [.. Enumerable.Range(0, ShelfCount).Select(shelf => Scale(container.Floor(shelf)))];
        Wall = Scale(container.WidestRadius);
        HeightSlack = Slack * Scale(container.Height);
        TypicalRise = Scale(container.Height) / 3;
        _heights = [.. problem.Objects.Select(item => Scale(item.Height))];
        _headroom = [.. container.Shelves.Select(height => Scale(height) + HeightSlack)];
        _isCylinder = container is Cylinder;

        (TargetX, TargetY, TargetZ) = (Scale(balance.TargetX), Scale(balance.TargetY), Scale(balance.TargetZ ?? 0));
        ToleranceX = Scale(balance.ToleranceX ?? double.PositiveInfinity);
        ToleranceY = Scale(balance.ToleranceY ?? double.PositiveInfinity);
        ToleranceZ = Scale(balance.ToleranceZ ?? double.PositiveInfinity);
        Eccentricity = new EccentricityBand(
            double.Hypot(Math.Max(0, Math.Abs(TargetX) - ToleranceX), Math.Max(0, Math.Abs(TargetY) - ToleranceY)),
            double.Hypot(Math.Abs(TargetX) + ToleranceX, Math.Abs(TargetY) + ToleranceY));
        TargetDistance = double.Hypot(TargetX, TargetY);
        HeightIsScored = !MinimizesRadius && balance.TargetZ is not null;
        BaseHeight = Mass.Zip(_heights, (mass, height) => mass * height / 2).Sum();
        ShelvesInterchange = _isCylinder && fixedPartition is null && !HeightMatters && _heights.Max() <= _headroom.Min();
        SizeCount = Radius.Distinct().Count();
        LargestFirst = [.. Enumerable.Range(0, Count).OrderByDescending(item => Radius[item])];
    }

    public Problem Problem { get; }

    public Partition? FixedPartition { get; }

    internal int Count => Radius.Length;

    internal int ShelfCount => Problem.ShelfCount;

    internal bool MinimizesRadius => Problem.Objective == Objective.Radius;

    /// <summary>The unit of length, in the user's units.</summary>
    internal double Length { get; }

    internal double[] Radius { get; }

    internal double[] Mass { get; }

    internal double[] Floor { get; }

    internal int[] LargestFirst { get; }

    /// <summary>How many different radii there are.</summary>
    internal int SizeCount { get; }

    /// <summary>The container's widest radius; infinite when the radius is minimized without a limit.</summary>
    internal double Wall { get; }

    internal double TargetX { get; }

    internal double TargetY { get; }

    internal double TargetZ { get; }

    /// <summary>How far the target is from the axis.</summary>
    internal double TargetDistance { get; }

    /// <summary>Infinite for a free axis, as are the other two.</summary>
    internal double ToleranceX { get; }

    internal double ToleranceY { get; }

    internal double ToleranceZ { get; }

    internal double HeightSlack { get; }

    /// <summary>About how far an object rises when it goes up to a random other shelf.</summary>
    internal double TypicalRise { get; }

    /// <summary>The height of the center of mass were every object on the bottom shelf. Each shelf adds its floor times its load.</summary>
    internal double BaseHeight { get; }

    /// <summary>Whether the height of the center of mass is part of the objective.</summary>
    internal bool HeightIsScored { get; }

    internal bool HeightMatters => HeightIsScored || double.IsFinite(ToleranceZ);

    /// <summary>Nothing tells the shelves apart, so sorting them by load at the end meets the mass order for free.</summary>
    internal bool ShelvesInterchange { get; }

    /// <summary>Whether there is more than one tuple to choose from.</summary>
    internal bool PartitionIsFree => FixedPartition is null && ShelfCount > 1;

    /// <summary>
    /// The box of allowed centers of mass, as distances from the axis. A layout can be turned as a whole, so only the distance counts.
    /// </summary>
    internal EccentricityBand Eccentricity { get; }

    /// <summary>How much narrower than <see cref="Wall"/> the container is for this object on this shelf.</summary>
    internal double Inset(int item, int shelf) =>
        _isCylinder ? 0 : Wall - Scale(Problem.Container.RoomFor(shelf, Problem.Objects[item].Height));

    internal bool FitsHeight(int item, int shelf) => _heights[item] <= _headroom[shelf];

    /// <summary>Whether the object, alone, can stand in the compartment.</summary>
    internal bool Fits(int item, int shelf) => FitsHeight(item, shelf) && Radius[item] + Inset(item, shelf) <= Wall * (1 + Slack);

    /// <summary>An objective value of the user's, in these units.</summary>
    internal double ScaleValue(double value) => Round(value / (MinimizesRadius ? Length : Length * Length));

    internal double UnscaleValue(double value) => value * (MinimizesRadius ? Length : Length * Length);

    internal double Scale(double length) => Round(length / Length);

    private static double Round(double value) => BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(value) + 0x1000) & ~0x1FFFL);
}
