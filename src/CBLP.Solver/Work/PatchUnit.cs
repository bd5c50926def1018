using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Solver.Scaling;

namespace CBLP.Solver.Work;

/// <summary>Places for discs, each with a size, in mean radii. Which object stands where is no part of it.</summary>
internal sealed record Slots(ImmutableArray<float> X, ImmutableArray<float> Y, ImmutableArray<float> Radius)
{
    public int Count => X.Length;
}

/// <summary>A stretch of breathing on one patch of a large shelf. Its outcome is a <see cref="PatchChange"/>.</summary>
/// <param name="Loose">The slots that move and change their sizes.</param>
/// <param name="Held">Those of the rim.</param>
/// <param name="Wall">The shelf's.</param>
/// <param name="From">The run's progress before this unit, from 0 (hot) to 1 (cold).</param>
/// <param name="To">Its progress afterward.</param>
/// <param name="Effort">In the kernel's units of work.</param>
internal sealed record PatchUnit(Slots Loose, Slots Held, double Wall, double From, double To, long Effort) : WorkUnit
{
    /// <summary>
    /// How far a slot's size may be from those that the patch has, since the other patches have the sizes between.
    /// </summary>
    public double Play { get; init; }

    /// <summary>The mean difference between the problem's sizes that follow each other, over their mean.</summary>
    public double SizeGap { get; init; }

    /// <summary>The objects near it that stand still for the whole run. This also names its shelf.</summary>
    public ShelfLayout Fixtures { get; init; } = new(0, [], [], []);

    /// <summary>Ground around the axis that is full of such objects, if there is any.</summary>
    public Footprint? Core { get; init; }
}

/// <param name="Loose">The unit's loose slots as they are now, in the same order.</param>
/// <param name="Origins">For each, the slot whose object it now has.</param>
/// <param name="Growth">All slots of the patch have room to be this many times as large.</param>
internal sealed record PatchChange(Slots Loose, ImmutableArray<int> Origins, double Growth)
{
    /// <summary>Whether it makes sense as what came of a unit.</summary>
    /// <param name="unit">The unit.</param>
    /// <param name="reach">How far its shelf extends from the axis.</param>
    public bool Answers(PatchUnit unit, double reach) =>
        Growth is > 0.5 and < 2
        && IsInRange(Loose.X, unit, -2 * reach, 2 * reach)
        && IsInRange(Loose.Y, unit, -2 * reach, 2 * reach)
        && IsInRange(Loose.Radius, unit, least: 0, 2 * reach)
        && Origins.Length == unit.Loose.Count
        && IsPermutation(Origins);

    private static bool IsInRange(ImmutableArray<float> values, PatchUnit unit, double least, double most)
    {
        var isInRange = values.Length == unit.Loose.Count;
        foreach (var value in values)
            isInRange &= value > least && value < most;
        return isInRange;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsPermutation(ImmutableArray<int> places)
    {
        var isTaken = new bool[places.Length];
        foreach (var place in places)
        {
            if ((uint)place >= isTaken.Length || isTaken[place])
                return false;
            isTaken[place] = true;
        }

        return true;
    }
}
