using CBLP.Solver.Numerics;

namespace CBLP.Rig.Planting;

/// <summary>Random mixes of hardships.</summary>
internal static class Mixes
{
    private const double Share = 0.25;

    /// <summary>Those that go with every wall and every objective.</summary>
    private static readonly Hardships[] Rules =
    [
        Hardships.FarTarget,
        Hardships.WideMasses,
        Hardships.WideSizes,
        Hardships.Boxes,
        Hardships.ModuleRules,
        Hardships.OpenMounts,
        Hardships.Distances,
        Hardships.ManyZones,
        Hardships.Slender,
        Hardships.Crowded,
        Hardships.Heat,
        Hardships.OffAxis,
        Hardships.Lopsided,
        Hardships.Grid,
    ];

    /// <summary>Each objective in round and in straight walls, with and without right angles, but for the plain round ones.</summary>
    public static ImmutableArray<Hardships> Shapes { get; } =
    [
        .. from objective in new[] { Hardships.None, Hardships.Worth, Hardships.Spacing }
        from walls in new[] { Hardships.StraightWalls, Hardships.None }
        from angles in new[] { Hardships.None, Hardships.RightAngles }
        where (objective | walls | angles) != Hardships.None
        select objective | walls | angles,
    ];

    /// <summary>The given hardships, and about a quarter of the others.</summary>
    public static Hardships Around(Hardships given, ulong seed)
    {
        var rng = new Rng(Rng.Derive(seed, (long)given));
        return Rules.Where(_ => rng.Chance(Share)).Aggregate(given, (mix, rule) => mix | rule);
    }
}
