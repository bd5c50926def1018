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
            var (shelf, mass, center) = (layout.Partition.ShelfOf[item], problem.Objects[item].Mass, MassCenter(item));
            loads[shelf] += mass;
            reaches[shelf] = Math.Max(reaches[shelf], Reach(item));
            (x, y, z) = (x + mass * center.X, y + mass * center.Y, z + mass * center.Z);
        }
        Loads = [.. loads];
        ShelfReaches = [.. reaches];
        CenterOfMass = new Point3(x / total, y / total, z / total);
        NeededRadius = reaches.Max() + Gaps.AtWall.Of(problem);
        ContainerRadius = problem.HasOpenWall ? NeededRadius : problem.Container.WidestRadius;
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

    /// <summary>The container's widest radius; under the radius objective, the least that holds this layout.</summary>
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

    /// <summary>That of the narrowest cylinder which holds this layout.</summary>
    internal double NeededRadius { get; }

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

    /// <summary>Whether it has the lower value or, with the same value, wins the tie.</summary>
    /// <param name="other">Another layout of the problem.</param>
    /// <param name="rounding">Values that differ by this share are the same.</param>
    internal bool Beats(MeasuredLayout other, double rounding = 0)
    {
        var (value, otherValue) = (Value, other.Value);
        return value < otherValue * (1 - rounding)
            || (value <= otherValue * (1 + rounding) && TieValue < other.TieValue * (1 - rounding));
    }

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
