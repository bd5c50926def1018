using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>
/// Units that mend: the latest layout of the simplified problem, the incumbent, or a fresh start. It always has one.
/// </summary>
internal sealed class Mendings : IWorkSource
{
    /// <summary>When a long run is stopped, this share of the time for that is kept to mend its layout.</summary>
    public const double ShareOfWindUp = 0.4;

    /// <summary>A unit for many objects has at least this effort for each.</summary>
    private const long EffortPerObject = 16_000;

    /// <summary>While there is no layout, the effort doubles with each unit that fails, so many times.</summary>
    private const int MostDoublings = 3;

    /// <summary>Ties count as broken after this many units in a row that gain nothing.</summary>
    private const int IdleUnitsForTies = 10;

    /// <summary>
    /// The share of the units that start afresh although there is an incumbent, among few objects and among many.
    /// </summary>
    private const double FreshAmongFew = 0.4,
        FreshAmongMany = 0.1;

    /// <summary>Likewise the chance that a unit goes on where one has ended with no layout.</summary>
    private const double GoingOnAmongFew = 0.25,
        GoingOnAmongMany = 0.8;

    private const int FewObjects = 200;

    private readonly SolverProblem _problem;
    private readonly Findings _findings;
    private readonly Func<double> _bound;
    private MeasuredLayout? _lastIncumbent;
    private Layout? _latestEqual;
    private Layout? _rough;
    private Layout? _unfinished;
    private int _idleUnits;

    /// <param name="problem">The problem.</param>
    /// <param name="findings">The job's.</param>
    /// <param name="bound">Gives what is proved so far.</param>
    public Mendings(SolverProblem problem, Findings findings, Func<double> bound)
    {
        _problem = problem;
        _findings = findings;
        _bound = bound;
        NoteTies();
    }

    /// <summary>The units that have ended while the job had no layout.</summary>
    public int Failures { get; private set; }

    /// <summary>Whether the latest rough layout has yet to be sent.</summary>
    public bool HasNewStart { get; private set; }

    /// <summary>That of all units sent.</summary>
    public long Effort { get; private set; }

    /// <param name="rough">A layout that keeps most rules, for the next unit to start from.</param>
    public void Offer(Layout rough) => (_rough, HasNewStart) = (rough, true);

    public WorkUnit Next(in Vacancy vacancy)
    {
        var usual = Math.Max(UnitSizes.EffortAmong(vacancy.Horizon.Workers), EffortPerObject * _problem.Count);
        var effort = _findings.Incumbent is null ? usual << Math.Min(Failures, MostDoublings) : usual;

        // A unit that is cut off at the deadline needs time to hand in what it has, so the last ones are short.
        var affordable = UnitSizes.SafeShare * vacancy.Horizon.Effort / vacancy.Horizon.Workers;
        effort = (long)Math.Clamp(affordable, UnitSizes.Effort / 4, effort);
        Effort += effort;
        return new MendUnit(Start(vacancy.Rng), effort)
        {
            Incumbent = _findings.Incumbent?.Value ?? double.PositiveInfinity,
            Bound = _bound(),
        };
    }

    public void Take(WorkUnit unit, Outcome outcome)
    {
        var best = _findings.Incumbent;
        Failures += best is null ? 1 : 0;
        _idleUnits = best == _lastIncumbent ? _idleUnits + 1 : 0;
        if (best != _lastIncumbent)
            _latestEqual = null;
        _lastIncumbent = best;
        _unfinished = outcome.Unfinished ?? _unfinished;

        // Many layouts move equally few objects, and the way to a better one leads through them.
        var keepsPlaces = _problem.Problem.Aim.KeepsPlaces;
        if (
            keepsPlaces
            && outcome.Layout is { } layout
            && Verifier.Accept(_problem.Problem, layout)?.Value <= best?.Value
        )
        {
            _latestEqual = layout;
        }
        NoteTies();
    }

    private Layout? Start(Rng rng)
    {
        if (HasNewStart)
        {
            HasNewStart = false;
            return _rough;
        }

        var areFew = _problem.Count <= FewObjects;
        if (_unfinished is { } unfinished && rng.Chance(areFew ? GoingOnAmongFew : GoingOnAmongMany))
        {
            _unfinished = null;
            return unfinished;
        }

        var isFresh = rng.Chance(areFew ? FreshAmongFew : FreshAmongMany);
        if (_findings.Incumbent is { } best && !isFresh)
            return _latestEqual is { } equal && rng.Chance(0.6) ? equal : best.Layout;
        return _problem.Problem.Aim.KeepsPlaces && rng.Chance(0.8) ? null : _rough;
    }

    /// <summary>A layout in which all objects stay has no other to be compared with.</summary>
    private void NoteTies()
    {
        var objects = _problem.Problem.Objects;
        var staysWhole =
            _findings.Incumbent?.Value == 0 && objects.All(item => item is { Was: not null, MoveCost: > 0 });
        _findings.HasTiesToBreak = _problem.Problem.TieAim is not null && !staysWhole && _idleUnits < IdleUnitsForTies;
    }
}
