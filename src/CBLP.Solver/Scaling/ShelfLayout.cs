using CBLP.Model;
using CBLP.Solver.Grounds;

namespace CBLP.Solver.Scaling;

/// <summary>The objects of one shelf and their positions, in mean radii. It is never changed once made.</summary>
/// <param name="Shelf">Which shelf, from 0.</param>
/// <param name="Items">Which objects.</param>
/// <param name="X">One for each object, or none if they are yet to be placed.</param>
/// <param name="Y">Likewise.</param>
internal sealed record ShelfLayout(
    int Shelf,
    ImmutableArray<int> Items,
    ImmutableArray<double> X,
    ImmutableArray<double> Y
)
{
    /// <summary>Each object's angle, or none if they are discs or are to lie along a round wall.</summary>
    public ImmutableArray<double> Angles { get; init; } = [];

    /// <summary>Those objects that may have either mount, and hang.</summary>
    public ImmutableHashSet<int> Hung { get; init; } = [];

    public bool IsPlaced => !X.IsEmpty;

    public bool IsFinite => X.All(double.IsFinite) && Y.All(double.IsFinite) && Angles.All(double.IsFinite);

    public static ImmutableArray<ShelfLayout> Unplaced(Partition partition) =>
        [
            .. partition
                .Shelves()
                .Select(
                    (items, shelf) =>
                        new ShelfLayout(shelf, [.. items], [], []) { Hung = [.. items.Where(partition.Hangs)] }
                ),
        ];

    public static ImmutableArray<ShelfLayout> Of(ScaledProblem problem, Layout layout) =>
        [
            .. Unplaced(layout.Partition)
                .Select(shelf =>
                    shelf with
                    {
                        X = [.. shelf.Items.Select(item => problem.Scale(layout.X[item], layout.Y[item]).Real)],
                        Y = [.. shelf.Items.Select(item => problem.Scale(layout.X[item], layout.Y[item]).Imaginary)],
                        Angles = AnglesOf(problem, shelf.Items, layout.Angles),
                    }
                ),
        ];

    /// <summary>The angles of some objects, given the user's for all or for none.</summary>
    public static ImmutableArray<double> AnglesOf(
        ScaledProblem problem,
        IEnumerable<int> items,
        ImmutableArray<double> degrees
    ) =>
        problem.Outlines is { } outlines
            ? [.. items.Select(item => outlines[item].FromDegrees(degrees.IsEmpty ? 0 : degrees[item]))]
            : [];

    public Seat SeatOf(ScaledProblem problem, int item) =>
        problem.Problem.SeatOn(item, Shelf, !Hung.IsEmpty && Hung.Contains(item));

    public double AngleAt(int i) => Angles.IsEmpty ? Boundary.Round.AngleAlong(X[i], Y[i], wall: 0) : Angles[i];

    public Footprint FootprintAt(ScaledProblem problem, int i) =>
        problem.FootprintOf(Items[i], X[i], Y[i], problem.Outlines is null ? 0 : AngleAt(i));

    public IEnumerable<Footprint> Footprints(ScaledProblem problem) => Items.Select((_, i) => FootprintAt(problem, i));

    /// <summary>The shelf with only the objects at these places in its lists.</summary>
    public ShelfLayout Only(Func<int, bool> isKept)
    {
        int[] kept = [.. Enumerable.Range(0, Items.Length).Where(isKept)];
        ImmutableArray<T> Kept<T>(ImmutableArray<T> all) => all.IsEmpty ? [] : [.. kept.Select(i => all[i])];
        return this with { Items = Kept(Items), X = Kept(X), Y = Kept(Y), Angles = Kept(Angles) };
    }

    /// <summary>These objects and then some others of the shelf. Both have angles, or neither.</summary>
    public ShelfLayout And(ShelfLayout others) =>
        new(Shelf, [.. Items, .. others.Items], [.. X, .. others.X], [.. Y, .. others.Y])
        {
            Angles = [.. Angles, .. others.Angles],
            Hung = Hung.Union(others.Hung),
        };

    /// <summary>The disc around each object.</summary>
    public Disc[] Discs(ScaledProblem problem) =>
        [.. Items.Select((item, i) => new Disc(X[i], Y[i], problem.OuterRadius[item]))];

    /// <summary>The shelf with every position stretched.</summary>
    public ShelfLayout Spread(Stretch by) =>
        this with
        {
            X = [.. X.Select(x => x * by.X)],
            Y = [.. Y.Select(y => y * by.Y)],
        };
}
