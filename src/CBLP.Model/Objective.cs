namespace CBLP.Model;

/// <summary>What is sought.</summary>
public enum Objective
{
    /// <summary>The least radius of a cylinder, or the least inner radius of a regular prism.</summary>
    Radius,

    /// <summary>The least squared distance from the center of mass to the target, in a given container.</summary>
    Deviation,

    /// <summary>The least Jxx + Jyy + Jzz about the center of mass, in a given container.</summary>
    Inertia,

    /// <summary>The least summed cost of the objects that are not where they were, in a given container.</summary>
    Change,

    /// <summary>The least length of a box of a given width, or the least side of a square.</summary>
    Length,

    /// <summary>The most summed worth of the objects that are placed, in a given container.</summary>
    Worth,

    /// <summary>The greatest least gap between objects, and from them to the wall, the hub and the zones.</summary>
    Spacing,
}
