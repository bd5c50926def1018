using CBLP.Model;
using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Mending;

/// <summary>
/// Improves an objective of a valid revision at no more cost. A value a little better than the present one is made a limit,
/// which is then mended as any other. Values are compared as lengths: the wall, the spacing, or the root of a deviation or an
/// inertia.
/// </summary>
internal sealed class Tightening(Revision revision, Repair repair, SolverObjective objective, Rng rng)
{
    /// <summary>
    /// As shares of the length: the first step of a polish, its last, and the least and the most for an attempt.
    /// </summary>
    private const double FirstStep = 1e-3,
        LastStep = 1e-7,
        LeastLeap = 2e-5,
        MostLeap = 0.02;

    /// <summary>For each object.</summary>
    private const long WorkToMeasure = 100;

    private readonly Sketch _sketch = revision.Sketch;

    /// <summary>Whether the objective is the spacing, of which more is better.</summary>
    private readonly bool _spreads = (
        revision.Sketch.Problem.Problem.TieAim ?? revision.Sketch.Problem.Problem.Aim
    ).IsMaximized;

    public double Length =>
        _spreads ? LeastGap()
        : objective.MovesWall ? _sketch.Reach()
        : Math.Sqrt(objective.Value(_sketch.Moments, wall: 0));

    /// <summary>Whether nothing is left to gain, or nothing to move.</summary>
    public bool IsDone => revision.Loose.Count == 0 || (!_spreads && Length <= 10 * _sketch.Slack);

    /// <summary>
    /// Nudges all loose objects together, in steps that grow while they succeed and shrink when they fail.
    /// </summary>
    public void Polish()
    {
        var step = objective.SeeksTarget ? 1 : FirstStep;
        while (_sketch.Pitch is null && step >= LastStep && !IsDone && !repair.IsOver)
        {
            SetGoal(step);
            revision.Begin();
            foreach (var item in revision.Loose.Items)
                revision.Take(item);

            var holds =
                repair.Nudging.Descend(revision.Moving) == 0
                && (!objective.MovesWall || _sketch.Reach() <= _sketch.Wall + _sketch.Slack);
            if (holds)
                revision.Commit();
            else
                revision.Undo();
            step = holds ? Math.Min(1, 2 * step) : step / 5;
            ClearGoal();
        }
    }

    /// <summary>One attempt with every kind of move.</summary>
    /// <returns>Whether it gained.</returns>
    public bool Leap(int patience)
    {
        var most = objective.SeeksTarget ? 1 : MostLeap;
        revision.Mark();
        repair.Budget = revision.Cost;
        SetGoal(most * Math.Pow(LeastLeap / MostLeap, rng.Unit()));
        if (objective.MovesWall || _spreads)
            revision.Survey();

        var gains = repair.Run(patience);
        if (!gains)
            revision.Revert();
        ClearGoal();
        return gains;
    }

    private void SetGoal(double step)
    {
        var length = Length;
        var goal = Math.Max(0, length - Math.Max(step * length, 4 * _sketch.Slack));
        if (_spreads)
            _sketch.Spacing = length + Math.Max(step * (length + 1), 4 * _sketch.Slack);
        else if (objective.MovesWall)
            _sketch.Wall = goal;
        else
            _sketch.Limits.Goal = (objective, goal);
    }

    private void ClearGoal()
    {
        _sketch.Wall = _sketch.Problem.Wall;
        _sketch.Spacing = 0;
        _sketch.Limits.Goal = null;
    }

    private double LeastGap()
    {
        _sketch.Work += WorkToMeasure * _sketch.Parts.Length;
        return _sketch.Problem.Scale(new MeasuredLayout(_sketch.Problem.Problem, revision.ToLayout()).LeastGap);
    }
}
