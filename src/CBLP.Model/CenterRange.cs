using System.Numerics;

namespace CBLP.Model;

/// <summary>Where the center of mass can be, with each mass anywhere within its margin.</summary>
internal static class CenterRange
{
    private const int MostSteps = 100;

    /// <summary>The farthest point in x and y is sought from this many directions.</summary>
    private const int Directions = 24;

    public static (Point3 Least, Point3 Most) Of(MeasuredLayout measured)
    {
        var masses = MassesOf(measured);
        Point3 Corner(int side) =>
            new(
                Farthest(masses, at => side * at.X).X,
                Farthest(masses, at => side * at.Y).Y,
                Farthest(masses, at => side * at.Z).Z
            );
        return (Corner(-1), Corner(1));
    }

    /// <summary>
    /// For each tolerance that is given: how far off the center can be, and how much of that is too much.
    /// </summary>
    public static IEnumerable<(string Name, double Tolerance, double Offset, double Excess)> Excesses(
        MeasuredLayout measured
    )
    {
        var (least, most) = measured.CenterOfMassRange ?? (measured.CenterOfMass, measured.CenterOfMass);
        var balance = measured.Problem.Balance;
        static double Worst(double low, double high, double target) => Math.Max(target - low, high - target);
        (string Name, double? Tolerance, double Offset)[] axes =
        [
            ("x", balance.ToleranceX, Worst(least.X, most.X, balance.TargetX)),
            ("y", balance.ToleranceY, Worst(least.Y, most.Y, balance.TargetY)),
            ("x and y together", balance.ToleranceRadial, balance.ToleranceRadial is null ? 0 : Radial(measured)),
            ("z", balance.ToleranceZ, Worst(least.Z, most.Z, balance.TargetZ ?? 0)),
        ];
        foreach (var (name, limit, offset) in axes)
        {
            if (limit is { } tolerance)
            {
                yield return (
                    name,
                    tolerance,
                    offset,
                    offset > tolerance + measured.RadialSlack ? offset - tolerance : 0
                );
            }
        }
    }

    /// <summary>
    /// The range is a convex polygon. From each start, the direction follows the corner that it finds.
    /// </summary>
    private static double Radial(MeasuredLayout measured)
    {
        var masses = MassesOf(measured);
        var target = new Complex(measured.Problem.Balance.TargetX, measured.Problem.Balance.TargetY);
        Complex Toward(Complex direction)
        {
            var corner = Farthest(masses, at => at.X * direction.Real + at.Y * direction.Imaginary);
            return new Complex(corner.X, corner.Y) - target;
        }

        return Enumerable
            .Range(0, Directions)
            .Max(step => Toward(Toward(Toward(Footprint.HeadingOf(360.0 * step / Directions)))).Magnitude);
    }

    private static (double Mass, double Margin, Point3 At)[] MassesOf(MeasuredLayout measured)
    {
        var structure = measured.Problem.Container.Structure;
        return
        [
            .. measured.Problem.Objects.Select((own, item) => (own.Mass, own.MassMargin, measured.MassCenter(item))),
            (structure.Mass, 0, structure.Center),
        ];
    }

    /// <summary>
    /// Dinkelbach's method: all that lies beyond the center is made heavy and the rest light, until it stays.
    /// </summary>
    private static Point3 Farthest((double Mass, double Margin, Point3 At)[] masses, Func<Point3, double> along)
    {
        Point3 CenterWithHeavyBeyond(double level)
        {
            double x = 0,
                y = 0,
                z = 0,
                total = 0;
            foreach (var (nominal, margin, at) in masses)
            {
                var mass = nominal * (along(at) > level ? 1 + margin : 1 - margin);
                (x, y, z, total) = (x + mass * at.X, y + mass * at.Y, z + mass * at.Z, total + mass);
            }

            return new Point3(x / total, y / total, z / total);
        }

        var center = CenterWithHeavyBeyond(double.NegativeInfinity);
        for (var step = 0; step < MostSteps; step++)
        {
            var next = CenterWithHeavyBeyond(along(center));
            if (along(next) <= along(center))
                break;
            center = next;
        }

        return center;
    }
}
