using System.Numerics;
using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Mending;

/// <summary>
/// A <see cref="MendUnit"/> from start to end: make the layout valid, move fewer objects, and lower the objective.
/// </summary>
internal sealed class MendMethod
{
    /// <summary>A repair's patience is drawn from this range, in steps.</summary>
    private const int LeastPatience = 12,
        MostPatience = 400;

    /// <summary>The share of the effort that is left for the objective which breaks ties.</summary>
    private const double TieShare = 0.3;

    /// <summary>The share of the effort that a unit with no layout adds, to find the nearest.</summary>
    private const double NearestShare = 0.6;

    /// <summary>
    /// With more objects, a layout is verified only at the end of each stage, and is mended spot by spot.
    /// </summary>
    private const int FewObjects = 200;

    /// <summary>Unless more than this share of them are in trouble.</summary>
    private const double MostTroubledForSpots = 0.15;

    private const int SpotPatience = 40;

    /// <summary>A fresh start may cost this many times as much as the incumbent on its way to a layout.</summary>
    private const double MostOverIncumbent = 1.5;

    private readonly SolverProblem _problem;
    private readonly MendUnit _unit;
    private readonly Rng _rng;
    private readonly Revision _revision;
    private readonly Sketch _sketch;
    private readonly Repair _repair;
    private readonly Homecoming _homecoming;
    private readonly CancellationToken _cancellation;
    private MeasuredLayout? _best;

    public MendMethod(SolverProblem problem, MendUnit unit, CancellationToken cancellation)
    {
        _problem = problem;
        var spreads = problem.Problem.Aim.IsMaximized && problem.Problem.Grid is null;
        _unit = spreads && unit.Start is { } start ? unit with { Start = Spreading.Of(problem, start) } : unit;
        _cancellation = cancellation;
        _rng = new Rng(unit.Seed);
        _revision = new Revision(problem, _unit.Start);
        _sketch = _revision.Sketch;
        _repair = new Repair(_revision, _rng, cancellation) { Deadline = _sketch.Work + Share(1) };
        _homecoming = new Homecoming(_revision, _repair, _rng);
    }

    private bool KeepsPlaces => _problem.Problem.Aim.KeepsPlaces;

    /// <param name="findsNearest">Whether a unit that finds no layout is to say how near it came.</param>
    public Outcome Run(bool findsNearest = true)
    {
        if (!MakeValid())
        {
            return new Outcome(_unit.Id)
            {
                Unfinished = _revision.Cost < _unit.Incumbent ? _revision.ToLayout() : null,
                Shortfall = findsNearest && double.IsInfinity(_unit.Incumbent) ? Nearest() : null,
            };
        }

        Record();
        if (!_unit.SeeksAnyLayout)
            Improve();
        return new Outcome(_unit.Id) { Layout = _best?.Layout };
    }

    /// <summary>Of the unit's effort, in the sketch's own count.</summary>
    private long Share(double share) => (long)(share * _unit.Effort / Sketch.KernelUnitsPerWork);

    private int Patience() => (int)(LeastPatience * Math.Pow((double)MostPatience / LeastPatience, _rng.Unit()));

    /// <summary>How hard the limits pull is a guess, so each attempt makes its own.</summary>
    private void VaryWeight() => _sketch.Limits.Weight = _sketch.Limits.UsualWeight * Math.Pow(8, _rng.Unit()) / 2;

    private bool MakeValid()
    {
        if (_unit.Start is null)
            PlaceNewObjects();
        else if (Verifier.Accept(_problem.Problem, _unit.Start) is { } valid)
            _best = valid;
        else if (_sketch.Pitch is null)
            NudgeAll();

        if (_sketch.Pitch is { } pitch && (_best is null || !KeepsPlaces))
            Snap(pitch);

        if (
            KeepsPlaces
            && _problem.Count > FewObjects
            && _revision.Troubled.Count < MostTroubledForSpots * _problem.Count
        )
        {
            _homecoming.MendSpots(SpotPatience);
        }

        // The first layout is wanted soon. A later start is of use only if it can beat the incumbent.
        var isFirst = double.IsInfinity(_unit.Incumbent);
        while (!_revision.IsValid && !_repair.IsOver)
        {
            VaryWeight();

            if (KeepsPlaces)
            {
                _homecoming.Widen(
                    isFirst ? 2 * LeastPatience : Patience(),
                    Math.Max(MostOverIncumbent * _unit.Incumbent, _revision.Cost)
                );
            }
            else if (!_repair.Run(Patience()) && _sketch.Pitch is null)
            {
                NudgeAll();
            }
        }

        return _revision.IsValid;
    }

    private void PlaceNewObjects()
    {
        var unplaced = Array.FindAll(_problem.LargestFirst, item =>
            !KeepsPlaces || _sketch.Parts[item].Given.Was is null
        );
        Array.ForEach(unplaced, _sketch.Lift);
        foreach (var item in unplaced.TakeWhile(_ => !_cancellation.IsCancellationRequested))
            _repair.Relocation.Move(item);
        _revision.Survey();
    }

    private void NudgeAll()
    {
        _repair.Nudging.Descend(_revision.Loose);
        _revision.Survey();
    }

    /// <summary>
    /// Spreading by the pitch over the least gap between two middles leaves room for any rounding, but less is mostly
    /// enough.
    /// </summary>
    private void Snap(double pitch)
    {
        if (_best is not null)
        {
            GridPoints.SnapAll(_revision, spread: 1, shift: 0);
            return;
        }

        var safe = pitch / Math.Sqrt(2) / _problem.InnerRadius.Average();
        var room = KeepsPlaces ? 0 : Math.Max(0, _problem.Wall / _sketch.Reach() - 1);
        var spread = 1 + Math.Min(safe, room) * (_rng.Chance(0.3) ? 0 : _rng.Unit());
        var shift =
            KeepsPlaces || _rng.Chance(0.5) ? 0 : pitch * new Complex(_rng.Between(-0.5, 0.5), _rng.Between(-0.5, 0.5));
        GridPoints.SnapAll(_revision, spread, shift);
    }

    private void Improve()
    {
        var aim = KeepsPlaces ? _problem.Problem.TieAim : _problem.Problem.Aim;
        if (KeepsPlaces)
            MoveFewer(aim is null ? 0 : Share(TieShare));
        if (aim is null || (KeepsPlaces && _revision.Cost > _unit.Incumbent * (1 + Limits.Slack)))
            return;

        var tightening = new Tightening(_revision, _repair, SolverObjective.Of(_problem, aim.Objective), _rng);
        tightening.Polish();
        Record();
        while (!_repair.IsOver && !tightening.IsDone)
        {
            VaryWeight();
            if (!tightening.Leap(Patience() / 2))
                continue;
            tightening.Polish();
            RecordIfSmall();
        }

        Record();
    }

    /// <param name="reserve">This much of the effort is left over.</param>
    private void MoveFewer(long reserve)
    {
        _repair.Deadline -= reserve;
        _homecoming.SendAllThatFit();
        while (!_repair.IsOver && _revision.Cost > _unit.Bound * (1 + Limits.Slack))
        {
            var cost = _revision.Cost;
            VaryWeight();
            if (!_homecoming.Narrow(Patience()))
                break;
            if (_revision.Cost < cost)
                RecordIfSmall();
        }

        Record();
        _repair.Deadline += reserve;
    }

    private void RecordIfSmall()
    {
        if (_problem.Count <= FewObjects)
            Record();
    }

    /// <summary>Of two that are equal the later is kept, so that the next unit goes on from somewhere new.</summary>
    private void Record() => _best = Verifier.Accept(_problem.Problem, _revision.ToLayout()).Or(_best);

    /// <summary>
    /// The limits give way more and more, and the distances last, until the objects fit. What is then missed is what
    /// stands in the way.
    /// </summary>
    private Shortfall? Nearest()
    {
        _repair.Budget = double.PositiveInfinity;
        (double OfLimits, double OfDistances)[] stages = [(0.1, 1), (0.01, 1), (0, 1), (0, 0.01), (0, 0)];
        foreach (var (ofLimits, ofDistances) in stages)
        {
            (_sketch.Limits.Weight, _sketch.DistanceWeight) = (ofLimits * _sketch.Limits.UsualWeight, ofDistances);
            _repair.Deadline = _sketch.Work + Share(NearestShare / stages.Length);
            if (_sketch.Pitch is null)
                _repair.Nudging.Descend(_revision.Loose);
            _revision.Survey();
            _repair.Run(MostPatience);
        }

        return Shortfall.Of(_problem.Problem, _revision.ToLayout());
    }
}
