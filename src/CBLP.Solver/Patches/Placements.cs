using CBLP.Model;
using CBLP.Solver.Grounds;
using CBLP.Solver.Rules;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Patches;

/// <summary>Where each object is, and which are on each shelf. Parts of shelves are read and written in their own time.</summary>
internal sealed class Placements
{
    private readonly SolverProblem _problem;
    private readonly double[] _x,
        _y,
        _angles;
    private readonly Seat[] _seats;
    private readonly List<int>[] _members;

    /// <summary>Each object's place among the members of its shelf.</summary>
    private readonly int[] _ranks;

    /// <param name="problem">The problem.</param>
    /// <param name="shelves">All of them, placed.</param>
    public Placements(SolverProblem problem, ImmutableArray<ShelfLayout> shelves)
    {
        _problem = problem;
        (_x, _y, _angles) = (new double[problem.Count], new double[problem.Count], new double[problem.Count]);
        _seats = new Seat[problem.Count];
        _ranks = new int[problem.Count];
        _members = [.. shelves.Select(shelf => shelf.Items.ToList())];
        foreach (var shelf in shelves)
        {
            foreach (var (rank, item) in shelf.Items.Index())
                (_seats[item], _ranks[item]) = (shelf.SeatOf(problem, item), rank);
            Write(shelf);
        }
    }

    public IReadOnlyList<int> On(int shelf) => _members[shelf];

    public Seat SeatOf(int item) => _seats[item];

    public Disc Around(int item) => new(_x[item], _y[item], _problem.OuterRadius[item]);

    /// <summary>Some objects of a shelf, with their positions stretched if that is asked.</summary>
    public ShelfLayout Read(int shelf, IReadOnlyList<int> items, Stretch? by = null) =>
        new(
            shelf,
            [.. items],
            [.. items.Select(item => (by?.X ?? 1) * _x[item])],
            [.. items.Select(item => (by?.Y ?? 1) * _y[item])]
        )
        {
            Angles = _problem.Outlines is null ? [] : [.. items.Select(item => _angles[item])],
            Hung = _problem.Hanging.HasChoice
                ? [.. items.Where(item => _problem.Hanging.Chooses(item) && _seats[item].Hangs)]
                : [],
        };

    /// <summary>Puts some objects on a shelf, wherever they were.</summary>
    public void Write(ShelfLayout part)
    {
        foreach (var (i, item) in part.Items.Index())
        {
            if (_seats[item].Shelf != part.Shelf)
                Move(item, part.Shelf);
            _seats[item] = part.SeatOf(_problem, item);
            (_x[item], _y[item]) = (part.X[i], part.Y[i]);
            _angles[item] = _problem.Outlines is null ? 0 : part.AngleAt(i);
        }
    }

    private void Move(int item, int shelf)
    {
        var former = _members[_seats[item].Shelf];
        var last = former[^1];
        (former[_ranks[item]], _ranks[last]) = (last, _ranks[item]);
        former.RemoveAt(former.Count - 1);
        _ranks[item] = _members[shelf].Count;
        _members[shelf].Add(item);
    }
}
