using System.Numerics;

namespace CBLP.Solver.Mending;

/// <summary>
/// Shifts and turns a group of objects as little as it takes to mend what they break, by the method of Levenberg and
/// Marquardt. Each has three unknowns: x, y, and its turn as the way of a point on its rim.
/// </summary>
internal sealed class Nudging(Sketch sketch, CancellationToken cancellation)
{
    private const int MostIterations = 60;
    private const int MostRefusals = 3;
    private const double FirstDamping = 0.01,
        LeastDamping = 1e-9,
        DampingFactor = 8;

    /// <summary>The descent ends after two steps in a row that each leave more than this share of the energy.</summary>
    private const double Slow = 0.93;

    private readonly LinearRows _rows = new();
    private readonly List<Pose> _before = [];
    private readonly ItemSet _snapped = new(sketch.Parts.Length);

    /// <summary>
    /// Likewise, but on a grid the objects are then snapped to it one by one, while the others give way.
    /// </summary>
    /// <param name="group">The objects.</param>
    /// <param name="bar">An energy over this is of no use, and objects that have it may be left off the grid.</param>
    /// <returns>The group's energy.</returns>
    public double Settle(ItemSet group, double bar)
    {
        var energy = Descend(group);
        if (sketch.Pitch is null || energy > bar)
            return energy;

        foreach (var item in group.Items.Where(item => sketch.Parts[item].Pin is null))
        {
            sketch.Place(item, GridPoints.BestAround(sketch, item, sketch[item], rings: 1));
            _snapped.Add(item);
            energy = Descend(group);
        }

        _snapped.Clear();
        return energy;
    }

    /// <returns>The group's energy.</returns>
    public double Descend(ItemSet group)
    {
        var (energy, damping) = (sketch.EnergyOf(group), FirstDamping);
        var slowSteps = 0;
        for (
            var iteration = 0;
            iteration < MostIterations
                && energy > sketch.SeatEnergy
                && slowSteps < 2
                && !cancellation.IsCancellationRequested;
            iteration++
        )
        {
            var lower = Step(group, energy, ref damping);
            if (lower >= energy)
                break;
            slowSteps = lower > Slow * energy ? slowSteps + 1 : 0;
            energy = lower;
        }

        return energy;
    }

    /// <returns>The energy afterward, which is the one before if no step lowers it.</returns>
    private double Step(ItemSet group, double energy, ref double damping)
    {
        Linearize(group);
        _before.Clear();
        foreach (var item in group.Items)
            _before.Add(sketch[item]);

        for (var refusals = 0; refusals < MostRefusals; refusals++)
        {
            var step = _rows.Solve(3 * group.Count, damping);
            sketch.Work += _rows.Work;
            if (!step.ContainsAnyExcept(0))
                break;

            Move(group, step);
            if (sketch.EnergyOf(group) is var lower && lower < energy)
            {
                damping = Math.Max(LeastDamping, damping / DampingFactor);
                return lower;
            }

            damping = Math.Max(FirstDamping, damping) * DampingFactor;
        }

        foreach (var (index, item) in group.Items.Index())
            sketch.Place(item, _before[index]);
        return energy;
    }

    private void Move(ItemSet group, ReadOnlySpan<double> step)
    {
        for (var index = 0; index < group.Count; index++)
        {
            var (item, pose) = (group.Items[index], _before[index]);
            var turn = step[3 * index + 2] / sketch.Parts[item].Radius;
            pose = pose with { At = pose.At + new Complex(step[3 * index], step[3 * index + 1]) };
            sketch.Place(item, turn == 0 ? pose : pose.TurnedTo(pose.Degrees + double.RadiansToDegrees(turn)));
        }
    }

    private void Linearize(ItemSet group)
    {
        _rows.Clear();
        foreach (var (index, item) in group.Items.Index())
        {
            foreach (ref readonly var strain in sketch.Strains(item, sketch[item]))
            {
                if (!Sketch.IsCountedBy(index, strain, group))
                    continue;

                Add(index, item, -strain.Push, -strain.TorqueAbout(sketch[item].At));
                if (strain.Other != Strain.Fixture && group.IndexOf(strain.Other) is >= 0 and var other)
                    Add(other, strain.Other, strain.Push, strain.TorqueAbout(sketch[strain.Other].At));
                _rows.EndRow(strain.Depth);
            }
        }

        foreach (var miss in sketch.Limits.Misses(sketch.Moments))
        {
            foreach (var (index, item) in group.Items.Index())
            {
                var (byPlace, byAngle) = sketch.Parts[item].Derivatives(sketch[item], miss.Slope);
                Add(index, item, byPlace, byAngle);
            }

            _rows.EndRow(miss.Excess);
            sketch.Work += 2 * group.Count;
        }
    }

    private void Add(int index, int item, Complex byPlace, double byAngle)
    {
        var part = sketch.Parts[item];
        if (part.Pin is null && !_snapped.Contains(item))
        {
            _rows.Add(3 * index, byPlace.Real);
            _rows.Add(3 * index + 1, byPlace.Imaginary);
        }

        if (part.TurnsFreely)
            _rows.Add(3 * index + 2, byAngle / part.Radius);
    }
}
