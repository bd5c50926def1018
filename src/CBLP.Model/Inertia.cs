namespace CBLP.Model;

/// <summary>
/// Moments and products of inertia about a center of mass. The tensor has the products with a minus sign.
/// </summary>
/// <param name="Xx">∫ (y² + z²) dm</param>
/// <param name="Yy">∫ (x² + z²) dm</param>
/// <param name="Zz">∫ (x² + y²) dm</param>
/// <param name="Xy">∫ x y dm</param>
/// <param name="Xz">∫ x z dm</param>
/// <param name="Yz">∫ y z dm</param>
public readonly record struct Inertia(double Xx, double Yy, double Zz, double Xy, double Xz, double Yz)
{
    private const int Sweeps = 12;

    /// <summary>Jxx + Jyy + Jzz</summary>
    public double Trace => Xx + Yy + Zz;

    /// <summary>The angle between z and the principal axis that is nearest to it, in degrees.</summary>
    public double Tilt
    {
        get
        {
            // Jacobi's method. Of the axes only their z parts are kept, and a product at the level of rounding turns
            // nothing.
            double[][] tensor =
            [
                [Xx, -Xy, -Xz],
                [-Xy, Yy, -Yz],
                [-Xz, -Yz, Zz],
            ];
            double[] alongZ = [0, 0, 1];
            for (var turn = 0; turn < 3 * Sweeps; turn++)
            {
                int p = turn % 3,
                    q = (turn + 1) % 3;
                if (Math.Abs(tensor[p][q]) <= 1e-14 * Trace)
                    continue;
                var (sin, cos) = Math.SinCos(Math.Atan(2 * tensor[p][q] / (tensor[q][q] - tensor[p][p])) / 2);
                (double, double) Turned(double a, double b) => (cos * a - sin * b, sin * a + cos * b);
                foreach (var row in tensor.Append(alongZ))
                    (row[p], row[q]) = Turned(row[p], row[q]);
                for (var column = 0; column < 3; column++)
                    (tensor[p][column], tensor[q][column]) = Turned(tensor[p][column], tensor[q][column]);
            }
            var parts = alongZ.Select(Math.Abs).Order().ToArray();
            return double.RadiansToDegrees(Math.Atan2(double.Hypot(parts[0], parts[1]), parts[2]));
        }
    }

    /// <summary>How files name the components, in the order of <see cref="Components"/>.</summary>
    internal static ImmutableArray<string> Names { get; } = ["xx", "yy", "zz", "xy", "xz", "yz"];

    internal double[] Components => [Xx, Yy, Zz, Xy, Xz, Yz];

    /// <summary>
    /// What the objects and the structure have about their own centers, wherever they are. For a box it is the mean over
    /// all angles.
    /// </summary>
    internal static Inertia Own(Problem problem)
    {
        var across = problem.Objects.Sum(item =>
            item.Mass * (6 * item.SquaredGyration + item.Height * item.Height) / 12
        );
        var structure = problem.Container.Structure.Inertia;
        return new Inertia(
            structure.Xx + across,
            structure.Yy + across,
            structure.Zz + problem.Objects.Sum(item => item.Mass * item.SquaredGyration),
            0,
            0,
            0
        );
    }

    internal static Inertia Of(MeasuredLayout measured)
    {
        var (problem, center) = (measured.Problem, measured.CenterOfMass);
        var (xx, yy, zz, xy, xz, yz) = Own(problem);
        var structure = (problem.Container.Structure.Mass, problem.Container.Structure.Center);
        foreach (
            var (mass, at) in problem
                .Objects.Select((item, index) => (item.Mass, measured.MassCenter(index)))
                .Append(structure)
        )
        {
            double x = at.X - center.X,
                y = at.Y - center.Y,
                z = at.Z - center.Z;
            (xx, yy, zz) = (xx + mass * (y * y + z * z), yy + mass * (x * x + z * z), zz + mass * (x * x + y * y));
            (xy, xz, yz) = (xy + mass * x * y, xz + mass * x * z, yz + mass * y * z);
        }

        foreach (var (index, box) in problem.Objects.Index().Where(entry => entry.Item.IsBox))
        {
            var heading = measured.Footprint(index).Heading;
            var turned = box.Mass * box.Elongation * heading * heading;
            (xx, yy, xy) = (xx - turned.Real, yy + turned.Real, xy + turned.Imaginary);
        }

        return new Inertia(xx, yy, zz, xy, xz, yz);
    }
}
