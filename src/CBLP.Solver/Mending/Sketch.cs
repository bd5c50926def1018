using System.Numerics;
using System.Runtime.InteropServices;
using CBLP.Model;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Mending;

/// <summary>
/// A layout that may break rules, and whose objects are moved one by one. Its energy is the sum of the squares of all
/// that is broken. Nothing that is asked about one object takes longer among many.
/// </summary>
internal sealed class Sketch
{
    /// <summary>One unit of its <see cref="Work"/> takes about as long as this many of the kernel's.</summary>
    public const double KernelUnitsPerWork = 2;

    private readonly Pose[] _poses;
    private readonly Footprint[] _grounds;
    private readonly Cells _cells;
    private readonly ShelfSums _sums;
    private readonly (Footprint Shape, Disc Around)[][] _obstacles;
    private readonly List<int> _near = [];
    private readonly List<Strain> _strains = [];
    private readonly (double Objects, double Wall) _gaps;
    private MassMoments _moments;

    public Sketch(SolverProblem problem, Part[] parts, Pose[] poses)
    {
        Problem = problem;
        Parts = parts;
        Limits = new WholeLimits(problem);
        Wall = problem.Wall;
        _gaps = (problem.Scale(problem.Problem.Clearance.Objects), problem.Scale(problem.Problem.Clearance.Wall));
        _poses = poses;
        _grounds = new Footprint[poses.Length];
        _cells = new Cells(parts, problem.ShelfCount);
        _sums = new ShelfSums(problem);
        var obstacles = problem.Grounds.Different.ToDictionary(
            ground => ground,
            ground => Array.ConvertAll(ground.Obstacles, shape => (shape, shape.Around))
        );
        _obstacles = [.. Enumerable.Range(0, problem.ShelfCount).Select(shelf => obstacles[problem.Grounds[shelf]])];
        foreach (var (item, pose) in poses.Index())
        {
            _grounds[item] = parts[item].GroundAt(pose);
            _cells.Put(item, pose.Seat.Shelf, _grounds[item].Center);
            _sums.Count(item, pose.Seat.Shelf, 1);
            _moments += parts[item].MomentsAt(pose);
        }

        // Around an open wall, the verifier's slack is a share of the layout's own radius.
        Slack = problem.Problem.HasOpenWall
            ? problem.Allowances.Share
                * Math.Min(
                    problem.AmpleRadius,
                    problem.Scale(
                        problem.Problem.Container.Wall?.ReachAt(problem.SizeOf(Reach())) ?? problem.SizeOf(Reach())
                    )
                )
            : problem.Allowances.Width;
        Limits.Slack = Slack;
        Pitch = problem.Problem.Grid / problem.Length;
    }

    public SolverProblem Problem { get; }

    public Part[] Parts { get; }

    public WholeLimits Limits { get; }

    /// <summary>The container's or, while the radius is being lowered, a narrower one.</summary>
    public double Wall { get; set; }

    /// <summary>While the spacing is being raised, the least gap that is asked beside the clearances.</summary>
    public double Spacing { get; set; }

    /// <summary>A strain of up to this depth is none.</summary>
    public double Slack { get; }

    /// <summary>That of the grid, if there is one.</summary>
    public double? Pitch { get; }

    /// <summary>The factor on the depths of the limits on distances.</summary>
    public double DistanceWeight { get; set; } = 1;

    /// <summary>Done so far.</summary>
    public long Work { get; set; }

    public ref readonly MassMoments Moments => ref _moments;

    /// <summary>Of the rules that only the seats decide.</summary>
    public double SeatEnergy => _sums.Energy;

    /// <summary>Of all rules that are on no single object.</summary>
    public double WholeEnergy => SeatEnergy + LimitEnergy(_moments);

    public ref readonly Pose this[int item] => ref _poses[item];

    public ref readonly Footprint GroundOf(int item) => ref _grounds[item];

    public double LimitEnergy(in MassMoments all)
    {
        Work += Limits.Work;
        return Limits.Energy(all);
    }

    public void Place(int item, in Pose pose)
    {
        var (part, before) = (Parts[item], _poses[item]);
        if (before.Seat.Shelf != pose.Seat.Shelf)
        {
            _sums.Count(item, before.Seat.Shelf, -1);
            _sums.Count(item, pose.Seat.Shelf, 1);
        }

        _moments += part.MomentsAt(pose) - part.MomentsAt(before);
        _poses[item] = pose;
        _grounds[item] = part.GroundAt(pose);
        _cells.Put(item, pose.Seat.Shelf, _grounds[item].Center);
        Work += 8;
    }

    /// <summary>
    /// An object is in no other's way until it is placed again. Its mass and its distances still count.
    /// </summary>
    public void Lift(int item) => _cells.Remove(item);

    /// <summary>The least wall that holds all objects.</summary>
    public double Reach()
    {
        double reach = 0;
        for (var item = 0; item < _poses.Length; item++)
        {
            reach = Math.Max(
                reach,
                Problem.Boundary.WallAround(_grounds[item]) + Problem.Inset(item, _poses[item].Seat)
            );
        }
        Work += 2 * _poses.Length;
        return reach;
    }

    /// <summary>
    /// At least those on a shelf that reach into a disc. The list is used again by the next call here or to
    /// <see cref="Strains"/>.
    /// </summary>
    public List<int> Near(int shelf, Complex center, double radius)
    {
        _cells.Gather(shelf, center, radius, _near);
        Work += 10 + _near.Count / 2;
        return _near;
    }

    /// <summary>
    /// All that an object would break in a pose, with the others where they are. It holds until the next call.
    /// </summary>
    public ReadOnlySpan<Strain> Strains(int item, in Pose pose)
    {
        var (ground, isLoose) = (Parts[item].GroundAt(pose), Parts[item].Pin is null);
        var (apart, offFixtures) = (
            Math.Max(0, Spacing - _gaps.Objects),
            isLoose ? Math.Max(0, Spacing - _gaps.Wall) : 0
        );
        var radius = Parts[item].Radius + Math.Max(apart, offFixtures);
        bool Meets(double x, double y, double otherRadius)
        {
            var (across, along, reach) = (x - ground.Center.Real, y - ground.Center.Imaginary, radius + otherRadius);
            return across * across + along * along < reach * reach;
        }

        var forFixtures = ground with { Rounding = ground.Rounding + offFixtures };
        var forObjects = ground with { Rounding = ground.Rounding + apart };
        _strains.Clear();
        if (Problem.Boundary.IsRound)
            Contacts.AddWithWall(forFixtures, Wall - Problem.Inset(item, pose.Seat), _strains);
        else
            Contacts.AddWithSides(forFixtures, Problem.Boundary.Sides, Wall, _strains);

        foreach (ref readonly var obstacle in _obstacles[pose.Seat.Shelf].AsSpan())
        {
            if (Meets(obstacle.Around.X, obstacle.Around.Y, obstacle.Around.Radius))
                Contacts.Add(forFixtures, obstacle.Shape, Strain.Fixture, _strains);
        }

        foreach (var other in CollectionsMarshal.AsSpan(Near(pose.Seat.Shelf, ground.Center, radius)))
        {
            var center = _grounds[other].Center;
            if (other == item || !Meets(center.Real, center.Imaginary, Parts[other].Radius))
                continue;
            if (!Problem.Problem.ShareGround(item, pose.Seat, other, _poses[other].Seat))
            {
                Contacts.Add(
                    isLoose || Parts[other].Pin is null ? forObjects : ground,
                    _grounds[other],
                    other,
                    _strains
                );
            }
            Work += ground.IsRound ? 2 : 6;
        }

        AddDistances(item, pose);
        Work += _obstacles[pose.Seat.Shelf].Length;
        return CollectionsMarshal.AsSpan(_strains);
    }

    public double EnergyOf(in Strain strain) => strain.Depth > Slack ? strain.Depth * strain.Depth : 0;

    /// <summary>Of all that an object would break in a pose.</summary>
    public double EnergyAt(int item, in Pose pose)
    {
        double energy = 0;
        foreach (ref readonly var strain in Strains(item, pose))
            energy += EnergyOf(strain);
        return energy;
    }

    /// <summary>Of the limits on the moments, were an object in another pose.</summary>
    public double LimitEnergyAt(int item, in Pose pose) =>
        LimitEnergy(_moments + Parts[item].MomentsAt(pose) - Parts[item].MomentsAt(_poses[item]));

    /// <summary>Of all that these objects have a part in, with each pair counted once.</summary>
    public double EnergyOf(ItemSet group)
    {
        var energy = WholeEnergy;
        foreach (var (index, item) in group.Items.Index())
        {
            foreach (ref readonly var strain in Strains(item, _poses[item]))
                energy += IsCountedBy(index, strain, group) ? EnergyOf(strain) : 0;
        }

        return energy;
    }

    /// <summary>Of two members of a group, the earlier counts what is between them.</summary>
    public static bool IsCountedBy(int index, in Strain strain, ItemSet group) =>
        strain.Other == Strain.Fixture || (uint)group.IndexOf(strain.Other) > (uint)index;

    private void AddDistances(int item, in Pose pose)
    {
        if (Problem.Distances is not { } distances || DistanceWeight == 0)
            return;

        foreach (ref readonly var tether in distances.Net.At(item))
        {
            var isFirst = tether.First == item;
            var other = isFirst ? tether.Second : tether.First;
            var rise = isFirst
                ? distances.Rise(tether, pose.Seat, _poses[other].Seat)
                : distances.Rise(tether, _poses[other].Seat, pose.Seat);
            var toOther = _poses[other].At - pose.At;
            var distance = Math.Sqrt(Strain.Dot(toOther, toOther) + rise * rise);
            if (tether.Stretch(distance, margin: 0) is not 0 and var stretch)
            {
                _strains.Add(
                    new Strain(
                        other,
                        DistanceWeight * Math.Abs(stretch),
                        DistanceWeight * Math.Sign(stretch) * (distance > 0 ? toOther / distance : 1),
                        pose.At
                    )
                );
            }
            Work += 2;
        }
    }
}
