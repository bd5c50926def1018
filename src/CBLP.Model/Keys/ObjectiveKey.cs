namespace CBLP.Model;

/// <summary>A key that names an objective, or none.</summary>
internal sealed class ObjectiveKey(string path, string label) : ProblemKey<Objective?>(path, label, null)
{
    /// <summary>The objectives that it may name.</summary>
    public static IEnumerable<Aim> Choices => Aim.All.Where(aim => aim is { KeepsPlaces: false, Chooses: false });

    public Aim? AimIn(RuleSet rules) => rules.Get(this) is { } objective ? Aim.Of(objective) : null;

    public override void Check(RuleSet rules, int shelfCount) =>
        Require.That(
            Choices.Contains(AimIn(rules)),
            Place,
            $"must be {string.Join(" or ", Choices.Select(aim => $"\"{aim.Name}\""))}"
        );
}
