namespace CBLP.Model;

/// <summary>A rule that an object asks for by a key of its own. Its entries are the objects.</summary>
internal abstract class ObjectKeyRule(string name, ObjectKey key) : ObjectRule(name)
{
    public sealed override ImmutableArray<ObjectKey> ObjectKeys { get; } = [key];

    public sealed override IEnumerable<int> EntriesInForce(Problem problem) =>
        Enumerable.Range(0, problem.Objects.Length).Where(item => Binds(problem.Objects[item]));

    public sealed override string PathOf(int entry) => ObjectKeys[0].PathOf(entry);

    public sealed override string PathInFile(Problem problem, int entry) =>
        PathOf(problem.Entries.IsEmpty ? entry : problem.Entries[entry]);

    public sealed override string Demand(Problem problem, int entry, Wording words)
    {
        var item = problem.Objects[entry];
        var hasCopies = problem.Entries.Count(other => other == problem.Entries[entry]) > 1;
        var subject = hasCopies ? $"each {words.Id(Copies.NameOf(item.Id))}" : words.Id(item.Id);
        return $"{subject} {DemandOn(item, words)}";
    }

    public sealed override Problem Drop(Problem problem, int entry) => With(problem, entry, Freed);

    public sealed override Problem Drop(Problem problem, IEnumerable<int> entries)
    {
        int EntryInFile(int item) => problem.Entries.IsEmpty ? item : problem.Entries[item];
        var freed = entries.Select(EntryInFile).ToHashSet();
        return problem.WithObjects([
            .. problem.Objects.Select((own, item) => freed.Contains(EntryInFile(item)) ? Freed(own) : own),
        ]);
    }

    /// <summary>Changes an object, and with it the copies that share its entry in the file.</summary>
    protected static Problem With(Problem problem, int entry, Func<LayoutObject, LayoutObject> change)
    {
        var objects = problem.Objects.ToBuilder();
        foreach (var item in CopiesOf(problem, entry))
            objects[item] = change(objects[item]);
        return problem.WithObjects(objects.DrainToImmutable());
    }

    protected static IEnumerable<int> CopiesOf(Problem problem, int entry) =>
        problem.Entries.IsEmpty
            ? [entry]
            : Enumerable
                .Range(0, problem.Objects.Length)
                .Where(item => problem.Entries[item] == problem.Entries[entry]);

    /// <summary>What it asks of an object, to follow the name.</summary>
    protected abstract string DemandOn(LayoutObject item, Wording words);

    protected sealed override int EntryAt(MeasuredLayout measured, int place) => measured.Layout.PositionInWhole(place);

    protected abstract bool Binds(LayoutObject item);

    protected abstract LayoutObject Freed(LayoutObject item);
}
