namespace CBLP.Tests.Support;

/// <summary>A box of 6 × 2 with two shelves, in which three of five objects are placed by hand.</summary>
internal static class Hold
{
    public static Problem Problem { get; } =
        new(
            new Box([2, 2], length: 6, width: 2),
            Objective.Worth,
            [
                new LayoutObject("barrel", 5, 1, 9) { Worth = 100 },
                new LayoutObject("drum", 1, 1, 2) { Worth = 3, IsRequired = true },
                LayoutObject.Box("beam", 9, 1, 1, 1) with
                {
                    Worth = 50,
                },
                LayoutObject.Box("crate", 4, 2, 1, 1) with
                {
                    Worth = 4.5,
                    Angles = [0, 90],
                },
                new LayoutObject("can", 1, 1, 1),
            ],
            name: "hold"
        )
        {
            Distances = [new("barrel", "drum", max: 0.1), new("drum", "crate", min: 1)],
        };

    /// <summary>The drum and the crate fill the bottom shelf from end to end, and the can stands above.</summary>
    public static Layout Layout { get; } =
        new(new Partition([0, 0, 1], 2), [-2, 1, 0], [0, 0, 0], [0, 0, 0]) { LeftOut = [0, 2] };

    /// <summary>It is worth 3 + 4.5 + 1.</summary>
    public static Result Result { get; } =
        new(Problem, new MeasuredLayout(Problem, Layout), Proof.Trivial with { UpperBound = 10 }, seed: 7);
}
