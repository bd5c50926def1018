namespace CBLP.Rig.Planting;

/// <summary>What makes a planted problem hard.</summary>
[Flags]
public enum Hardships
{
    None = 0,

    /// <summary>The heavy objects stand on one side, and a narrow box holds the center of mass there.</summary>
    FarTarget = 1,

    /// <summary>Masses over three orders of magnitude, and so very uneven loads.</summary>
    WideMasses = 2,

    /// <summary>Radii over three orders of magnitude.</summary>
    WideSizes = 4,

    /// <summary>Every limit is just what the planted layout has.</summary>
    NoSlack = 8,

    /// <summary>Most objects are boxes.</summary>
    Boxes = 16,

    /// <summary>There may be keep-out zones, a radial tolerance and a limit on the tilt.</summary>
    ModuleRules = 32,

    /// <summary>Most objects may have either mount.</summary>
    OpenMounts = 64,

    /// <summary>A few pairs have a least or a most distance.</summary>
    Distances = 128,

    /// <summary>There are 20 to 60 small zones, at random or in a grid like bolts.</summary>
    ManyZones = 256,

    /// <summary>The boxes are 8 to 40 times as long as wide.</summary>
    Slender = 512,

    /// <summary>The objects are of a few types and crowd around the axis, and most limits bind.</summary>
    Crowded = 1024,

    /// <summary>Most objects give off heat, and most shelves have a limit on it.</summary>
    Heat = 2048,

    /// <summary>A heavy structure is off the axis.</summary>
    OffAxis = 4096,

    /// <summary>Many objects keep ground clear and have their mass off their middles, each to one side.</summary>
    Lopsided = 8192,

    /// <summary>There is a grid, from fine to a third of an object's width.</summary>
    Grid = 16384,

    /// <summary>The container is a rectangle, a strip, a square, a regular prism or any polygon, also beside the axis.</summary>
    StraightWalls = 32768,

    /// <summary>The boxes have sides in quarters and may stand only at right angles, and often there is nothing else.</summary>
    RightAngles = 65536,

    /// <summary>The objective is the worth. Some planted objects are required, and decoys stand among them in the list.</summary>
    Worth = 131072,

    /// <summary>The objective is the spacing, and the objects are planted with wide gaps.</summary>
    Spacing = 262144,

    All = FarTarget | WideMasses | WideSizes | NoSlack,
    Module = Boxes | ModuleRules | OpenMounts | Distances,
}
