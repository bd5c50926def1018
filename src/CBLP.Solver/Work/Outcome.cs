using CBLP.Model;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Work;

/// <summary>What came of a work unit. Each kind of unit fills in its own parts.</summary>
internal sealed record Outcome(long UnitId)
{
    /// <summary>
    /// A layout that the worker found valid, in the user's units. It is verified again before it counts.
    /// </summary>
    public Layout? Layout { get; init; }

    /// <summary>Where a unit of mending or of tiling has left the objects, for another to go on from.</summary>
    public Layout? Unfinished { get; init; }

    public Proof Proof { get; init; } = Proof.Trivial;

    /// <summary>A promising partition to start a run from.</summary>
    public Partition? Partition { get; init; }

    /// <summary>Where the run stands now, under pressure and so with overlaps.</summary>
    public ImmutableArray<ShelfLayout> Current { get; init; } = [];

    /// <summary>
    /// The unit's best arrangement with the overlaps taken out. In a unit with only some shelves, it has the objects of
    /// <see cref="Current"/>.
    /// </summary>
    public ImmutableArray<ShelfLayout> Best { get; init; } = [];

    /// <summary>The score of <see cref="Best"/>.</summary>
    public Score Score { get; init; } = Score.Worst;

    public PatchChange? Patch { get; init; }

    public PiecesChange? Pieces { get; init; }

    /// <summary>
    /// That of the unit within a <see cref="SimplifiedUnit"/> or a <see cref="VariantUnit"/>. Its layout and its proof are not of this problem.
    /// </summary>
    public Outcome? Inner { get; init; }

    /// <summary>How near the unit came, if it found no layout.</summary>
    public Shortfall? Shortfall { get; init; }
}
