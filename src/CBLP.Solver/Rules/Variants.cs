using CBLP.Model;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Rules;

/// <summary>A problem's latest variants, each made once for the workers that share it.</summary>
internal sealed class Variants(Problem whole, Partition? fixedPartition)
{
    private const int Kept = 3;

    private readonly List<(Variant Key, Lazy<SolverProblem> Problem)> _latest = [];

    /// <param name="variant">Which.</param>
    /// <param name="start">A layout of the whole problem to go on from. It may lack objects, and break rules.</param>
    public SolverProblem Of(Variant variant, Layout? start)
    {
        if (start is not null)
        {
            var problem = variant.Of(whole);
            return new SolverProblem(
                problem,
                fixedPartition,
                Design.Of(problem, new MeasuredLayout(whole, start).Placements)
            );
        }

        Lazy<SolverProblem>? made;
        lock (_latest)
        {
            made = _latest.Find(known => known.Key == variant).Problem;
            if (made is null)
                _latest.Insert(0, (variant, made = new(() => new SolverProblem(variant.Of(whole), fixedPartition))));
            if (_latest.Count > Kept)
                _latest.RemoveAt(Kept);
        }

        return made.Value;
    }
}
