namespace CBLP.Model;

/// <summary>A number that each object may have, and that is 0 otherwise.</summary>
/// <param name="name">In the problem file, and as the role of a table's column.</param>
/// <param name="revision">The least revision of the engine that knows it.</param>
/// <param name="of">Gets it.</param>
internal sealed class AmountKey(string name, int revision, Func<LayoutObject, double> of)
    : ObjectKey(name, item => of(item) == 0 ? Revisions.First : revision)
{
    /// <summary>The title of its column in reports.</summary>
    public required string Label { get; init; }

    /// <summary>Sets it, and checks its range.</summary>
    public required Func<LayoutObject, double, LayoutObject> With { get; init; }

    /// <summary>A table's column is sought only for a problem that has this key.</summary>
    public required ProblemKey NeededBy { get; init; }

    /// <summary>The words that name it in a column's title, in lower case and the best first.</summary>
    public required ImmutableArray<string> Titles { get; init; }

    /// <summary>Those that may stand beside them, such as its units.</summary>
    public ImmutableArray<string> Qualifiers { get; init; } = [];

    /// <summary>The units that a table's cells are converted between, with their sizes. Case matters, as in mW.</summary>
    public Dictionary<string, double> Units { get; init; } = [];

    public double Of(LayoutObject item) => of(item);

    public bool IsGivenIn(Problem problem) => problem.Objects.Any(item => of(item) != 0);
}
