using System.Numerics;
using System.Runtime.InteropServices;
using CBLP.Formats.Exports.Solids;
using CBLP.Model;
using SharpGLTF.Memory;
using SharpGLTF.Schema2;

namespace CBLP.Formats.Exports;

/// <summary>Triangles with their corners and normals.</summary>
internal sealed record Surface(Accessor Positions, Accessor Normals, Accessor Indices);

/// <summary>Surfaces at their true size, about the y axis.</summary>
/// <param name="model">It gets their accessors.</param>
/// <param name="scale">Meters for each of the problem's units.</param>
/// <param name="segments">The corners of a circle.</param>
internal sealed class GlbSurfaces(ModelRoot model, double scale, int segments)
{
    private const int BytesOfVector = 12;

    private readonly List<Vector3> _vectors = [];
    private readonly List<(Accessor Accessor, int Start, int Count)> _ranges = [];
    private readonly Dictionary<(double Radius, double Height), Surface> _cylinders = [];
    private readonly Dictionary<(double HalfLength, double HalfWidth, double Height), Surface> _boxes = [];
    private (Accessor Normals, Accessor Indices)? _ofEveryCylinder;
    private (Accessor Normals, Accessor Indices)? _ofEveryBox;

    /// <summary>With y up, as glTF has it.</summary>
    public static Vector3 InScene(Point3 point, double factor) =>
        new((float)(point.X * factor), (float)(point.Z * factor), (float)(-point.Y * factor));

    /// <summary>A cylinder or a box, centered on the origin and with its length along x.</summary>
    public Surface Upright(Footprint shape, double height) =>
        shape.IsRound ? Cylinder(shape.Rounding, height) : Box(shape, height);

    /// <summary>Its four rings of corners are the bottom's, the side's two, and the top's.</summary>
    public Surface Cylinder(double radius, double height)
    {
        if (_cylinders.TryGetValue((radius, height), out var known))
            return known;
        var (normals, indices) = _ofEveryCylinder ??= (
            Vectors([.. Ring(0, -1), .. Ring(1, 0), .. Ring(1, 0), .. Ring(0, 1)]),
            Triangles([.. Fan(0).Reverse(), .. Band(1), .. Fan(3)])
        );
        var bottom = Ring(radius * scale, -height / 2 * scale);
        var top = Ring(radius * scale, height / 2 * scale);
        return _cylinders[(radius, height)] = new(Vectors([.. bottom, .. bottom, .. top, .. top]), normals, indices);
    }

    /// <summary>A smooth outline, turned about the axis.</summary>
    public Surface Revolved((double Radius, double Z)[] outline)
    {
        Vector3[] Normals(int ring)
        {
            var below = outline[Math.Max(ring - 1, 0)];
            var above = outline[Math.Min(ring + 1, outline.Length - 1)];
            var (rise, run) = Math.SinCos(Math.Atan2(above.Z - below.Z, above.Radius - below.Radius));
            return Ring(rise, -run);
        }

        var rings = Enumerable.Range(0, outline.Length);
        return new Surface(
            Vectors([.. outline.SelectMany(point => Ring(point.Radius * scale, point.Z * scale))]),
            Vectors([.. rings.SelectMany(Normals)]),
            Triangles([.. rings.SkipLast(1).SelectMany(Band)])
        );
    }

    /// <summary>An upright one. Without its two ends it is a wall.</summary>
    public Surface Prism(Complex[] corners, double bottom, double top, bool isClosed)
    {
        Point3[][] faces =
        [
            .. isClosed ? PrismFaces.All(corners, bottom, top) : PrismFaces.Sides(corners, bottom, top),
        ];
        var (normals, indices) = FlatShading(faces);
        return new Surface(PositionsOf(faces), normals, indices);
    }

    public Accessor Vectors(Vector3[] vectors)
    {
        var accessor = model.CreateAccessor();
        _ranges.Add((accessor, _vectors.Count, vectors.Length));
        _vectors.AddRange(vectors);
        return accessor;
    }

    /// <summary>Gives the accessors their data. They share one buffer view, as each new one is slower to add.</summary>
    public void Finish()
    {
        var bytes = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_vectors)).ToArray();
        var view = model.UseBufferView(bytes, byteStride: BytesOfVector, target: BufferMode.ARRAY_BUFFER);
        foreach (var (accessor, start, count) in _ranges)
            accessor.SetVertexData(view, start * BytesOfVector, count, AttributeFormat.Float3);
    }

    private Surface Box(Footprint shape, double height)
    {
        var size = (shape.HalfLength, shape.HalfWidth, height);
        if (_boxes.TryGetValue(size, out var known))
            return known;
        Point3[][] faces = [.. PrismFaces.OfBox(shape, height)];
        var (normals, indices) = _ofEveryBox ??= FlatShading(faces);
        return _boxes[size] = new(PositionsOf(faces), normals, indices);
    }

    private Accessor PositionsOf(Point3[][] faces) =>
        Vectors([.. faces.SelectMany(face => face).Select(corner => InScene(corner, scale))]);

    /// <summary>Each face has its own corners, so that the edges are sharp.</summary>
    private (Accessor Normals, Accessor Indices) FlatShading(Point3[][] faces)
    {
        List<Vector3> normals = [];
        List<int> indices = [];
        foreach (var face in faces)
        {
            var first = normals.Count;
            normals.AddRange(Enumerable.Repeat(InScene(PrismFaces.NormalOf(face), 1), face.Length));
            for (var step = 1; step < face.Length - 1; step++)
                indices.AddRange(first, first + step, first + step + 1);
        }

        return (Vectors([.. normals]), Triangles([.. indices]));
    }

    private Vector3[] Ring(double radius, double y)
    {
        var ring = new Vector3[segments];
        for (var step = 0; step < segments; step++)
        {
            var (sin, cos) = Math.SinCos(Math.Tau * step / segments);
            ring[step] = new Vector3((float)(radius * cos), (float)y, (float)(-radius * sin));
        }

        return ring;
    }

    /// <summary>The triangles that fill a ring, facing up.</summary>
    private IEnumerable<int> Fan(int ring) =>
        Enumerable
            .Range(1, segments - 2)
            .SelectMany(step => new[] { 0, step, step + 1 })
            .Select(corner => corner + ring * segments);

    /// <summary>The triangles between a ring and the next.</summary>
    private IEnumerable<int> Band(int ring)
    {
        for (var step = 0; step < segments; step++)
        {
            var here = ring * segments + step;
            var next = ring * segments + (step + 1) % segments;
            foreach (var corner in new[] { here, next, next + segments, here, next + segments, here + segments })
                yield return corner;
        }
    }

    private Accessor Triangles(int[] corners)
    {
        var bytes = MemoryMarshal.AsBytes(corners.AsSpan()).ToArray();
        var view = model.UseBufferView(bytes, target: BufferMode.ELEMENT_ARRAY_BUFFER);
        var accessor = model.CreateAccessor();
        accessor.SetIndexData(view, 0, corners.Length, IndexEncodingType.UNSIGNED_INT);
        return accessor;
    }
}
