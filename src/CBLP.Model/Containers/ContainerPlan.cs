namespace CBLP.Model.Containers;

internal enum Shape
{
    Cylinder,
    Cone,
    Paraboloid,
}

/// <summary>Any container as plain data, which is how files, flags and messages have it.</summary>
/// <param name="Shape">Its shape.</param>
/// <param name="Shelves">The compartments' heights.</param>
/// <param name="Radius">At the bottom.</param>
/// <param name="TopRadius">A cone's.</param>
internal sealed record ContainerPlan(Shape Shape, IEnumerable<double> Shelves, double? Radius, double? TopRadius)
{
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
            _ => new Cylinder(Shelves, Radius) { Rules = Rules, IsGivenByDiameter = IsGivenByDiameter },
        };

    private static double Needed(double? radius, string place) =>
        radius ?? throw new InvalidProblemException(place, "is needed for a cone");
}
