using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Planning;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver;

/// <summary>What a search is asked for: a problem's best layout, several that differ, or the best for each case of a study.</summary>
internal sealed class Question
{
    private readonly Lazy<SolverProblem>[] _cases;
    private readonly Study? _study;
    private readonly int _alternatives;

    /// <param name="problem">The problem.</param>
    /// <param name="partition">The only tuple to be tried, if any.</param>
    /// <param name="design">An earlier layout to go on from, if any.</param>
    /// <param name="alternatives">How many layouts are wanted.</param>
    public Question(Problem problem, Partition? partition, Design? design, int alternatives)
    {
        _cases = [new(() => new SolverProblem(problem, partition, design))];
        _alternatives = alternatives;
    }

    public Question(Study study)
    {
        _cases = [.. study.Cases.Select(one => new Lazy<SolverProblem>(() => new SolverProblem(one.Problem)))];
        _study = study;
    }

    /// <summary>Made once, however many workers share it.</summary>
    public SolverProblem ProblemOf(WorkUnit unit) => _cases[unit.Case].Value;

    /// <inheritdoc cref="Planners.Create"/>
    public IPlanner CreatePlanner(Strategy strategy, long seed, Checkpoint start, int attempt)
    {
        if (_study is not null)
        {
            return new StudyPlanner(_study, start, (index, own) =>
                Planners.Create(_cases[index].Value, strategy, (long)Rng.Derive((ulong)seed, index), own, attempt)
            );
        }

        var planner = Planners.Create(_cases[0].Value, strategy, seed, start, attempt);
        if (_alternatives > 1)
            planner.SeekAlternatives(_alternatives, start.Alternatives);
        return planner;
    }
}
