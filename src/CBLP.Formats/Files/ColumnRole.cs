namespace CBLP.Formats.Files;

/// <summary>What a column of a table holds.</summary>
public enum ColumnRole
{
    /// <summary>The object's name.</summary>
    Name,

    /// <summary>Its radius.</summary>
    Radius,

    /// <summary>Its diameter.</summary>
    Diameter,

    /// <summary>Its full height.</summary>
    Height,

    /// <summary>The mass of one copy.</summary>
    Mass,

    /// <summary>The mass of all copies in the row together.</summary>
    TotalMass,

    /// <summary>The number of copies.</summary>
    Count,

    /// <summary>The shelves that it may be on, from 1.</summary>
    Shelves,

    /// <summary>The x at which it is pinned.</summary>
    X,

    /// <summary>The y at which it is pinned.</summary>
    Y,

    /// <summary>Whether it stands or hangs.</summary>
    Mount,

    /// <summary>The unit of another cell in the same row.</summary>
    Unit,

    /// <summary>A box's full side along its angle.</summary>
    Length,

    /// <summary>A box's other side.</summary>
    Width,

    /// <summary>Its measures in one cell, such as <c>120 x 80 x 40</c> or <c>Ø50 x 100</c>.</summary>
    Dimensions,

    /// <summary>The angles that a box may have, in degrees.</summary>
    Angles,

    /// <summary>Whether it is a box or a cylinder.</summary>
    Shape,

    /// <summary>The power that one copy gives off.</summary>
    Heat,

    /// <summary>The x of its own center of mass, from its middle along its length.</summary>
    CogX,

    /// <summary>Likewise across.</summary>
    CogY,

    /// <summary>Likewise upward.</summary>
    CogZ,

    /// <summary>By how much its mass may be off, in percent or as a share.</summary>
    MassMargin,

    /// <summary>The width of the ground that it keeps clear all around.</summary>
    KeepClear,

    /// <summary>That of the ground at a box's front, which goes before the width all around.</summary>
    ClearFront,

    /// <summary>Likewise at its back.</summary>
    ClearBack,

    /// <summary>Likewise on its left.</summary>
    ClearLeft,

    /// <summary>Likewise on its right.</summary>
    ClearRight,

    /// <summary>What it costs to move it from where it was.</summary>
    MoveCost,

    /// <summary>What one copy is worth, if it is placed.</summary>
    Worth,

    /// <summary>Yes or no: whether it has to be placed.</summary>
    Required,
}
