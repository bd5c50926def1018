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

    /// <summary>Whether it only takes room away. Such rules can mostly stand in for each other in a conflict.</summary>
    public virtual bool IsOfRoom => false;

    public abstract IEnumerable<Violation> Check(MeasuredLayout measured);

    /// <summary>Nothing for a rule that the problem does not use.</summary>
    public abstract IEnumerable<Margin> Margins(MeasuredLayout measured);

    public virtual IEnumerable<int> EntriesInForce(Problem problem) =>
        Enumerable.Range(0, Keys.Length).Where(entry => Keys[entry].IsGivenIn(problem.Rules));

    public virtual string PathOf(int entry) => Keys[entry].Path;

    /// <summary>Its path in the file that the problem was read from, which may have a diameter or copies.</summary>
    public virtual string PathInFile(Problem problem, int entry) => PathOf(entry);

    /// <summary>What it asks, as a clause in the user's terms.</summary>
    public abstract string Demand(Problem problem, int entry, Wording words);

    /// <summary>The number that <see cref="Ease"/> moves; null for a rule that is either kept or lifted.</summary>
    public virtual double? LimitAt(Problem problem, int entry) =>
        Keys.ElementAtOrDefault(entry) is NumberKey limit ? limit.Of(problem) : null;

    /// <summary>Like <see cref="Ease"/>, but only in the way that a layout needs.</summary>
    public virtual Problem EaseFor(Layout layout, Problem problem, int entry, double amount) =>
        Ease(problem, entry, amount);

    /// <summary>The problem without it. Objects must still stay apart, and inside the wall.</summary>
    public virtual Problem Drop(Problem problem, int entry) =>
        problem.With(problem.Rules.Only(key => key != Keys[entry]));

    /// <summary>
    /// The problem without several entries. The last goes first, so that the others keep their numbers.
    /// </summary>
    public virtual Problem Drop(Problem problem, IEnumerable<int> entries) =>
        entries.OrderDescending().Aggregate(problem, Drop);

    /// <summary>The problem with it looser by an amount in its own unit. One that has no number is dropped.</summary>
    public virtual Problem Ease(Problem problem, int entry, double amount) =>
        Keys.ElementAtOrDefault(entry) is NumberKey limit
            ? problem.With(limit, Rounding.Clean(limit.Of(problem) + amount))
            : Drop(problem, entry);
}
