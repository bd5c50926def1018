using CBLP.Solver.Numerics;
using CBLP.Solver.Regimes;
using CBLP.Solver.Scaling;
using CBLP.Solver.Work;

namespace CBLP.Solver.Planning;

/// <summary>The best ends of the runs of all workers, each a different one, for later runs to start from.</summary>
internal sealed class ElitePool
{
    private const int Size = 12;

    private readonly List<(ImmutableArray<ShelfLayout> Shelves, Score Score)> _elites = [];

    /// <summary>What it takes to get in.</summary>
    public Score Bar => _elites.Count < Size ? Score.Worst : _elites[^1].Score;

    /// <summary>Whether runs have ended, and none with objects that fit.</summary>
    public bool NoneFits => _elites is [{ Score.Excess: > 0 }, ..];

    public void Offer(ImmutableArray<ShelfLayout> shelves, Score score)
    {
        // Equal scores are taken for the same layout, turned or mirrored.
        bool IsSame(Score other) =>
            other.Excess == score.Excess && Math.Abs(other.Value - score.Value) <= Scoring.Doubt * score.Value;

        if (_elites.Exists(elite => IsSame(elite.Score)))
            return;
        _elites.Insert(_elites.Count(elite => elite.Score.Beats(score)), (shelves, score));
        if (_elites.Count > Size)
            _elites.RemoveAt(Size);
    }

    /// <summary>The better of two at random; none while the pool is empty.</summary>
    public ImmutableArray<ShelfLayout> Pick(Rng rng) =>
        _elites.Count == 0 ? [] : _elites[Math.Min(rng.Below(_elites.Count), rng.Below(_elites.Count))].Shelves;
}
