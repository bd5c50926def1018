using CBLP.Model;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Work;

/// <summary>A patch with its real objects.</summary>
/// <param name="Loose">They move, and may go to the unit's other piece.</param>
/// <param name="Held">Those of its rim.</param>
/// <param name="Region">Holes are sought only here.</param>
internal sealed record Piece(ShelfLayout Loose, ShelfLayout Held, Footprint Region)
{
    /// <summary>The Σ r² that it may take from other shelves; negative if it is to give some.</summary>
    public double Room { get; init; } = double.PositiveInfinity;

    /// <summary>What it may use up of each of its shelf's budgets.</summary>
    public ImmutableArray<double> Spare { get; init; } = [];
}

/// <summary>A stretch of annealing on pieces of large shelves. Its outcome is a <see cref="PiecesChange"/>.</summary>
/// <param name="Pieces">Of one shelf or of several.</param>
/// <param name="Wall">It stands still.</param>
/// <param name="From">The run's progress before this unit, from 0 (hot) to 1 (cold).</param>
/// <param name="To">Its progress afterward.</param>
/// <param name="Effort">In the kernel's units of work.</param>
/// <param name="Goal">With no incumbent the objective has to wait.</param>
/// <param name="Whole">Its moments are those of all objects, with the pieces' own.</param>
internal sealed record PiecesUnit(
    ImmutableArray<Piece> Pieces,
    double Wall,
    double From,
    double To,
    long Effort,
    Goal Goal,
    Surroundings Whole
) : WorkUnit
{
    /// <inheritdoc cref="AnnealUnit.Overhead"/>
    public long Overhead { get; init; }
}

/// <param name="Loose">Each piece's loose objects as they are now.</param>
/// <param name="Softness">The typical overlap that the run should have at the unit's end.</param>
/// <param name="Pressures">The typical overlap in each piece, over that.</param>
internal sealed record PiecesChange(
    ImmutableArray<ShelfLayout> Loose,
    double Softness,
    ImmutableArray<double> Pressures
)
{
    /// <summary>Whether it makes sense as what came of a unit.</summary>
    public bool Answers(PiecesUnit unit)
    {
        bool IsSound(ShelfLayout now, Piece sent) =>
            now.Shelf == sent.Loose.Shelf
            && now.X.Length == now.Items.Length
            && now.Y.Length == now.Items.Length
            && (now.Angles.IsEmpty || now.Angles.Length == now.Items.Length)
            && now.IsFinite;

        var sentItems = unit.Pieces.SelectMany(piece => piece.Loose.Items).ToHashSet();
        return Softness is > 0 and < 1
            && Pressures.Length == unit.Pieces.Length
            && Pressures.All(pressure => pressure is >= 0 and < double.PositiveInfinity)
            && Loose.Length == unit.Pieces.Length
            && Loose.Zip(unit.Pieces, IsSound).All(isSound => isSound)
            && Loose.SelectMany(piece => piece.Items).All(sentItems.Remove)
            && sentItems.Count == 0;
    }
}
