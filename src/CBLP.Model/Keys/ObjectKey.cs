namespace CBLP.Model;

/// <summary>A key of an entry of <c>objects</c>.</summary>
/// <param name="name">In the problem file.</param>
/// <param name="revisionOf">The least revision of the engine that understands what an object has under it.</param>
internal class ObjectKey(string name, Func<LayoutObject, int> revisionOf)
{
    public string Name => name;

    /// <summary>The roles of the columns that give it in a table.</summary>
    public ImmutableArray<string> Columns { get; init; } = [name];

    public int RevisionIn(Problem problem) => problem.Objects.Max(revisionOf);

    public string PathOf(int item) => $"objects[{item}].{name}";
}
