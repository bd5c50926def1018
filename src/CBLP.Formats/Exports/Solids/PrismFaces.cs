using System.Numerics;
using CBLP.Model;

namespace CBLP.Formats.Exports.Solids;

/// <summary>The flat faces of an upright prism. The corners of each go counterclockwise, as seen from outside.</summary>
internal static class PrismFaces
{
    /// <summary>One that faces up.</summary>
    public static Point3[] Level(IEnumerable<Complex> corners, double z) =>
        [.. corners.Select(corner => new Point3(corner.Real, corner.Imaginary, z))];

    /// <param name="corners">Counterclockwise.</param>
    /// <param name="bottom">Its lowest z.</param>
    /// <param name="top">Its highest.</param>
    public static IEnumerable<Point3[]> Sides(Complex[] corners, double bottom, double top) =>
        corners.Zip([.. corners[1..], corners[0]], (from, to) =>
            (Point3[])[.. Level([from, to], bottom), .. Level([to, from], top)]
        );

    /// <inheritdoc cref="Sides"/>
    public static IEnumerable<Point3[]> All(Complex[] corners, double bottom, double top) =>
        [.. Sides(corners, bottom, top), Level(corners.Reverse(), bottom), Level(corners, top)];

    /// <summary>It is centered on the origin, with its length along x.</summary>
    public static IEnumerable<Point3[]> OfBox(Footprint shape, double height) =>
        All([.. Enumerable.Range(0, shape.CornerCount).Select(shape.Offset)], -height / 2, height / 2);

    /// <summary>The unit vector that points out of a face.</summary>
    public static Point3 NormalOf(Point3[] face)
    {
        var (first, second) = (Direction(face[0], face[1]), Direction(face[1], face[2]));
        return Direction(
            default,
            new Point3(
                first.Y * second.Z - first.Z * second.Y,
                first.Z * second.X - first.X * second.Z,
                first.X * second.Y - first.Y * second.X
            )
        );
    }

    /// <summary>The unit vector from one point to another.</summary>
    public static Point3 Direction(Point3 from, Point3 to)
    {
        var (x, y, z) = (to.X - from.X, to.Y - from.Y, to.Z - from.Z);
        var length = double.Hypot(double.Hypot(x, y), z);
        return new Point3(x / length, y / length, z / length);
    }
}
