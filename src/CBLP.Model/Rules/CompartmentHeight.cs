using CBLP.Model.Containers;

namespace CBLP.Model;

/// <summary>Formula 6: an object is no taller than its compartment.</summary>
internal sealed class CompartmentHeight() : ObjectRule("height")
{
    public override IEnumerable<int> EntriesInForce(Problem problem)
    {
        var tallest = problem.Objects.Max(item => item.Height);
        return Enumerable.Range(0, problem.ShelfCount).Where(shelf => problem.Container.Shelves[shelf] < tallest);
    }

    public override string PathOf(int entry) => $"container.shelves[{entry}]";

    /// <remarks>The compartment is made as tall as the tallest object.</remarks>
    public override Problem Drop(Problem problem, int entry) =>
        WithHeight(
            problem,
            entry,
            Math.Max(problem.Container.Shelves[entry], problem.Objects.Max(item => item.Height))
        );

    public override double? LimitAt(Problem problem, int entry) => problem.Container.Shelves[entry];

    public override string Demand(Problem problem, int entry, Wording words) =>
        $"compartment {entry + 1} is {words.Length(problem.Container.Shelves[entry])} high";

    public override Problem Ease(Problem problem, int entry, double amount) =>
        WithHeight(problem, entry, Rounding.Clean(problem.Container.Shelves[entry] + amount));

    protected override int EntryAt(MeasuredLayout measured, int place) => measured.SeatOf(place).Shelf;

    protected override Quantity QuantityAt(int place) => Quantity.Height;

    protected override double? MarginOf(MeasuredLayout measured, Spot spot) =>
        measured.Problem.Container.Shelves[spot.Shelf] - spot.Item.Height;

    protected override Requirement RequiredAt(MeasuredLayout measured, int place) =>
        Requirement.AtMost("height", measured.Problem.Container.Shelves[Spot.Of(measured, place).Shelf]);

    protected override FormattableString Breach(MeasuredLayout measured, Spot spot, double excess)
    {
        var height = measured.Problem.Container.Shelves[spot.Shelf];
        return $"{spot.Item.Id} is {spot.Item.Height} tall, but compartment {spot.Shelf + 1} is {height}";
    }

    private static Problem WithHeight(Problem problem, int shelf, double height) =>
        problem.WithContainer(
            ContainerPlan.Of(problem.Container) with
            {
                Shelves = problem.Container.Shelves.SetItem(shelf, height),
            }
        );
}
