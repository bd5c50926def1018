using CBLP.Solver.Packing;

namespace CBLP.Solver.Finishing;

/// <summary>An arrangement that was kept.</summary>
/// <param name="Regime">Where it was found.</param>
/// <param name="Hard">With nearly all overlap taken out.</param>
/// <param name="Soft">What that was hardened from.</param>
internal sealed record KeptArrangement(IHolding Regime, ShelfPacking[] Hard, ShelfPacking[] Soft);

/// <summary>What finishing has to know of the way in which a regime holds its shelves.</summary>
internal interface IHolding
{
    /// <summary>Whether each shelf has a wall of its own, whose radius says how full it is.</summary>
    bool HasOwnWalls { get; }

    /// <summary>Whether the wall is the container's, and does not move.</summary>
    bool HasGivenWall { get; }

    /// <summary>Goes on with a copy of hardened shelves, down to this softness.</summary>
    void HardenFurther(ShelfPacking[] hard, double softness);
}
