namespace CBLP.Model;

/// <summary>The least gaps.</summary>
/// <param name="objects">Between two objects, sideways or, for one that hangs above another, in height.</param>
/// <param name="wall">From an object to the wall and to the hub.</param>
public sealed class Clearance(double objects = 0, double wall = 0)
{
    /// <summary>Between two objects.</summary>
    public double Objects { get; } = Require.NotNegative(objects, "objects");

    /// <summary>To the wall and to the hub.</summary>
    public double Wall { get; } = Require.NotNegative(wall, "wall");
}
