namespace CBLP.Model;

/// <summary>
/// The earlier layout that the objective <c>change</c> keeps to, and what decides among equal changes.
/// </summary>
internal sealed class FormerPlaces : Setting
{
    private const int MostSummarized = 20;

    public static readonly ObjectiveKey ThenBy = new("thenBy", "Among equal changes, aim for")
    {
        Revision = Revisions.Budgets,
        Empty = "any of them",
        Synonyms = "then tiebreak secondobjective",
    };

    public override ImmutableArray<ProblemKey> Keys { get; } = [ThenBy];

    public override ImmutableArray<ObjectKey> ObjectKeys { get; } =
    [
        new("was", item => item.Was is null ? Revisions.First : Revisions.Budgets) { Columns = [] },
        new("moveCost", item => item.MoveCost == 1 ? Revisions.First : Revisions.Budgets) { Columns = ["move-cost"] },
    ];

    public override IEnumerable<FormLine> Form =>
        [
            new(new FormGroup("Least change", Column: 1), ThenBy)
            {
                Hint = "For a problem whose objects say where they were.",
            },
        ];

    /// <exception cref="InvalidProblemException">
    /// There are no ties to break, or the container does not suit.
    /// </exception>
    public static void Check(Problem problem)
    {
        if (problem.TieAim is not { } aim)
            return;
        Require.That(problem.Aim.KeepsPlaces, ThenBy.Path, $"goes only with the objective \"change\"");

        Require.That(
            aim.Suits(problem.Container),
            ThenBy.Path,
            $"\"{aim.Name}\" needs {(aim.Objective == Objective.Length ? "a box" : "a cylinder or a regular prism")}"
        );
    }

    public override IEnumerable<(string, string)> Inputs(Problem problem, Wording words) =>
        problem.TieAim is { } aim ? [("Among equal changes", aim.Description)] : [];

    public override IEnumerable<string> Statements(Problem problem, Wording words)
    {
        if (problem.Objects.Count(item => item.Was is not null) is > 0 and var known)
            yield return $"earlier layout: it places {known:N0} of the {problem.Objects.Length:N0} objects";
        if (problem.TieAim is { } aim)
            yield return $"among equal changes: the {(aim.IsMaximized ? "greatest" : "least")} {aim.Name}";
    }

    public override IEnumerable<string> Findings(MeasuredLayout measured, Wording words)
    {
        if (!measured.Problem.Aim.KeepsPlaces)
            yield break;

        var objects = measured.Problem.Objects;
        int[] moved = [.. measured.MovedItems];
        var added = objects.Count(item => item.Was is null);
        yield return $"{objects.Length - added - moved.Length:N0} stay, {moved.Length:N0} moved, {added:N0} new";
        foreach (var item in moved.Take(MostSummarized))
            yield return $"  {words.Id(objects[item].Id)}: {Move.Of(measured, item).Describe(words)}";
        if (moved.Length > MostSummarized)
            yield return $"  and {moved.Length - MostSummarized:N0} more";
        if (measured.Problem.TieAim is { } aim)
            yield return $"{aim.Name} {words.Amount(measured.TieValue, aim.Quantity)}";
    }
}
