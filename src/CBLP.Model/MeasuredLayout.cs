namespace CBLP.Model;

/// <summary>A layout with the quantities that the rules and the objectives are stated in.</summary>
public sealed class MeasuredLayout
{
    private readonly Lazy<Inertia> _inertia;

    internal MeasuredLayout(Problem problem, Layout layout)
    {
        if (layout.X.Length != problem.Objects.Length || layout.Partition.ShelfCount != problem.ShelfCount)
            throw new ArgumentException("The layout belongs to another problem.", nameof(layout));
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
            var (shelf, mass, center) = (layout.Partition.ShelfOf[item], problem.Objects[item].Mass, Center(item));
            loads[shelf] += mass;
            reaches[shelf] = Math.Max(reaches[shelf], Reach(item));
            (x, y, z) = (x + mass * center.X, y + mass * center.Y, z + mass * center.Z);
        }
        Loads = [.. loads];
        ShelfReaches = [.. reaches];
        CenterOfMass = new Point3(x / total, y / total, z / total);
        NeededRadius = reaches.Max() + Gaps.AtWall.Of(problem);
        ContainerRadius = problem.Aim.MovesWall ? NeededRadius : problem.Container.WidestRadius;
        _inertia = new(() => Inertia.Of(this));
    }

    /// <summary>What it is a layout of.</summary>
    public Problem Problem { get; }

    /// <summary>The shelves and positions, in the order of the problem's objects.</summary>
    public Layout Layout { get; }

    /// <summary>The same, as a result file lists them.</summary>
    public IEnumerable<Placement> Placements =>
        Problem.Objects.Select(
            (item, index) =>
                new Placement(item.Id, Layout.Partition.ShelfOf[index] + 1, Center(index))
                {
                    Angle = item.IsBox ? Layout.AngleOf(index) : null,
                    Mount = item.Mount == Mount.Either ? SeatOf(index).Mount : null,
                }
        );

    /// <summary>The mass on each shelf, bottom first.</summary>
    public ImmutableArray<double> Loads { get; }

    /// <summary>Of the objects and the structure together: formula 7.</summary>
    public Point3 CenterOfMass { get; }

    /// <summary>Of the objects and the structure together, about their center of mass.</summary>
    public Inertia Inertia => _inertia.Value;

    /// <summary>The container's widest radius; under the radius objective, the least that holds this layout.</summary>
    public double ContainerRadius { get; }

    /// <summary>The objective's value.</summary>
    public double Value => Problem.Aim.ValueOf(this);

    /// <summary>The mass on a shelf, counted from 1.</summary>
    public double LoadOn(int shelfNumber) => Loads[ShelfIndex.Of(shelfNumber, Loads.Length)];

    /// <summary>The heat of the objects on a shelf, counted from 1.</summary>
    public double HeatOn(int shelfNumber) => SumsOf(item => item.Heat)[ShelfIndex.Of(shelfNumber, Loads.Length)];

    /// <summary>How far from the axis each shelf's objects extend.</summary>
    internal ImmutableArray<double> ShelfReaches { get; }

    /// <summary>That of the narrowest cylinder which holds this layout.</summary>
    internal double NeededRadius { get; }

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

    /// <summary>The distance from the axis to an object's farthest point.</summary>
    internal double Reach(int item) => Footprint(item).Reach;

    internal Footprint Footprint(int item) =>
        Problem.Objects[item].FootprintAt(Layout.X[item], Layout.Y[item], Layout.AngleOf(item));

    /// <summary>A cylinder's footprint, or the disc around a box's.</summary>
    internal Disc DiscAround(int item) => new(Layout.X[item], Layout.Y[item], Problem.Objects[item].Radius);

    /// <summary>The container's radius at a height, as it is built around this layout.</summary>
    internal double SectionRadius(double z) =>
        Problem.Aim.MovesWall ? ContainerRadius : Problem.Container.SectionRadius(z);
}
