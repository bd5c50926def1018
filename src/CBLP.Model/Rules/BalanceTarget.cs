namespace CBLP.Model;

/// <summary>Where the center of mass should be.</summary>
internal sealed class BalanceTarget : Setting
{
    public static readonly NumberKey X = Key("x", byDefault: 0),
        Y = Key("y", byDefault: 0),
        Z = Key("z", byDefault: null);

    public override ImmutableArray<ProblemKey> Keys { get; } = [X, Y, Z];

    public override IEnumerable<Flag> Flags =>
        [
            new("--target", "where the center of mass should be; on the axis by default", Keys)
            {
                Placeholder = "X,Y[,Z]",
                FewestNumbers = 2,
                MeaningOfTwo = (x, y) => $"x = {x} and y = {y}",
            },
        ];

    public override IEnumerable<FormLine> Form =>
        [new(FormGroup.Rules, Keys) { Title = "Target for the center of mass" }];

    public override bool IsOfMasses => true;

    public static (string Name, double? Value)[] AxesOf(Problem problem) =>
        [("x", X.Of(problem)), ("y", Y.Of(problem)), ("z", problem.Rules.Get(Z))];

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words) =>
        [("Balance target", Wording.Marked(words.Each(Quantity.Width, AxesOf(problem)), !IsGivenIn(problem.Rules)))];

    /// <remarks>An axis without a default counts only once it is given, and that is the height.</remarks>
    private static NumberKey Key(string axis, double? byDefault) =>
        new($"balance.target.{axis}", axis, Require.Finite, byDefault)
        {
            Quantity = Quantity.Width,
            Needs = byDefault is null ? Needs.Heights : Needs.None,
            Revision = Revisions.First,
            Empty = byDefault is null ? "any" : "0",
        };
}
