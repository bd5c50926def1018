using CBLP.Solver.Numerics;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Mending;

/// <summary>
/// Lowers an objective of a valid revision at no more cost. A value a little under the present one is made a limit,
/// which is then mended as any other. Values are compared as lengths: the radius, or the root of a deviation or an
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

    private readonly Sketch _sketch = revision.Sketch;

    public double Length =>
        objective.MovesWall ? _sketch.Reach() : Math.Sqrt(objective.Value(_sketch.Moments, wall: 0));

    /// <summary>Whether nothing is left to gain, or nothing to move.</summary>
    public bool IsDone => revision.Loose.Count == 0 || Length <= 10 * _sketch.Slack;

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
        if (objective.MovesWall)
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
        if (objective.MovesWall)
            _sketch.Wall = goal;
        else
            _sketch.Limits.Goal = (objective, goal);
    }

    private void ClearGoal()
    {
        _sketch.Wall = _sketch.Problem.Wall;
        _sketch.Limits.Goal = null;
    }
}
