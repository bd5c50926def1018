namespace CBLP.Model;

/// <summary>
/// Something that a layout must keep. It has entries, such as the shelves of a limit on loads, and each is dropped or
/// eased by itself. Unless it says otherwise, its entries are its keys, and each is an upper limit.
/// </summary>
internal abstract class Rule : Setting
{
    /// <summary>Whether it limits a measure of the layout, which may be missed while all objects fit.</summary>
    public virtual bool IsLimit => false;

    /// <summary>Whether some of the objects may break it where all of them would not.</summary>
    public virtual bool NeedsAllObjects => IsLimit;

    public abstract IEnumerable<Violation> Check(MeasuredLayout measured);

    /// <summary>Nothing for a rule that the problem does not use.</summary>
    public abstract IEnumerable<Margin> Margins(MeasuredLayout measured);

    public virtual IEnumerable<int> EntriesInForce(Problem problem) =>
        Enumerable.Range(0, Keys.Length).Where(entry => Keys[entry].IsGivenIn(problem.Rules));

    public virtual string PathOf(int entry) => Keys[entry].Path;

    /// <summary>The problem without it. Objects must still stay apart, and inside the wall.</summary>
    public virtual Problem Drop(Problem problem, int entry) =>
        problem.With(problem.Rules.Only(key => key != Keys[entry]));

    /// <summary>The problem with it looser by an amount in its own unit. One that has no number is dropped.</summary>
    public virtual Problem Ease(Problem problem, int entry, double amount) =>
        Keys.ElementAtOrDefault(entry) is NumberKey limit
            ? problem.With(limit, limit.Of(problem) + amount)
            : Drop(problem, entry);
}
