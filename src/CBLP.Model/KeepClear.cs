using System.Numerics;

namespace CBLP.Model;

/// <summary>
/// Ground beside an object, through its height, that counts as its footprint for every gap: room for a connector or a
/// tool. Front is +x and left is +y in the object's own axes.
/// </summary>
public readonly record struct KeepClear
{
    /// <summary>Its own width on each side of a box.</summary>
    /// <exception cref="InvalidProblemException">One is negative.</exception>
    public KeepClear(double front = 0, double back = 0, double left = 0, double right = 0)
    {
        Front = Require.NotNegative(front, "keepClear.front");
        Back = Require.NotNegative(back, "keepClear.back");
        Left = Require.NotNegative(left, "keepClear.left");
        Right = Require.NotNegative(right, "keepClear.right");
    }

    /// <summary>Beyond the end of its length that its angle points to.</summary>
    public double Front { get; }

    /// <summary>Beyond the other end.</summary>
    public double Back { get; }

    /// <summary>On the left, looking to the front.</summary>
    public double Left { get; }

    /// <summary>On the right.</summary>
    public double Right { get; }

    internal static ImmutableArray<string> SideNames { get; } = ["front", "back", "left", "right"];

    /// <summary>In the order of <see cref="SideNames"/>.</summary>
    internal double[] Sides => [Front, Back, Left, Right];

    internal double Widest => Math.Max(Math.Max(Front, Back), Math.Max(Left, Right));

    internal bool IsNone => Widest == 0;

    internal bool IsEven => Front == Back && Left == Right && Front == Left;

    /// <summary>From the object's middle to that of its ground, in its own axes.</summary>
    internal Complex Shift => new((Front - Back) / 2, (Left - Right) / 2);

    /// <summary>The same width all around, which is the only kind that a cylinder can have.</summary>
    /// <exception cref="InvalidProblemException">It is negative.</exception>
    public static KeepClear Around(double width)
    {
        Require.NotNegative(width, "keepClear");
        return new(width, width, width, width);
    }

    internal KeepClear Select(Func<double, double> change) =>
        new(change(Front), change(Back), change(Left), change(Right));
}
