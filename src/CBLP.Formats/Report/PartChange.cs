using CBLP.Model;

namespace CBLP.Formats.Report;

/// <summary>What became of one part. It is in the later result's units.</summary>
/// <param name="Before">As it was; null for one that is new.</param>
/// <param name="Place">Where it was.</param>
/// <param name="Item">Its index in the later problem; null for one that is removed.</param>
internal sealed record PartChange(LayoutObject? Before, FormerPlace? Place, int? Item)
{
    public required string Id { get; init; }

    /// <summary>Null unless it is in both layouts, and in different places.</summary>
    public Move? Move { get; init; }

    /// <summary>Each of its keys that has another value, such as "length 260 → 299".</summary>
    public ImmutableArray<string> Edits { get; init; } = [];

    public bool IsResized { get; init; }

    /// <summary>Whether both problems have it, though only one of the layouts does.</summary>
    public bool IsOfChoice { get; init; }

    /// <summary>Among "added", "taken in", "removed", "left out", "resized", "changed" and "moved".</summary>
    public IEnumerable<string> Kinds =>
        new[]
        {
            Before is not null ? null
            : IsOfChoice ? "taken in"
            : "added",
            Item is not null ? null
            : IsOfChoice ? "left out"
            : "removed",
            IsResized ? "resized"
            : Edits.IsEmpty ? null
            : "changed",
            Move is null ? null : "moved",
        }.OfType<string>();
}
