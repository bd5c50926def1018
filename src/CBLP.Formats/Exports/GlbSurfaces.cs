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
    private readonly Dictionary<Vector3, Surface> _boxes = [];
    private (Accessor Normals, Accessor Indices)? _ofEveryCylinder;
    private (Accessor Normals, Accessor Indices)? _ofEveryBox;

    /// <summary>A cylinder or a box, centered on the origin and with its length along x.</summary>
    public Surface Upright(Footprint shape, double height) =>
        shape.IsRound
            ? Cylinder(shape.Rounding, height)
            : Box(
                new((float)(shape.HalfLength * scale), (float)(height / 2 * scale), (float)(shape.HalfWidth * scale))
            );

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

    /// <summary>Each face has its own four corners, so that the edges are sharp.</summary>
    private Surface Box(Vector3 halfSides)
    {
        if (_boxes.TryGetValue(halfSides, out var known))
            return known;
        int[] quad = [0, 1, 2, 0, 2, 3];
        var (normals, indices) = _ofEveryBox ??= (
            Vectors([.. CubeFace.All.SelectMany(face => Enumerable.Repeat(face.Normal, 4))]),
            Triangles([.. CubeFace.All.SelectMany((_, face) => quad.Select(corner => 4 * face + corner))])
        );
        var corners = CubeFace.All.SelectMany(face => face.Corners).Select(corner => corner * halfSides);
        return _boxes[halfSides] = new(Vectors([.. corners]), normals, indices);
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
