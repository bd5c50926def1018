using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>The container's own body, which counts in the center of mass and in the inertia.</summary>
internal sealed class EmptyContainer : Setting
{
    public static readonly NumberKey Mass = Key("mass", "Mass", Quantity.Mass, Require.NotNegative),
        Z = Key("z", "Its center’s z", Quantity.Height, Require.Finite),
        Xx = Key("inertia.xx", "xx", Quantity.Inertia, Require.Moment),
        Yy = Key("inertia.yy", "yy", Quantity.Inertia, Require.Moment),
        Zz = Key("inertia.zz", "zz", Quantity.Inertia, Require.Moment);

    private static readonly FormGroup Group = new("The empty container’s own mass", Column: 1);

    public override ImmutableArray<ProblemKey> Keys { get; } = [Mass, Z, Xx, Yy, Zz];

    public override IEnumerable<FormLine> Form =>
        [new(Group, Mass, Z), new(Group, Xx, Yy, Zz) { Title = "Moments of inertia" }];

    public override bool IsOfMasses => true;

    public static ContainerStructure Of(RuleSet rules) =>
        new(Mass.In(rules), Z.In(rules), Xx.In(rules), Yy.In(rules), Zz.In(rules));

    public static RuleSet Put(RuleSet rules, ContainerStructure body) =>
        rules.With([Mass, Z, Xx, Yy, Zz], [body.Mass, body.Z, body.Inertia.Xx, body.Inertia.Yy, body.Inertia.Zz]);

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words)
    {
        var body = problem.Container.Structure;
        if (body is { Mass: 0, Inertia.Trace: 0 })
            return [("Structure", "no mass (default)")];
        var center = $"z = {words.Length(body.Z)}";
        var inertia = words.Each(
            Quantity.Inertia,
            ("xx", body.Inertia.Xx),
            ("yy", body.Inertia.Yy),
            ("zz", body.Inertia.Zz)
        );
        return [("Structure", $"mass {words.Amount(body.Mass, Quantity.Mass)} at {center}; inertia {inertia}")];
    }

    public override IEnumerable<string> Statements(Problem problem, Wording words) =>
        Mass.IsGivenIn(problem.Rules)
            ? [$"the container's own mass: {words.Amount(Mass.Of(problem), Quantity.Mass)}"]
            : [];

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
