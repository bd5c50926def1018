namespace CBLP.Model;

/// <summary>A key that holds a limit for each shelf, from the bottom; infinite for a shelf that has none.</summary>
internal sealed class ShelfLimitsKey(string path, string label) : ProblemKey<ImmutableArray<double>>(path, label, [])
{
    public override bool IsGivenIn(RuleSet rules) => !rules.Get(this).IsEmpty;

    /// <summary>That of a shelf, counted from 0; null for none.</summary>
    public double? On(int shelf, RuleSet rules) =>
        IsGivenIn(rules) && double.IsFinite(rules.Get(this)[shelf]) ? rules.Get(this)[shelf] : null;

    public override int RevisionIn(RuleSet rules) =>
        rules.Get(this).Contains(double.PositiveInfinity) ? Math.Max(Revision, Revisions.Budgets) : Revision;

    public override void Check(RuleSet rules, int shelfCount)
    {
        var limits = rules.Get(this);
        Require.That(
            limits.Length == shelfCount,
            Place,
            $"must have one limit for each of the {shelfCount} shelves, but has {limits.Length}"
        );
        foreach (var (shelf, limit) in limits.Index().Where(entry => !double.IsPositiveInfinity(entry.Item)))
            Require.NotNegative(limit, $"{Place}[{shelf}]");
    }
}
