using CBLP.Model;
using CBLP.Solver.Rules;
using CBLP.Solver.Tilings;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// Units that lay boxes out at right angles. Each goes on from where another ended, from the incumbent, or afresh. They
/// get most of the workers for as long as the incumbent is theirs.
/// </summary>
internal sealed class TilingRuns : IWorkSource
{
    /// <summary>So many units come before all other work. A large problem gets no more.</summary>
    private const int FirstUnits = 2;

    private const int EndsKept = 4;

    /// <summary>The shares of the units that start afresh, and from the incumbent.</summary>
    private const double FreshShare = 0.3,
        IncumbentShare = 0.15;

    /// <summary>They are never owed more than this many units.</summary>
    private const int MostCredit = 16;

    /// <summary>Their share is halved once they have been behind for this many units, and goes on falling.</summary>
    private const double PatientUnits = 3;

    /// <summary>The kernel's work on boxes takes about this many times as long as theirs.</summary>
    private const double OthersSlowness = 2;

    private readonly SolverProblem _problem;
    private readonly Findings _findings;
    private readonly Func<double> _bound;

    /// <summary>Their share of the time while they lead, and while they do not.</summary>
    private readonly (double Leading, double Behind) _shares;
    private readonly Queue<Layout> _ends = [];
    private double? _ownBest;

    /// <summary>The work that they are owed for what others have had, and the job's work when that was last reckoned.</summary>
    private double _credit,
        _workSeen;

    private int _sent,
        _sentBehind;

    private TilingRuns(SolverProblem problem, Findings findings, Func<double> bound)
    {
        (_problem, _findings, _bound) = (problem, findings, bound);

        // Boxes that turn freely may do better askew, and a disc takes the square around it.
        var mayDoBetter = problem.Problem.Objects.Any(item => item.Angles.IsEmpty);
        _shares = mayDoBetter ? (0.25, 0.05) : (0.9, 0.5);
    }

    /// <param name="problem">The problem.</param>
    /// <param name="findings">The job's.</param>
    /// <param name="bound">Gives what is proved so far.</param>
    /// <returns>Null if they do not suit the problem.</returns>
    public static TilingRuns? For(SolverProblem problem, Findings findings, Func<double> bound) =>
        Tile.Suit(problem) ? new TilingRuns(problem, findings, bound) : null;

    public WorkUnit? Next(in Vacancy vacancy)
    {
        var (best, aim) = (_findings.Incumbent, _problem.Problem.Aim);
        var leads = best is null ? _ownBest is null : Aim.Reaches(_ownBest, best.Value, aim.IsMaximized);
        var isFirst = _sent < FirstUnits;
        var share = leads && best is not null ? _shares.Leading : _shares.Behind / (1 + _sentBehind / PatientUnits);
        _credit += share / (1 - share) * OthersSlowness * (_findings.Work - _workSeen);
        _workSeen = _findings.Work;
        var canGain = !PatchSuitability.IsLarge(_problem) && (best is null || !_problem.Objective.GathersMass);
        if (!isFirst && !(canGain && _credit > 0))
            return null;

        _sentBehind = leads ? 0 : _sentBehind + 1;

        // The first answer is wanted soon, and the last unit has to be back in time.
        var usual = UnitSizes.EffortAmong(vacancy.Horizon.Workers) * Math.Min(0.25 * ++_sent, 3);
        var effort = Math.Clamp(
            UnitSizes.SafeShare * vacancy.Horizon.Effort / vacancy.Horizon.Workers,
            UnitSizes.NegligibleOverhead,
            usual
        );
        var draw = isFirst ? 0 : vacancy.Rng.Unit();
        var start =
            draw < FreshShare ? null
            : draw < FreshShare + IncumbentShare || _ends.Count == 0 ? best?.Layout
            : _ends.Dequeue();
        (_credit, _workSeen) = (
            Math.Min(_credit, MostCredit * usual) - (isFirst ? 0 : effort),
            _workSeen + (long)effort
        );
        return new TilingUnit(start, (long)effort) { Incumbent = best?.Value, Bound = _bound() };
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        if (outcome.Layout is { } layout && _findings.Incumbent is { } best && best.Layout == layout)
            _ownBest = best.Value;
        if (outcome.Unfinished is { } end && end.IsOf(_problem.Problem))
            _ends.Enqueue(end);
        if (_ends.Count > EndsKept)
            _ends.Dequeue();
    }
}
