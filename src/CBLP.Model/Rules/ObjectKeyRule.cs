namespace CBLP.Model;

/// <summary>A rule that an object asks for by a key of its own. Its entries are the objects.</summary>
internal abstract class ObjectKeyRule(string name, ObjectKey key) : ObjectRule(name)
{
    public sealed override ImmutableArray<ObjectKey> ObjectKeys { get; } = [key];

    public sealed override IEnumerable<int> EntriesInForce(Problem problem) =>
        Enumerable.Range(0, problem.Objects.Length).Where(item => Binds(problem.Objects[item]));

    public sealed override string PathOf(int entry) => ObjectKeys[0].PathOf(entry);

    public sealed override Problem Drop(Problem problem, int entry) =>
        problem.WithObjects(problem.Objects.SetItem(entry, Freed(problem.Objects[entry])));

    protected sealed override int EntryAt(MeasuredLayout measured, int place) => place;

    protected abstract bool Binds(LayoutObject item);

    protected abstract LayoutObject Freed(LayoutObject item);
}
