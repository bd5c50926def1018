namespace CBLP.Model;

/// <summary>A layout with the quantities that the rules and the objectives are stated in.</summary>
public sealed class MeasuredLayout
{
    public MeasuredLayout(Problem problem, Layout layout)
    {
        if (layout.X.Length != problem.Objects.Length || layout.Partition.ShelfCount != problem.ShelfCount)
            throw new ArgumentException("The layout belongs to another problem.", nameof(layout));
        Problem = problem;
        Layout = layout;

        var loads = new double[problem.ShelfCount];
        var reaches = new double[problem.ShelfCount];
        double x = 0, y = 0, z = 0;
        for (var item = 0; item < layout.X.Length; item++)
        {
            var (shelf, mass, center) = (layout.Partition.ShelfOf[item], problem.Objects[item].Mass, Center(item));
            loads[shelf] += mass;
            reaches[shelf] = Math.Max(reaches[shelf], Reach(item));
            (x, y, z) = (x + mass * center.X, y + mass * center.Y, z + mass * center.Z);
        }

        Loads = [.. loads];
        ShelfReaches = [.. reaches];
        CenterOfMass = new Point3(x / problem.TotalMass, y / problem.TotalMass, z / problem.TotalMass);
        ContainerRadius = problem.Objective == Objective.Radius ? reaches.Max() : problem.Container.WidestRadius;
    }

    public Problem Problem { get; }

    public Layout Layout { get; }

    /// <summary>The mass on each shelf.</summary>
    public ImmutableArray<double> Loads { get; }

    /// <summary>How far from the axis each shelf's objects extend.</summary>
    public ImmutableArray<double> ShelfReaches { get; }

    /// <summary>Formula 7.</summary>
    public Point3 CenterOfMass { get; }

    /// <summary>The container's widest radius; under the radius objective, the least that holds this layout.</summary>
    public double ContainerRadius { get; }

    /// <summary>The objective's value.</summary>
    public double Value => Problem.Objective == Objective.Radius ? ContainerRadius : Problem.Balance.Deviation(CenterOfMass);

    internal double RadialSlack => Limits.Slack * ContainerRadius;

    internal double HeightSlack => Limits.Slack * Problem.Container.Height;

    public Point3 Center(int item) => new(Layout.X[item], Layout.Y[item], Problem.CenterHeight(item, Layout.Partition.ShelfOf[item]));

    /// <summary>The distance from the axis to an object's farthest point.</summary>
    public double Reach(int item) => double.Hypot(Layout.X[item], Layout.Y[item]) + Problem.Objects[item].Radius;
}
