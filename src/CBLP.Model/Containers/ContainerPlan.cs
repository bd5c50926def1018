namespace CBLP.Model.Containers;

internal enum Shape
{
    Cylinder,
    Cone,
    Paraboloid,
    Box,
    Prism,
}

/// <summary>Any container as plain data, which is how files, flags and messages have it.</summary>
/// <param name="Shape">Its shape.</param>
/// <param name="Shelves">The compartments' heights.</param>
/// <param name="Radius">At the bottom; for a regular prism, the inner one.</param>
/// <param name="TopRadius">A cone's.</param>
internal sealed record ContainerPlan(Shape Shape, IEnumerable<double> Shelves, double? Radius, double? TopRadius)
{
    /// <summary>A box's.</summary>
    public double? Length { get; init; }

    /// <summary>A box's, unless it is a square.</summary>
    public double? Width { get; init; }

    /// <summary>A regular prism's.</summary>
    public int? Sides { get; init; }

    /// <summary>Any other prism's.</summary>
    public ImmutableArray<(double X, double Y)> Corners { get; init; } = [];

    /// <summary>The container takes those that are its own.</summary>
    public RuleSet Rules { get; init; } = RuleSet.Defaults;

    /// <inheritdoc cref="Container.IsGivenByDiameter"/>
    public bool IsGivenByDiameter { get; init; }

    public static ContainerPlan Of(Container container)
    {
        ContainerPlan plan = container switch
        {
            Cone cone => new(Shape.Cone, cone.Shelves, cone.BottomRadius, cone.TopRadius),
            Paraboloid paraboloid => new(Shape.Paraboloid, paraboloid.Shelves, paraboloid.Radius, null),
            Box box => new(Shape.Box, box.Shelves, null, null) { Length = box.Length, Width = box.Width },
            Prism { Corners.IsEmpty: false } prism => new(Shape.Prism, prism.Shelves, null, null)
            {
                Corners = prism.Corners,
            },
            Prism prism => new(Shape.Prism, prism.Shelves, prism.Radius, null) { Sides = prism.Sides },
            _ => new(Shape.Cylinder, container.Shelves, ((Cylinder)container).Radius, null),
        };
        return plan with { Rules = container.Rules, IsGivenByDiameter = container.IsGivenByDiameter };
    }

    public Container Build() =>
        Shape switch
        {
            Shape.Cone => new Cone(Shelves, Needed(Radius, "bottomRadius"), Needed(TopRadius, "topRadius"))
            {
                Rules = Rules,
            },
            Shape.Paraboloid => new Paraboloid(Shelves, Radius)
            {
                Rules = Rules,
                IsGivenByDiameter = IsGivenByDiameter,
            },
            Shape.Box => new Box(Shelves, Length, Width) { Rules = Rules },
            Shape.Prism when !Corners.IsEmpty => new Prism(Shelves, Corners) { Rules = Rules },
            Shape.Prism => new Prism(
                Shelves,
                Sides ?? throw new InvalidProblemException("sides", "or \"corners\" are needed for a prism"),
                Radius
            )
            {
                Rules = Rules,
                IsGivenByDiameter = IsGivenByDiameter,
            },
            _ => new Cylinder(Shelves, Radius) { Rules = Rules, IsGivenByDiameter = IsGivenByDiameter },
        };

    /// <summary>With another <see cref="Container.Size"/>, or with that left open.</summary>
    public ContainerPlan WithSize(double? size) =>
        Shape == Shape.Box ? this with { Length = size } : this with { Radius = size };

    /// <summary>With each radius, or a box's length, greater by an amount. Corners move with their sides.</summary>
    public ContainerPlan Widened(double amount)
    {
        double? More(double? size) => size is { } given ? Rounding.Clean(given + amount) : null;
        if (Corners.IsEmpty)
            return this with { Radius = More(Radius), TopRadius = More(TopRadius), Length = More(Length) };

        var moving = new StraightWall([.. Build().Wall!.Sides.Select(side => side with { Rate = 1 })]);
        return this with
        {
            Corners =
            [
                .. moving.CornersAt(amount).Select(at => (Rounding.Clean(at.Real), Rounding.Clean(at.Imaginary))),
            ],
        };
    }

    private static double Needed(double? radius, string place) =>
        radius ?? throw new InvalidProblemException(place, "is needed for a cone");
}
