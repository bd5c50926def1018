using CBLP.Solver.Rules;

namespace CBLP.Solver.Patches;

/// <summary>The objects that a run in patches moves and deals. All others are <see cref="Fixtures"/>.</summary>
internal sealed class LooseDiscs
{
    private readonly SolverProblem _problem;

    public LooseDiscs(SolverProblem problem)
    {
        _problem = problem;
        SmallestFirst = [.. problem.LargestFirst.Reverse().Where(Include)];
        var radii = Array.ConvertAll(SmallestFirst, item => problem.Radius[item]);
        Area = radii.Sum(radius => radius * radius);
        MeanRadius = radii.DefaultIfEmpty().Average();
        SizeCount = radii.Distinct().Count();
    }

    public int[] SmallestFirst { get; }

    public int Count => SmallestFirst.Length;

    /// <summary>Σ r²</summary>
    public double Area { get; }

    public double MeanRadius { get; }

    public int SizeCount { get; }

    public double Smallest => _problem.Radius[SmallestFirst[0]];

    public double Largest => _problem.Radius[SmallestFirst[^1]];

    /// <summary>Whether some of the other objects have no given place.</summary>
    public bool LeaveOthersToPlace => Count + _problem.Pins.Items.Length < _problem.Count;

    public bool Include(int item) =>
        !_problem.Pins.Holds(item)
        && _problem.Distances?.Net.Holds(item) != true
        && _problem.Outlines?[item].IsBox != true;
}
