using CBLP.Model;

namespace CBLP.Formats.Report;

/// <summary>An object with its copies: they are alike in shape and mass, and in their names up to the number.</summary>
/// <param name="Name">Without the copy's number, unless there is only one object.</param>
/// <param name="Sample">The first of them.</param>
/// <param name="Items">Their places in the problem's list.</param>
internal sealed record PartType(string Name, LayoutObject Sample, int[] Items)
{
    /// <summary>In the order of the problem's list.</summary>
    public static PartType[] AllOf(Problem problem) =>
        [
            .. problem
                .Objects.Index()
                .GroupBy(
                    entry =>
                        (Stem: Copies.NameOf(entry.Item.Id), ShapeOf(entry.Item), entry.Item.Height, entry.Item.Mass),
                    entry => entry.Index
                )
                .Select(copies => Of(problem, copies.Key.Stem, [.. copies])),
        ];

    /// <summary>It is the same for objects that look alike from above.</summary>
    public static Footprint ShapeOf(LayoutObject item) => item.FootprintAt(0, 0, 0);

    private static PartType Of(Problem problem, string stem, int[] items)
    {
        var sample = problem.Objects[items[0]];
        return new PartType(items.Length > 1 ? stem : sample.Id, sample, items);
    }
}
