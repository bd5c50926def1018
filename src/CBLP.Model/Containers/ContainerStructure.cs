namespace CBLP.Model.Containers;

/// <summary>The empty container as a body.</summary>
/// <param name="mass">Its mass.</param>
/// <param name="z">The height of its center of mass.</param>
/// <param name="xx">Its moment of inertia about x, through that center.</param>
/// <param name="yy">Likewise about y.</param>
/// <param name="zz">Likewise about z.</param>
public sealed class ContainerStructure(double mass = 0, double z = 0, double xx = 0, double yy = 0, double zz = 0)
{
    /// <summary>Its mass.</summary>
    public double Mass { get; } = Require.NotNegative(mass, "mass");

    /// <summary>The x of its center of mass; on the axis by default.</summary>
    public double X
    {
        get;
        init => field = Require.Finite(value, "x");
    }

    /// <summary>Likewise its y.</summary>
    public double Y
    {
        get;
        init => field = Require.Finite(value, "y");
    }

    /// <summary>The height of its center of mass.</summary>
    public double Z { get; } = Require.Finite(z, "z");

    /// <summary>About its own center of mass.</summary>
    public Inertia Inertia { get; } =
        new(
            Require.Moment(xx, "inertia.xx"),
            Require.Moment(yy, "inertia.yy"),
            Require.Moment(zz, "inertia.zz"),
            0,
            0,
            0
        );

    internal Point3 Center => new(X, Y, Z);
}
