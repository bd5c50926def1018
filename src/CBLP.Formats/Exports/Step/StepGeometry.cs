using System.Numerics;
using CBLP.Formats.Exports.Solids;
using CBLP.Formats.Report;
using CBLP.Model;
using CBLP.Model.Containers;
using static CBLP.Formats.Exports.Step.StepFile;

namespace CBLP.Formats.Exports.Step;

/// <summary>Exact solids and surfaces, as boundary representations about the z axis.</summary>
internal sealed class StepGeometry
{
    private readonly StepFile _file;
    private readonly Entity _alongX;
    private readonly Entity _up;
    private readonly Dictionary<Point3, Entity> _directions = [];

    public StepGeometry(StepFile file)
    {
        _file = file;
        _alongX = Direction(1, 0);
        _up = Direction(0, 1);
        Origin = Frame(default);
    }

    public Entity Origin { get; }

    /// <summary>The axes, moved to a point, and turned about z so that x has the heading.</summary>
    public Entity Frame(Point3 at, Complex? heading = null)
    {
        var alongX = heading is { } turned && turned != 1 ? Unit(turned.Real, turned.Imaginary, 0) : _alongX;
        return _file.Add($"AXIS2_PLACEMENT_3D('',{Point(at)},{_up},{alongX})");
    }

    /// <summary>A cylinder or a box, centered on the origin and with its length along x.</summary>
    public Entity Upright(string name, Footprint shape, double height) =>
        shape.IsRound
            ? Cylinder(name, shape.Rounding, height)
            : Solid(name, FlatFaces(PrismFaces.OfBox(shape, height)));

    /// <summary>It is centered on the origin.</summary>
    public Entity Cylinder(string name, double radius, double height)
    {
        var bottom = RimAt(radius, -height / 2);
        var top = RimAt(radius, height / 2);
        var surface = _file.Add($"CYLINDRICAL_SURFACE('',{bottom.Frame},{Real(radius)})");
        var side = Side(surface, bottom, top.Vertex, top.Edge, Line(bottom.Point, _up));
        return Solid(name, [side, Disc(bottom, facesUp: false), Disc(top, facesUp: true)]);
    }

    /// <summary>Straight lines between pairs of points.</summary>
    public Entity Segments(string name, IEnumerable<(Point3 From, Point3 To)> segments)
    {
        var lines = segments
            .Select(segment => _file.Add($"POLYLINE('',({Point(segment.From)},{Point(segment.To)}))"))
            .ToList();
        return _file.Add($"GEOMETRIC_CURVE_SET({Text(name)},{List(lines)})");
    }

    /// <summary>A disc or a polygon at z = 0, with no thickness.</summary>
    public Entity Floor(string name, WallSection wall) =>
        wall.IsRound
            ? Sheet(name, Disc(RimAt(wall.Radius, 0), facesUp: true))
            : Sheet(name, FlatFaces([PrismFaces.Level(wall.Corners, 0)]));

    /// <summary>The container's inner surface, standing on the origin.</summary>
    public Entity Wall(string name, MeasuredLayout layout)
    {
        var height = layout.Problem.Container.Height;
        if (layout.WallCorners is [_, ..] corners)
            return Sheet(name, FlatFaces(PrismFaces.Sides(corners, 0, height)));

        var radius = layout.SectionRadius(0);
        var topRadius = layout.SectionRadius(height);
        var bottom = RimAt(radius, 0);
        var top = topRadius > 0 ? RimAt(topRadius, height) : null;
        var topPoint = top?.Point ?? Point(new Point3(0, 0, height));
        var (surface, seam) =
            layout.Problem.Container is Paraboloid
                ? Paraboloid(bottom, topPoint, radius, height)
                : Cone(bottom, radius, topRadius, height);
        return Sheet(name, Side(surface, bottom, top?.Vertex ?? Vertex(topPoint), top?.Edge, seam));
    }

    /// <summary>Where two faces share an edge, the first goes along it, and the second comes back.</summary>
    private Entity[] FlatFaces(IEnumerable<Point3[]> outlines)
    {
        Point3[][] faces = [.. outlines];
        var points = faces.SelectMany(face => face).Distinct().ToDictionary(corner => corner, Point);
        var vertices = points.ToDictionary(point => point.Key, point => Vertex(point.Value));
        var edges = new Dictionary<(Point3 From, Point3 To), Entity>();
        Entity Edge(Point3 from, Point3 to)
        {
            if (edges.TryGetValue((to, from), out var back))
                return Oriented(back, forward: false);
            var line = Line(points[from], Shared(PrismFaces.Direction(from, to)));
            var edge = edges[(from, to)] = _file.Add($"EDGE_CURVE('',{vertices[from]},{vertices[to]},{line},.T.)");
            return Oriented(edge, forward: true);
        }

        Entity Flat(Point3[] corners)
        {
            var (normal, along) = (
                Shared(PrismFaces.NormalOf(corners)),
                Shared(PrismFaces.Direction(corners[0], corners[1]))
            );
            var frame = _file.Add($"AXIS2_PLACEMENT_3D('',{points[corners[0]]},{normal},{along})");
            var boundary = corners.Select((corner, index) => Edge(corner, corners[(index + 1) % corners.Length]));
            return Face(_file.Add($"PLANE('',{frame})"), [.. boundary], alongNormal: true);
        }

        return Array.ConvertAll(faces, Flat);
    }

    /// <summary>A parabola is a quadratic Bézier curve, whose middle point is where its end tangents meet.</summary>
    private (Entity Surface, Entity Seam) Paraboloid(Rim bottom, Entity tip, double radius, double height)
    {
        var middle = Point(new Point3(radius / 2, 0, height));
        var parabola = _file.Add(
            $"B_SPLINE_CURVE_WITH_KNOTS('',2,({bottom.Point},{middle},{tip}),"
                + ".UNSPECIFIED.,.F.,.F.,(3,3),(0.,1.),.UNSPECIFIED.)"
        );
        var axis = _file.Add($"AXIS1_PLACEMENT('',{Point(default)},{_up})");
        return (_file.Add($"SURFACE_OF_REVOLUTION('',{parabola},{axis})"), parabola);
    }

    private (Entity Surface, Entity Seam) Cone(Rim bottom, double radius, double topRadius, double height)
    {
        var widening = topRadius - radius;
        var seam = Line(bottom.Point, Direction(widening, height));
        if (widening == 0)
            return (_file.Add($"CYLINDRICAL_SURFACE('',{bottom.Frame},{Real(radius)})"), seam);

        // A conical surface widens along its axis.
        var axis = Direction(0, Math.Sign(widening));
        var frame = _file.Add($"AXIS2_PLACEMENT_3D('',{Point(default)},{axis},{_alongX})");
        var halfAngle = Math.Atan2(Math.Abs(widening), height);
        return (_file.Add($"CONICAL_SURFACE('',{frame},{Real(radius)},{Real(halfAngle)})"), seam);
    }

    /// <summary>Its boundary goes around the bottom, up the seam, back around the top if any, and down.</summary>
    private Entity Side(Entity surface, Rim bottom, Entity topVertex, Entity? topEdge, Entity seamCurve)
    {
        var seam = _file.Add($"EDGE_CURVE('',{bottom.Vertex},{topVertex},{seamCurve},.T.)");
        List<Entity> boundary = [Oriented(bottom.Edge, true), Oriented(seam, true)];
        if (topEdge is { } edge)
            boundary.Add(Oriented(edge, false));
        boundary.Add(Oriented(seam, false));
        return Face(surface, boundary, alongNormal: true);
    }

    private Entity Disc(Rim rim, bool facesUp) =>
        Face(_file.Add($"PLANE('',{rim.Frame})"), [Oriented(rim.Edge, facesUp)], facesUp);

    private Entity Face(Entity surface, List<Entity> boundary, bool alongNormal)
    {
        var loop = _file.Add($"EDGE_LOOP('',{List(boundary)})");
        var bound = _file.Add($"FACE_OUTER_BOUND('',{loop},.T.)");
        return _file.Add($"ADVANCED_FACE('',({bound}),{surface},{(alongNormal ? ".T." : ".F.")})");
    }

    private Entity Solid(string name, Entity[] faces)
    {
        var shell = _file.Add($"CLOSED_SHELL('',{List(faces)})");
        return _file.Add($"MANIFOLD_SOLID_BREP({Text(name)},{shell})");
    }

    private Entity Sheet(string name, params Entity[] faces)
    {
        var shell = _file.Add($"OPEN_SHELL('',{List(faces)})");
        return _file.Add($"SHELL_BASED_SURFACE_MODEL({Text(name)},({shell}))");
    }

    private Rim RimAt(double radius, double z)
    {
        var frame = Frame(new Point3(0, 0, z));
        var point = Point(new Point3(radius, 0, z));
        var vertex = Vertex(point);
        var circle = _file.Add($"CIRCLE('',{frame},{Real(radius)})");
        return new Rim(frame, point, vertex, _file.Add($"EDGE_CURVE('',{vertex},{vertex},{circle},.T.)"));
    }

    private Entity Oriented(Entity edge, bool forward) =>
        _file.Add($"ORIENTED_EDGE('',*,*,{edge},{(forward ? ".T." : ".F.")})");

    private Entity Line(Entity start, Entity direction)
    {
        var vector = _file.Add($"VECTOR('',{direction},1.)");
        return _file.Add($"LINE('',{start},{vector})");
    }

    private Entity Vertex(Entity point) => _file.Add($"VERTEX_POINT('',{point})");

    private Entity Point(Point3 at) => _file.Add($"CARTESIAN_POINT('',({Real(at.X)},{Real(at.Y)},{Real(at.Z)}))");

    private Entity Direction(double x, double z)
    {
        var length = double.Hypot(x, z);
        return Unit(x / length, 0, z / length);
    }

    /// <summary>A direction that is written once, since all boxes have the same six.</summary>
    private Entity Shared(Point3 unit) =>
        _directions.TryGetValue(unit, out var known) ? known : _directions[unit] = Unit(unit.X, unit.Y, unit.Z);

    private Entity Unit(double x, double y, double z) => _file.Add($"DIRECTION('',({Real(x)},{Real(y)},{Real(z)}))");

    /// <summary>A circular edge, counterclockwise from above, with one vertex on the side of x.</summary>
    private sealed record Rim(Entity Frame, Entity Point, Entity Vertex, Entity Edge);
}
