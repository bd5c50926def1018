namespace CBLP.Model;

/// <summary>Where the center of mass should be, and the half-widths of the box around it that it must stay in.</summary>
public sealed record Balance
{
    /// <summary>An absent tolerance leaves its axis free; without <paramref name="targetZ"/>, height does not count.</summary>
    public Balance(
        double targetX = 0, double targetY = 0, double? targetZ = null,
        double? toleranceX = null, double? toleranceY = null, double? toleranceZ = null)
    {
        TargetX = Require.Finite(targetX, "target.x");
        TargetY = Require.Finite(targetY, "target.y");
        TargetZ = targetZ is { } z ? Require.Finite(z, "target.z") : null;
        ToleranceX = Require.NotNegative(toleranceX, "tolerance.x");
        ToleranceY = Require.NotNegative(toleranceY, "tolerance.y");
        ToleranceZ = Require.NotNegative(toleranceZ, "tolerance.z");
        Require.That(toleranceZ is null || targetZ is not null, "tolerance.z", $"needs a target height, balance.target.z");
    }

    public double TargetX { get; }

    public double TargetY { get; }

    public double? TargetZ { get; }

    public double? ToleranceX { get; }

    public double? ToleranceY { get; }

    public double? ToleranceZ { get; }

    /// <summary>The squared distance from a point to the target.</summary>
    public double Deviation(Point3 point)
    {
        double dx = point.X - TargetX, dy = point.Y - TargetY, dz = point.Z - TargetZ ?? 0;
        return dx * dx + dy * dy + dz * dz;
    }
}
