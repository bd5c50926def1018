namespace CBLP.Model;

/// <summary>What is minimized.</summary>
public enum Objective
{
    /// <summary>The radius of a cylindrical container.</summary>
    Radius,

    /// <summary>The squared distance from the center of mass to the target, in a given container.</summary>
    Deviation,

    /// <summary>Jxx + Jyy + Jzz about the center of mass, in a given container.</summary>
    Inertia,

    /// <summary>The summed cost of the objects that are not where they were, in a given container.</summary>
    Change,
}
