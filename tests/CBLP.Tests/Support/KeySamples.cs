namespace CBLP.Tests.Support;

/// <summary>For each described key, a problem that differs from a plain one only there.</summary>
internal static class KeySamples
{
    /// <summary>It is in the value of every key that holds a number, and nowhere in the plain problem.</summary>
    public const double Mark = 7.25;

    /// <summary>The container has a mass, without which its center would mean nothing.</summary>
    public static Problem Plain { get; } =
        new(
            new Cylinder([2, 2], 30) { Structure = new(mass: 3) },
            Objective.Deviation,
            Problems.Objects((1, 1, 2), (1, 1, 1))
        );

    public static ProblemKey KeyAt(string path) => Catalog.Keys.Single(key => key.Path == path);

    /// <summary>A key of an entry of <c>objects</c> is named without a path.</summary>
    public static Problem For(string pathOrName) =>
        Catalog.ObjectKeys.FirstOrDefault(key => key.Name == pathOrName) is { } key
            ? Plain.WithObjects(Plain.Objects.SetItem(0, ObjectWith(key)))
            : Given(Plain, KeyAt(pathOrName));

    public static Problem Given(Problem problem, ProblemKey key) =>
        key switch
        {
            NumberKey { GoesWith: var (other, _) } number => problem.With(other, 1).With(number, Mark),
            NumberKey number => problem.With(number, Mark),
            ObjectiveKey then => problem
                .WithContainer(ContainerPlan.Of(problem.Container), Objective.Change)
                .With(then, Objective.Inertia),
            SwitchKey isOn => problem.With(isOn, !isOn.Default),
            ShelfLimitsKey limits => problem.With(limits, [Mark, 9]),
            ListKey<KeepOutZone> zones => problem.With(zones, [KeepOutZone.Round(Mark, 0, 1)]),
            ListKey<DistanceLimit> pairs => problem.With(pairs, [new("A", "B", max: Mark)]),
            _ => throw new ArgumentException($"{key.Path} needs a sample."),
        };

    private static LayoutObject ObjectWith(ObjectKey key) =>
        key switch
        {
            AmountKey amount => amount.With(Plain.Objects[0], Mark),
            { Name: "length" or "width" } => LayoutObject.Box("A", Mark, Mark, 1, 2),
            { Name: "angles" } => LayoutObject.Box("A", 2, 1, 1, 2) with { Angles = [Mark] },
            { Name: "mount" } => Plain.Objects[0] with { Mount = Mount.Either },
            { Name: "shelves" } => Plain.Objects[0] with { ShelfNumbers = [2] },
            { Name: "position" } => Plain.Objects[0] with { Position = (Mark, 0) },
            { Name: "centerOfMass" } => Plain.Objects[0] with { CenterOfMass = new Point3(Mark, -1, 0.25) },
            { Name: "massMargin" } => Plain.Objects[0] with { MassMargin = Mark / 100 },
            { Name: "keepClear" } => LayoutObject.Box("A", 2, 1, 1, 2) with { KeepClear = new(front: Mark, right: 1) },
            { Name: "was" } => Plain.Objects[0] with
            {
                Was = new(2, Mark, -1) { Angle = 30, Mount = Mount.Ceiling },
            },
            { Name: "worth" } => Plain.Objects[0] with { Worth = Mark },
            { Name: "required" } => Plain.Objects[0] with { IsRequired = true },
            { Name: "moveCost" } => Plain.Objects[0] with { MoveCost = 0 },
            _ => throw new ArgumentException($"{key.Name} needs a sample."),
        };
}
