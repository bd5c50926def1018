using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>The container's own body, which counts in the center of mass and in the inertia.</summary>
internal sealed class EmptyContainer : Setting
{
    public static readonly NumberKey Mass = Key("mass", "Mass", Quantity.Mass, Require.NotNegative),
        X = Key("x", "Its center’s x", Quantity.Width, Require.Finite, Revisions.Budgets),
        Y = Key("y", "Its center’s y", Quantity.Width, Require.Finite, Revisions.Budgets),
        Z = Key("z", "Its center’s z", Quantity.Height, Require.Finite),
        Xx = Key("inertia.xx", "xx", Quantity.Inertia, Require.Moment),
        Yy = Key("inertia.yy", "yy", Quantity.Inertia, Require.Moment),
        Zz = Key("inertia.zz", "zz", Quantity.Inertia, Require.Moment);

    private static readonly FormGroup Group = new("The empty container’s own mass", Column: 1);

    public override ImmutableArray<ProblemKey> Keys { get; } = [Mass, X, Y, Z, Xx, Yy, Zz];

    public override IEnumerable<Flag> Flags =>
        [
            new("--structure-mass", "the empty container's own mass", Mass) { Placeholder = "M" },
            new("--structure-center", "where the center of that mass is; at the origin by default", X, Y, Z)
            {
                Placeholder = "X,Y[,Z]",
                FewestNumbers = 2,
                MeaningOfTwo = (x, y) => $"x = {x} and y = {y}",
            },
            new("--structure-inertia", "the empty container's moments of inertia about that center", Xx, Yy, Zz)
            {
                Placeholder = "XX,YY,ZZ",
                FewestNumbers = 3,
            },
        ];

    public override IEnumerable<FormLine> Form =>
        [new(Group, Mass), new(Group, X, Y, Z), new(Group, Xx, Yy, Zz) { Title = "Moments of inertia" }];

    public override bool IsOfMasses => true;

    public static ContainerStructure Of(RuleSet rules) =>
        new(Mass.In(rules), Z.In(rules), Xx.In(rules), Yy.In(rules), Zz.In(rules)) { X = X.In(rules), Y = Y.In(rules) };

    public static RuleSet Put(RuleSet rules, ContainerStructure body) =>
        rules.With(
            [Mass, X, Y, Z, Xx, Yy, Zz],
            [body.Mass, body.X, body.Y, body.Z, body.Inertia.Xx, body.Inertia.Yy, body.Inertia.Zz]
        );

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words)
    {
        var body = problem.Container.Structure;
        if (body is { Mass: 0, Inertia.Trace: 0 })
            return [("Structure", "no mass (default)")];
        var center = $"{OffAxis(body, words)}z = {words.Length(body.Z)}";
        var inertia = words.Each(
            Quantity.Inertia,
            ("xx", body.Inertia.Xx),
            ("yy", body.Inertia.Yy),
            ("zz", body.Inertia.Zz)
        );
        return [("Structure", $"mass {words.Amount(body.Mass, Quantity.Mass)} at {center}; inertia {inertia}")];
    }

    public override IEnumerable<string> Statements(Problem problem, Wording words)
    {
        var body = problem.Container.Structure;
        var center = body is { X: 0, Y: 0 } ? "" : $", at {words.Given(Quantity.Width, ("x", body.X), ("y", body.Y))}";
        return body.Mass > 0 ? [$"the container's own mass: {words.Amount(body.Mass, Quantity.Mass)}{center}"] : [];
    }

    private static string OffAxis(ContainerStructure body, Wording words) =>
        body is { X: 0, Y: 0 } ? "" : $"x = {words.Length(body.X)}, y = {words.Length(body.Y)}, ";

    private static NumberKey Key(
        string name,
        string label,
        Quantity quantity,
        Func<double, string, double> range,
        int revision = Revisions.First
    ) =>
        new($"container.structure.{name}", label, range, byDefault: 0)
        {
            Quantity = quantity,
            Revision = revision,
            Empty = "0",
        };
}
