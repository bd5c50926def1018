using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Formats.Json;

/// <summary>Reads what a problem file has under <c>container</c>.</summary>
internal static class ContainerReader
{
    public static readonly ImmutableArray<string> SizeKeys =
    [
        "radius",
        "diameter",
        "bottomRadius",
        "topRadius",
        "length",
        "width",
        "sides",
        "corners",
    ];

    /// <param name="field">The container.</param>
    /// <param name="shelves">They stand in for its own, if they are given.</param>
    public static Container Read(Field field, ImmutableArray<double>? shelves)
    {
        field.WithKeys(["shape", "shelves", .. SizeKeys, .. KeyTree.Container.Names]);
        var shape = field["shape"].OneOf<Shape>();
        RefuseStraySizes(field, shape);

        var heights = shelves
            ?? [.. field["shelves"].Items(Limits.MaxShelves, "shelves").Select(height => height.Number())];
        var plan =
            shape == Shape.Cone
                ? new ContainerPlan(shape, heights, field["bottomRadius"].Number(), field["topRadius"].Number())
                : new ContainerPlan(shape, heights, SharedKeys.Radius(field), null);
        plan = plan with
        {
            Length = field.Optional("length")?.Number(),
            Width = field.Optional("width")?.Number(),
            Sides = field.Optional("sides") is { } sides ? int.CreateSaturating(sides.WholeNumber()) : null,
            Corners = field.Optional("corners") is { } corners ? ReadCorners(corners) : [],
            Rules = RuleReader.Read(field, KeyTree.Container, RuleSet.Defaults, heights.Length),
            IsGivenByDiameter = field.Optional("diameter") is not null,
        };
        return field.Build(plan.Build);
    }

    /// <summary>Those of the <see cref="SizeKeys"/> that a shape has, and how a message lists them.</summary>
    public static (string[] Keys, string Wording) SizeKeysOf(Shape shape, bool hasCorners) =>
        shape switch
        {
            Shape.Cone => (["bottomRadius", "topRadius"], "\"bottomRadius\" and \"topRadius\""),
            Shape.Box => (["length", "width"], "a \"length\" and a \"width\""),
            Shape.Prism when hasCorners => (["corners"], "\"corners\" here, and they give its size"),
            Shape.Prism => (["sides", "radius", "diameter"], "\"sides\" and a \"radius\", or \"corners\""),
            _ => (["radius", "diameter"], "one \"radius\""),
        };

    private static void RefuseStraySizes(Field field, Shape shape)
    {
        var own = SizeKeysOf(shape, hasCorners: field.Optional("corners") is not null);
        foreach (var key in SizeKeys.Except(own.Keys))
        {
            if (field.Optional(key) is { } stray)
                throw stray.Fault($"does not go with a {ResultWriter.Spelled(shape)}, which has {own.Wording}");
        }
    }

    /// <remarks>A list may end with its first corner again.</remarks>
    private static ImmutableArray<(double X, double Y)> ReadCorners(Field list)
    {
        ImmutableArray<(double X, double Y)> corners =
        [
            .. list.Items(Limits.MaxSides + 1, "corners").Select(ReadCorner),
        ];
        return corners.IsEmpty ? throw list.Fault("must list at least three corners") : corners;
    }

    private static (double X, double Y) ReadCorner(Field corner) =>
        corner.IsObject
            ? (corner.WithKeys("x", "y")["x"].Number(), corner["y"].Number())
            : throw corner.Fault("must name its coordinates, as in {\"x\": 300, \"y\": -200}");
}
