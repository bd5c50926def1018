using System.Runtime.CompilerServices;
using CBLP.Solver.Grounds;

namespace CBLP.Solver.Scaling;

/// <summary>
/// The sums Σ m, Σ m x, …, Σ m y z over some objects. The balance and the inertia depend on nothing else, so they are
/// all that one shelf needs to know of the others. Heights count from <see cref="ScaledProblem.HeightOrigin"/>.
/// </summary>
internal record struct MassMoments(
    double Mass,
    double X,
    double Y,
    double Z,
    double Xx,
    double Yy,
    double Zz,
    double Xy,
    double Xz,
    double Yz
)
{
    /// <summary>The length of the first moment in x and y.</summary>
    public readonly double Sideways => Math.Sqrt(X * X + Y * Y);

    public static MassMoments Of(double mass, double x, double y, double z)
    {
        double mx = mass * x,
            my = mass * y,
            mz = mass * z;
        return new MassMoments(mass, mx, my, mz, mx * x, my * y, mz * z, mx * y, mx * z, my * z);
    }

    public static MassMoments Sum(IEnumerable<MassMoments> parts) =>
        parts.Aggregate(default(MassMoments), (sum, part) => sum + part);

    public static MassMoments operator +(in MassMoments a, in MassMoments b) => a.Plus(1, b);

    public static MassMoments operator -(in MassMoments a, in MassMoments b) => a.Plus(-1, b);

    /// <summary>Those of the same objects with every x and y stretched.</summary>
    public readonly MassMoments Spread(Stretch by) =>
        this with
        {
            X = by.X * X,
            Y = by.Y * Y,
            Xx = by.X * by.X * Xx,
            Yy = by.Y * by.Y * Yy,
            Xy = by.X * by.Y * Xy,
            Xz = by.X * Xz,
            Yz = by.Y * Yz,
        };

    /// <summary>this + factor · other</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly MassMoments Plus(double factor, in MassMoments other) =>
        new(
            Mass + factor * other.Mass,
            X + factor * other.X,
            Y + factor * other.Y,
            Z + factor * other.Z,
            Xx + factor * other.Xx,
            Yy + factor * other.Yy,
            Zz + factor * other.Zz,
            Xy + factor * other.Xy,
            Xz + factor * other.Xz,
            Yz + factor * other.Yz
        );
}

/// <summary>The derivatives of an energy by those <see cref="MassMoments"/> that a move can change.</summary>
internal struct MomentSlope
{
    public double X,
        Y,
        Z,
        Xx,
        Yy,
        Zz,
        Xy,
        Xz,
        Yz;

    public readonly MomentSlope Times(double factor) =>
        new()
        {
            X = factor * X,
            Y = factor * Y,
            Z = factor * Z,
            Xx = factor * Xx,
            Yy = factor * Yy,
            Zz = factor * Zz,
            Xy = factor * Xy,
            Xz = factor * Xz,
            Yz = factor * Yz,
        };

    /// <summary>To first order, the energy of a unit mass at a point.</summary>
    public readonly double PotentialAt(double x, double y, double z) =>
        x * (X + Xx * x + Xy * y + Xz * z) + y * (Y + Yy * y + Yz * z) + z * (Z + Zz * z);
}
