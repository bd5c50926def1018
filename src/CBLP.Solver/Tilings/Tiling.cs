using System.Runtime.Intrinsics;
using CBLP.Solver.Rules;

namespace CBLP.Solver.Tilings;

/// <summary>Where an object is in a tiling.</summary>
/// <param name="Shelf">Negative while it is left out.</param>
/// <param name="Lie">Which of its tile's.</param>
/// <param name="Rect">What it takes.</param>
internal readonly record struct Spot(int Shelf, int Lie, Rect Rect)
{
    public static Spot Out { get; } = new(-1, 0, default);

    public bool IsOut => Shelf < 0;
}

/// <summary>Objects as rectangles that do not overlap, on shelves whose budgets they keep. Changes can be undone.</summary>
internal sealed class Tiling
{
    private readonly Spot[] _spots;
    private readonly List<int>[] _onShelf;
    private readonly Vector256<double>[] _spare;
    private readonly List<(int Item, Spot Before)> _changes = [];

    public Tiling(SolverProblem problem, Tile[] tiles, Room room)
    {
        (Problem, Tiles, Room) = (problem, tiles, room);
        _spots = Array.ConvertAll(tiles, _ => Spot.Out);
        _onShelf = [.. Enumerable.Range(0, problem.ShelfCount).Select(_ => new List<int>())];
        _spare = [.. Enumerable.Range(0, problem.ShelfCount).Select(problem.Budgets.LimitsOn)];
        Strain = new TilingStrain(problem);
    }

    public SolverProblem Problem { get; }

    public Tile[] Tiles { get; }

    public Room Room { get; }

    public TilingStrain Strain { get; }

    /// <summary>Those since the last <see cref="Commit"/>. An object may be in several.</summary>
    public IReadOnlyList<(int Item, Spot Before)> Changes => _changes;

    public ref readonly Spot this[int item] => ref _spots[item];

    public List<int> On(int shelf) => _onShelf[shelf];

    /// <summary>Whether an object that is out could come to a shelf, if there were room.</summary>
    public bool Admits(int item, int shelf) =>
        (Problem.ShelfCount == 1 || Problem.Fits(item, Problem.LowSeat(item, shelf)))
        && (!Problem.Budgets.Exist || ShelfBudgets.Excess(_spare[shelf] - Problem.Budgets.AmountsOf(item)) == 0);

    public void Put(int item, in Spot spot)
    {
        _changes.Add((item, _spots[item]));
        Set(item, spot);
    }

    /// <summary>Puts an object that is out, if that breaks nothing. Others that are not pinned are not looked at.</summary>
    public bool TryPut(int item, in Spot spot, IEnumerable<Rect> fixtures)
    {
        var rect = spot.Rect;
        var fits =
            Admits(item, spot.Shelf)
            && Room.Holds(rect, Room.RadiusFor(item, spot.Shelf))
            && !fixtures.Any(other => other.Overlaps(rect, Room.Slack));
        if (fits)
            Put(item, spot);
        return fits;
    }

    public void Commit() => _changes.Clear();

    public void Undo()
    {
        for (var index = _changes.Count - 1; index >= 0; index--)
            Set(_changes[index].Item, _changes[index].Before);
        _changes.Clear();
    }

    public Spot[] Copy() => [.. _spots];

    private void Set(int item, in Spot spot)
    {
        var before = _spots[item];
        if (!before.IsOut)
            Count(item, before, -1);
        if (!spot.IsOut)
            Count(item, spot, 1);
        if (before.Shelf != spot.Shelf && !before.IsOut)
            _onShelf[before.Shelf].Remove(item);
        if (before.Shelf != spot.Shelf && !spot.IsOut)
            _onShelf[spot.Shelf].Add(item);
        _spots[item] = spot;
    }

    private void Count(int item, in Spot spot, int sign)
    {
        _spare[spot.Shelf] -= sign * Problem.Budgets.AmountsOf(item);
        Strain.Count(item, spot, Tiles[item].Lies[spot.Lie], sign);
    }
}
