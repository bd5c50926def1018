namespace CBLP.Model;

/// <summary>The clearances, which the rules on overlap, the wall, the hub and the zones keep.</summary>
internal sealed class Gaps : Setting
{
    public static readonly NumberKey BetweenObjects = Key("objects", "Between objects"),
        AtWall = Key("wall", "To wall, hub and zones");

    public override ImmutableArray<ProblemKey> Keys { get; } = [BetweenObjects, AtWall];

    public override IEnumerable<Flag> Flags =>
        [
            new("--clearance", "the least gap between objects, and to the wall and the hub; one number is both", Keys)
            {
                Placeholder = "GAP[,WALL]",
                OneSetsTwo = true,
                MeaningOfTwo = (gap, wall) => $"{gap} between objects and {wall} at the wall",
            },
        ];

    public override IEnumerable<FormLine> Form => [new(FormGroup.Rules, Keys) { Title = "Clearance" }];

    public static Clearance Of(RuleSet rules) => new(BetweenObjects.In(rules), AtWall.In(rules));

    public static RuleSet Put(RuleSet rules, Clearance gaps) =>
        rules.With([BetweenObjects, AtWall], [gaps.Objects, gaps.Wall]);

    public static Problem Narrowed(Problem problem, NumberKey gap, double amount) =>
        problem.With(gap, Math.Max(0, Rounding.Clean(gap.Of(problem) - amount)));

    /// <summary>What an object crosses when it comes too near the wall or the hub.</summary>
    public static string Before(string boundary, Problem problem) =>
        AtWall.Of(problem) > 0 ? $"{boundary}'s clearance" : boundary;

    /// <summary>The ground that an obstacle takes.</summary>
    public static string Around(string obstacle, Problem problem) =>
        AtWall.Of(problem) > 0 ? $"{obstacle} and its clearance" : obstacle;

    /// <summary>What two objects do that are too near each other.</summary>
    public static FormattableString TooNear(double excess, Problem problem)
    {
        if (BetweenObjects.Of(problem) > 0)
            return $"are {excess:G3} closer than the clearance allows";
        return $"overlap by {excess:G3}";
    }

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words)
    {
        var boundary = (
            HasHub: problem.Container.Hub is not null,
            HasZones: ClearZones.Zones.IsGivenIn(problem.Rules)
        ) switch
        {
            (HasHub: true, HasZones: true) => "the wall, the hub and the zones",
            (HasHub: true, HasZones: false) => "the wall and the hub",
            (HasHub: false, HasZones: true) => "the wall and the zones",
            _ => "the wall",
        };
        string Shown(double gap) => Wording.Marked(words.Length(gap), gap == 0);
        yield return ("Clearance between objects", Shown(BetweenObjects.Of(problem)));
        yield return ($"Clearance to {boundary}", Shown(AtWall.Of(problem)));
    }

    public override IEnumerable<string> Statements(Problem problem, Wording words)
    {
        var (between, atWall) = (words.Length(BetweenObjects.Of(problem)), words.Length(AtWall.Of(problem)));
        return IsGivenIn(problem.Rules) ? [$"clearance: {between} between objects, {atWall} at the wall"] : [];
    }

    private static NumberKey Key(string name, string label) =>
        new($"clearance.{name}", label, Require.NotNegative, byDefault: 0)
        {
            Quantity = Quantity.Width,
            Revision = Revisions.First,
            Empty = "0",
            Synonyms = "gap spacing margin padding distance",
        };
}
