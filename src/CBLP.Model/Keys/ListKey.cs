namespace CBLP.Model;

/// <summary>A key that holds a list, each entry of which is a rule by itself.</summary>
/// <param name="path">In the problem file.</param>
/// <param name="label">What one entry is called.</param>
/// <param name="most">The most entries.</param>
internal sealed class ListKey<T>(string path, string label, int most) : ProblemKey<ImmutableArray<T>>(path, label, [])
{
    public int Most => most;

    public string Plural => $"{Label}s";

    /// <summary>The shelves that an entry lists, from 1.</summary>
    public Func<T, ImmutableArray<int>> ShelvesOf { get; init; } = _ => [];

    public override bool IsGivenIn(RuleSet rules) => !rules.Get(this).IsEmpty;

    public override void Check(RuleSet rules, int shelfCount)
    {
        var entries = rules.Get(this);
        Require.That(entries.Length <= most, Place, $"{entries.Length:N0} {Plural} are over the limit of {most:N0}");
        foreach (var (index, entry) in entries.Index())
        {
            foreach (var number in ShelvesOf(entry))
            {
                Require.That(
                    number >= 1 && number <= shelfCount,
                    $"{Place}[{index}].shelves",
                    $"lists shelf {number}, but the shelves are 1 to {shelfCount}"
                );
            }
        }
    }
}

/// <summary>A key within each entry of a list.</summary>
/// <param name="Name">In the problem file.</param>
/// <param name="Label">In the form.</param>
/// <param name="Quantity">What it measures.</param>
/// <param name="Empty">What an empty field means.</param>
internal sealed record EntryKey(string Name, string Label, Quantity Quantity = Quantity.Width, string? Empty = null)
{
    /// <summary>Whether it holds a list of numbers, and not one.</summary>
    public bool HoldsNumbers { get; init; }

    /// <summary>Makes it this entry of a list of ids.</summary>
    public int? IdIndex { get; init; }
}
