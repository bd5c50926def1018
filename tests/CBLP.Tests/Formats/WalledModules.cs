namespace CBLP.Tests.Formats;

/// <summary>Small layouts inside straight walls, whose figures follow from their sizes.</summary>
internal static class WalledModules
{
    private static readonly Units Metric = new("mm", "kg");

    /// <summary>
    /// A right triangle with legs of 120 and 90 and an area of 5,400, far from the axis. Its corners go clockwise.
    /// The zone is centered on its right angle.
    /// </summary>
    public static Result Wedge { get; } =
        new Problem(
            new Prism([40, 60], [(200, 100), (200, 190), (320, 100)]) { KeepOut = [KeepOutZone.Round(200, 100, 8)] },
            Objective.Inertia,
            [new LayoutObject("tank", 15, 30, 4), LayoutObject.Box("radio", 30, 18, 20, 2)],
            name: "wedge"
        )
        {
            Units = Metric,
        }.At((0, 230, 130), (1, 245, 115));

    /// <summary>The can reaches 50 along x, so that is the inner radius, and each side is 100 / √3 long.</summary>
    public static Result Hexagon { get; } =
        new Problem(new Prism([20], 6, 60), Objective.Radius, [new LayoutObject("can", 20, 10, 2)], name: "hexagon")
        {
            Units = Metric,
        }.At((0, 30, 0));

    /// <summary>Forty discs in a row, with no masses and no heights, fill a strip of 400 by 10.</summary>
    public static Result Strip(bool isAlongY = false) =>
        new Problem(
            new Box([1], width: isAlongY ? 400 : 10),
            Objective.Length,
            Enumerable.Range(1, 40).Select(copy => new LayoutObject($"disc#{copy}", 5, 1, 1)),
            name: "strip"
        ).At([
            .. Enumerable
                .Range(0, 40)
                .Select(step => 10.0 * step - 195)
                .Select(at => isAlongY ? (0, 0, at) : (0, at, 0.0)),
        ]);

    /// <summary>Crates of 40 by 60 and a drum, for a pallet of 120 by 60.</summary>
    public static Problem Pallet { get; } =
        new(
            new Box([50], 120, 60),
            Objective.Worth,
            [
                new LayoutObject("drum", 20, 40, 9) { Worth = 2 },
                .. Enumerable
                    .Range(1, 3)
                    .Select(copy => LayoutObject.Box($"crate#{copy}", 40, 60, 30, 5) with { Worth = 7 }),
                LayoutObject.Box("tools", 40, 50, 20, 3) with
                {
                    IsRequired = true,
                },
            ],
            name: "pallet"
        )
        {
            Units = Metric,
        };

    /// <summary>The drum and the second crate are left out, so the worth is 7 + 7 + 1.</summary>
    public static Result Loaded => Choosing(Pallet, [0, 2], -40, 0, 40);

    /// <summary>The last two crates are left out, so the worth is 2 + 7 + 1.</summary>
    public static Result LoadedWithDrum => Choosing(Pallet, [2, 3], 0, -40, 40);

    /// <summary>Three objects along the x axis, with an upper bound of 20.</summary>
    public static Result Choosing(Problem problem, ImmutableArray<int> leftOut, params double[] x)
    {
        var layout = new Layout(new Partition([0, 0, 0], 1), x, [0, 0, 0]) { LeftOut = leftOut };
        Assert.Empty(Verifier.Check(problem, layout));
        return new Result(
            problem,
            new MeasuredLayout(problem, layout),
            Proof.Trivial with
            {
                UpperBound = 20,
            },
            seed: 7
        );
    }
}
