using System.Numerics;

namespace CBLP.Model;

/// <summary>A layout with the quantities that the rules and the objectives are stated in.</summary>
public sealed class MeasuredLayout
{
    private readonly Lazy<Inertia> _inertia;
    private readonly Lazy<double> _leastGap;

    internal MeasuredLayout(Problem whole, Layout layout)
    {
        if (!layout.IsOf(whole))
            throw new ArgumentException("The layout belongs to another problem.", nameof(layout));
        var problem = whole.Without(layout.LeftOut);
        Whole = whole;
        Problem = problem;
        Layout = layout;

        var loads = new double[problem.ShelfCount];
        var reaches = new double[problem.ShelfCount];
        var structure = problem.Container.Structure;
        double x = structure.Mass * structure.X,
            y = structure.Mass * structure.Y,
            z = structure.Mass * structure.Z,
            total = problem.TotalMass + structure.Mass;
        for (var item = 0; item < layout.X.Length; item++)
        {
            var (shelf, mass, center) = (layout.Partition.ShelfOf[item], problem.Objects[item].Mass, MassCenter(item));
            loads[shelf] += mass;
            reaches[shelf] = Math.Max(reaches[shelf], Reach(item));
            (x, y, z) = (x + mass * center.X, y + mass * center.Y, z + mass * center.Z);
        }
        Loads = [.. loads];
        ShelfReaches = [.. reaches];
        CenterOfMass = new Point3(x / total, y / total, z / total);
        var (wall, gap) = (problem.Container.Wall, Gaps.AtWall.Of(problem));
        NeededSize = wall is null
            ? reaches.Max() + gap
            : layout.X.Select((_, item) => wall.SizeAround(Ground(item), gap)).Max();
        ContainerSize = problem.HasOpenWall ? NeededSize : problem.Container.Size;
        ContainerRadius = wall?.ReachAt(ContainerSize) ?? ContainerSize;
        _leastGap = new(() => SpacingAim.Measure(this));
        _inertia = new(() => Inertia.Of(this));
    }

    /// <summary>What it is a layout of. Objects that are <see cref="LeftOut"/> are no part of that.</summary>
    public Problem Problem { get; }

    /// <summary>The objects that are not placed, which only <see cref="Objective.Worth"/> allows.</summary>
    public IEnumerable<LayoutObject> LeftOut => Layout.LeftOut.Select(item => Whole.Objects[item]);

    /// <summary>The shelves and positions, in the order of the problem's objects.</summary>
    public Layout Layout { get; }

    /// <summary>The same, as a result file lists them.</summary>
    public IEnumerable<Placement> Placements =>
        Problem.Objects.Select(
            (item, index) =>
                new Placement(item.Id, Layout.Partition.ShelfOf[index] + 1, Center(index))
                {
                    Angle = item.HasAngle ? Layout.AngleOf(index) : null,
                    Mount = item.Mount == Mount.Either ? SeatOf(index).Mount : null,
                }
        );

    /// <summary>The mass on each shelf, bottom first.</summary>
    public ImmutableArray<double> Loads { get; }

    /// <summary>Of the objects and the structure together: formula 7.</summary>
    public Point3 CenterOfMass { get; }

    /// <summary>Of the objects and the structure together, about their center of mass.</summary>
    public Inertia Inertia => _inertia.Value;

    /// <summary>
    /// How far the container reaches from the axis. Where its size is open, it is the least that holds this layout.
    /// </summary>
    public double ContainerRadius { get; }

    /// <summary>The objective's value.</summary>
    public double Value => Problem.Aim.ValueOf(this);

    /// <summary>
    /// The least and the most of each coordinate, over all masses within their margins; null with no margin.
    /// </summary>
    public (Point3 Least, Point3 Most)? CenterOfMassRange =>
        Problem.Objects.Any(item => item.MassMargin > 0) ? CenterRange.Of(this) : null;

    /// <summary>The ids of the objects that are not where they were. A new object is not among them.</summary>
    public IEnumerable<string> Moved => MovedItems.Select(item => Problem.Objects[item].Id);

    /// <summary>The mass on a shelf, counted from 1.</summary>
    public double LoadOn(int shelfNumber) => Loads[ShelfIndex.Of(shelfNumber, Loads.Length)];

    /// <summary>The heat of the objects on a shelf, counted from 1.</summary>
    public double HeatOn(int shelfNumber) => SumsOf(item => item.Heat)[ShelfIndex.Of(shelfNumber, Loads.Length)];

    /// <summary>How far from the axis each shelf's objects extend.</summary>
    internal ImmutableArray<double> ShelfReaches { get; }

    /// <summary>The problem with the objects that are left out, too. Its verifier takes the <see cref="Layout"/>.</summary>
    internal Problem Whole { get; }

    /// <summary>The least <see cref="Containers.Container.Size"/> of an upright container that holds this layout.</summary>
    internal double NeededSize { get; }

    /// <summary>The size of the container, as it is built around this layout.</summary>
    internal double ContainerSize { get; }

    /// <summary>The corners of that container, counterclockwise; none if it is round.</summary>
    internal Complex[] WallCorners => Problem.Container.Wall?.CornersAt(ContainerSize) ?? [];

    /// <summary>The value under <see cref="Objective.Spacing"/>; negative if objects overlap or cross the wall.</summary>
    internal double LeastGap => _leastGap.Value;

    /// <summary>The value as something of which less is better.</summary>
    internal double Loss => Problem.Aim.Loss(Value);

    /// <summary>The value of the aim that breaks ties; 0 if there is none.</summary>
    internal double TieValue => Problem.TieAim?.ValueOf(this) ?? 0;

    internal IEnumerable<int> MovedItems =>
        Enumerable
            .Range(0, Problem.Objects.Length)
            .Where(item => Problem.Objects[item].Was is not null && !Stays(item));

    internal double RadialSlack => Limits.Slack * ContainerRadius;

    internal double HeightSlack => Limits.Slack * Problem.Container.Height;

    /// <summary>Of something that each object has, for each shelf.</summary>
    internal double[] SumsOf(Func<LayoutObject, double> amountOf)
    {
        var sums = new double[Problem.ShelfCount];
        foreach (var (item, shelf) in Layout.Partition.ShelfOf.Index())
            sums[shelf] += amountOf(Problem.Objects[item]);
        return sums;
    }

    internal Seat SeatOf(int item) => Problem.SeatIn(Layout.Partition, item);

    internal Point3 Center(int item) => new(Layout.X[item], Layout.Y[item], Problem.CenterHeight(item, SeatOf(item)));

    internal Point3 MassCenter(int item)
    {
        var (own, center) = (Problem.Objects[item], Center(item));
        if (own.CenterOfMass == default)
            return center;

        var offset = own.MassOffset * Model.Footprint.HeadingOf(Layout.AngleOf(item));
        return new Point3(center.X + offset.Real, center.Y + offset.Imaginary, center.Z + own.CenterOfMass.Z);
    }

    /// <summary>Whether an object is where it was.</summary>
    internal bool Stays(int item) => Problem.Objects[item].Was is not null && Move.Of(this, item).IsNone;

    /// <summary>Whether it has the better value or, with the same value, wins the tie.</summary>
    /// <param name="other">Another layout of the problem.</param>
    /// <param name="rounding">Values that differ by this share are the same.</param>
    internal bool Beats(MeasuredLayout other, double rounding = 0)
    {
        var (gain, noise) = (other.Loss - Loss, rounding * other.Value);
        var tieGain = Problem.TieAim?.Loss(other.TieValue - TieValue);
        return gain > noise || (gain >= -noise && tieGain > rounding * other.TieValue);
    }

    /// <summary>From an object's ground to the wall, as that is built around this layout.</summary>
    internal double GapToWall(int item) =>
        Problem.Container.GapToWall(Ground(item), SeatOf(item), Problem.Objects[item], ContainerSize);

    /// <summary>The distance from the axis to the farthest point of an object's ground.</summary>
    internal double Reach(int item) => Ground(item).Reach;

    internal Footprint Ground(int item) =>
        Problem.Objects[item].GroundAt(Layout.X[item], Layout.Y[item], Layout.AngleOf(item));

    internal Footprint Footprint(int item) =>
        Problem.Objects[item].FootprintAt(Layout.X[item], Layout.Y[item], Layout.AngleOf(item));

    /// <summary>The disc around an object's ground.</summary>
    internal Disc DiscAround(int item) =>
        Problem.Objects[item].KeepClear.IsNone
            ? new(Layout.X[item], Layout.Y[item], Problem.Objects[item].Radius)
            : Ground(item).Around;

    /// <summary>The container's radius at a height, as it is built around this layout.</summary>
    internal double SectionRadius(double z) =>
        Problem.HasOpenWall ? ContainerRadius : Problem.Container.SectionRadius(z);
}
