namespace CBLP.Formats.Tables.Readings;

/// <summary>What a table calls a measure. Of a box's two level sides, the earlier here is its length.</summary>
internal enum Side
{
    Length,
    Width,

    /// <summary>From front to back, but the height where a length and a width are given too.</summary>
    Depth,

    /// <summary>The letter D.</summary>
    DepthOrDiameter,

    /// <summary>The height of a part that has no other.</summary>
    Thickness,
    Height,
    Diameter,
    Radius,

    /// <summary>An inner diameter, which takes no room.</summary>
    Bore,
}
