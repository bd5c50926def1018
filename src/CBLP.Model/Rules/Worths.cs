namespace CBLP.Model;

/// <summary>What the objective <c>worth</c> chooses by, and which objects it may not leave out.</summary>
internal sealed class Worths : Setting
{
    private const int MostSummarized = 10;

    public override ImmutableArray<ObjectKey> ObjectKeys { get; } =
    [new("worth", item => item.Worth == 1 ? Revisions.First : Revisions.Budgets)];

    /// <summary>Whether every layout of a problem has to place an object.</summary>
    public static bool MustPlace(Problem problem, LayoutObject item) => item.IsRequired || !problem.Aim.Chooses;

    public override IEnumerable<string> Findings(MeasuredLayout measured, Wording words)
    {
        if (!measured.Problem.Aim.Chooses)
            yield break;

        yield return $"{measured.Problem.Objects.Length:N0} of {measured.Whole.Objects.Length:N0} objects are placed";
        var kinds = measured.LeftOut.CountBy(item => Copies.NameOf(item.Id)).ToArray();
        var named = kinds
            .Take(MostSummarized)
            .Select(kind => kind.Value > 1 ? $"{kind.Value:N0} × {words.Id(kind.Key)}" : words.Id(kind.Key));
        var more = kinds.Skip(MostSummarized).Sum(kind => kind.Value);
        if (kinds.Length > 0)
            yield return $"left out: {string.Join(", ", named)}{(more > 0 ? $" and {more:N0} more" : "")}";
    }
}
