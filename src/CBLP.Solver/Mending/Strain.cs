using System.Numerics;

namespace CBLP.Solver.Mending;

/// <summary>One way in which an object breaks a rule by its position, as a force that would mend it.</summary>
/// <param name="Other">
/// The object that it is too near to or too far from, which is pushed the other way; or <see cref="Fixture"/>.
/// </param>
/// <param name="Depth">How far it would have to go.</param>
/// <param name="Push">By how much the depth falls with each step in x and in y.</param>
/// <param name="Point">Where the force acts, which gives its torque.</param>
internal readonly record struct Strain(int Other, double Depth, Complex Push, Complex Point)
{
    /// <summary>The wall, the hub or a zone.</summary>
    public const int Fixture = -1;

    public static double Cross(Complex one, Complex other) => one.Real * other.Imaginary - one.Imaginary * other.Real;

    public static double Dot(Complex one, Complex other) => one.Real * other.Real + one.Imaginary * other.Imaginary;

    /// <summary>
    /// Unlike <see cref="Complex.Magnitude"/>, it does not guard against overflow, and so is much faster.
    /// </summary>
    public static double Length(Complex vector) => Math.Sqrt(Dot(vector, vector));

    /// <summary>By how much the depth falls with each radian that an object turns about a pivot.</summary>
    public double TorqueAbout(Complex pivot) => Cross(Point - pivot, Push);
}
