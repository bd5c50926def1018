using System.Numerics;
using CBLP.Model;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Mending;

/// <summary>
/// A <see cref="Sketch"/> under revision. Each object is at home, where it was, or is loose, which has its cost.
/// Objects are moved in steps that can be undone, and all steps since the last mark can be taken back together.
/// </summary>
internal sealed class Revision
{
    private readonly Pose?[] _homes;
    private readonly double[] _costs;
    private readonly List<Entry> _step = [];
    private readonly List<Entry> _sinceMark = [];
    private readonly ItemSet _changedSinceMark;
    private readonly ItemSet _affected;

    /// <param name="problem">The problem. Only under the objective <c>change</c> do objects have homes.</param>
    /// <param name="start">Null for each object where it was, and a new one on the axis.</param>
    public Revision(SolverProblem problem, Layout? start)
    {
        Part[] parts = [.. Enumerable.Range(0, problem.Count).Select(item => new Part(problem, item))];
        _homes = Array.ConvertAll(parts, part => problem.Problem.Aim.KeepsPlaces ? part.FormerPose() : null);
        _costs = Array.ConvertAll(parts, part =>
            problem.Problem.Aim.KeepsPlaces && part.Given.Was is not null ? part.Given.MoveCost : 0
        );
        var measured = start is null ? null : new MeasuredLayout(problem.Problem, start);
        bool IsHome(int item) => _homes[item] is not null && measured?.Stays(item) != false;

        Sketch = new Sketch(
            problem,
            parts,
            Array.ConvertAll(parts, part =>
                IsHome(part.Item) ? _homes[part.Item]!.Value : StartOf(problem, part, measured)
            )
        );
        (Loose, Troubled, Moving) = (new(parts.Length), new(parts.Length), new(parts.Length));
        (_changedSinceMark, _affected) = (new(parts.Length), new(parts.Length));
        for (var item = 0; item < parts.Length; item++)
        {
            if (_homes[item] is { } home && MeetsFixture(item, home))
                _homes[item] = null;
            SetLoose(item, !IsHome(item));
        }

        Survey();
    }

    public Sketch Sketch { get; }

    /// <summary>Those that are not at home, or have none.</summary>
    public ItemSet Loose { get; }

    /// <summary>Those that break a rule by their own position.</summary>
    public ItemSet Troubled { get; }

    /// <summary>Those that have joined the step that is under way.</summary>
    public ItemSet Moving { get; }

    /// <summary>Those that have been moved since the last mark.</summary>
    public ItemSet Changed => _changedSinceMark;

    /// <summary>Of the loose objects.</summary>
    public double Cost { get; private set; }

    /// <summary>The energy of the moving objects and of the whole, as it was before the step.</summary>
    public double EnergyBefore { get; private set; }

    public bool IsValid => Troubled.Count == 0 && Sketch.WholeEnergy == 0;

    public Pose? HomeOf(int item) => _homes[item];

    public double CostOf(int item) => _costs[item];

    /// <summary>Whether there is anything to gain by sending it home.</summary>
    public bool IsAway(int item) => Loose.Contains(item) && _homes[item] is not null && _costs[item] > 0;

    public void Begin()
    {
        _step.Clear();
        Moving.Clear();
        _affected.Clear();
        EnergyBefore = Sketch.WholeEnergy;
    }

    /// <summary>Makes an object loose, and a part of this step. Only then may it be placed.</summary>
    public void Take(int item)
    {
        Join(item);
        SetLoose(item, true);
    }

    public void SendHome(int item)
    {
        Join(item);
        Sketch.Place(item, _homes[item]!.Value);
        SetLoose(item, false);
    }

    public void Undo() => Restore(_step);

    public void Commit()
    {
        foreach (var entry in _step.Where(entry => _changedSinceMark.Add(entry.Item)))
            _sinceMark.Add(entry);
        foreach (var item in Moving.Items)
            Troubled.Set(item, NoteStrains(item) > 0);
        foreach (var item in _affected.Items.Where(item => !Moving.Contains(item)))
            Troubled.Set(item, Sketch.EnergyAt(item, Sketch[item]) > 0);
    }

    public void Mark()
    {
        _sinceMark.Clear();
        _changedSinceMark.Clear();
    }

    /// <summary>Goes back to the mark. No object counts as troubled afterward.</summary>
    public void Revert()
    {
        Restore(_sinceMark);
        Mark();
        Troubled.Clear();
    }

    /// <summary>
    /// Only this object and those that it has strains with count as troubled, until steps reach others.
    /// </summary>
    public void AttendTo(int item)
    {
        Troubled.Clear();
        _affected.Clear();
        Troubled.Set(item, NoteStrains(item) > 0);
        foreach (var other in _affected.Items)
            Troubled.Set(other, Sketch.EnergyAt(other, Sketch[other]) > 0);
    }

    /// <summary>Finds the troubled objects anew, as after a change of the wall.</summary>
    public void Survey()
    {
        for (var item = 0; item < _homes.Length; item++)
            Troubled.Set(item, Sketch.EnergyAt(item, Sketch[item]) > 0);
    }

    /// <summary>In the user's units. What is at home or pinned has its figures as they were given.</summary>
    public Layout ToLayout()
    {
        var (problem, count) = (Sketch.Problem.Problem, _homes.Length);
        (double, double) Unscaled(Complex at)
        {
            var (x, y) = Sketch.Problem.Unscale(at.Real, at.Imaginary);
            return problem.Grid is { } pitch ? (OnGrid.Snapped(x, pitch), OnGrid.Snapped(y, pitch)) : (x, y);
        }

        var (seats, x, y, angles) = (new Seat[count], new double[count], new double[count], new double[count]);
        foreach (var (item, own) in problem.Objects.Index())
        {
            var pose = Sketch[item];
            var isHome = own.Was is not null && pose == _homes[item];
            seats[item] = pose.Seat;
            (x[item], y[item]) = isHome ? (own.Was!.X, own.Was.Y) : own.Position ?? Unscaled(pose.At);
            angles[item] =
                isHome || !Sketch.Parts[item].TurnsFreely
                    ? pose.Degrees
                    : pose.Degrees - 360 * Math.Floor(pose.Degrees / 360);
        }

        return new Layout(Partition.Of(problem, seats), x, y, problem.HasAngles ? angles : []);
    }

    private static Pose StartOf(SolverProblem problem, Part part, MeasuredLayout? start)
    {
        var (item, was) = (part.Item, part.Given.Was);
        var (seat, x, y, angle) =
            start is not null
                ? (start.SeatOf(item), start.Layout.X[item], start.Layout.Y[item], start.Layout.AngleOf(item))
            : was is not null ? (was.SeatOf(part.Given), was.X, was.Y, was.Angle)
            : default;
        return part.Allowed(new Pose(seat, problem.Scale(x, y), angle));
    }

    private bool MeetsFixture(int item, in Pose pose)
    {
        foreach (ref readonly var strain in Sketch.Strains(item, pose))
        {
            if (strain.Other == Strain.Fixture && Sketch.EnergyOf(strain) > 0)
                return true;
        }

        return false;
    }

    private void Join(int item)
    {
        if (Moving.Contains(item))
            return;

        // What it had with an object that joined before it was counted then.
        foreach (ref readonly var strain in Sketch.Strains(item, Sketch[item]))
        {
            if (strain.Other != Strain.Fixture && Moving.Contains(strain.Other))
                continue;
            EnergyBefore += Sketch.EnergyOf(strain);
            if (strain.Other != Strain.Fixture)
                _affected.Add(strain.Other);
        }

        Moving.Add(item);
        _step.Add(new Entry(item, Sketch[item], Loose.Contains(item)));
    }

    private double NoteStrains(int item)
    {
        double energy = 0;
        foreach (ref readonly var strain in Sketch.Strains(item, Sketch[item]))
        {
            energy += Sketch.EnergyOf(strain);
            if (strain.Other != Strain.Fixture)
                _affected.Add(strain.Other);
        }

        return energy;
    }

    private void Restore(List<Entry> entries)
    {
        foreach (var (item, pose, isLoose) in entries)
        {
            Sketch.Place(item, pose);
            SetLoose(item, isLoose);
        }
    }

    private void SetLoose(int item, bool isLoose)
    {
        if (Loose.Contains(item) == isLoose)
            return;
        Loose.Set(item, isLoose);
        Cost += isLoose ? _costs[item] : -_costs[item];
    }

    private readonly record struct Entry(int Item, Pose Pose, bool IsLoose);
}
