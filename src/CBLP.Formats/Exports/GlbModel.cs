using System.Numerics;
using CBLP.Formats.Report;
using CBLP.Model;
using SharpGLTF.Schema2;
using SharpGLTF.Transforms;
using SharpGLTF.Validation;

namespace CBLP.Formats.Exports;

/// <summary>
/// A glTF scene with a named node for each object, grouped by shelf. As glTF wants, y is up, and lengths are in meters
/// where the problem states its unit. No node is scaled, since CAD programs place a part by a rigid move.
/// </summary>
internal sealed class GlbModel
{
    /// <summary>The corners of a circle. Many sizes get fewer, as each size has its own corners in the file.</summary>
    private const int MostSegments = 96;
    private const int FewestSegments = 12;
    private const int SegmentsOfAllSizes = 400_000;

    /// <summary>As a share of its compartment's height.</summary>
    private const double FloorThickness = 0.002;

    private static readonly Vector4 StructureColor = new(0.5f, 0.53f, 0.58f, 0.5f);
    private static readonly Vector4 ZoneColor = new(0.37f, 0.08f, 0.47f, 0.3f);
    private static readonly Vector4 ClearColor = new(0.01f, 0.32f, 0.34f, 0.25f);
    private static readonly Vector4 DistanceColor = new(0.25f, 0.15f, 0.01f, 1);
    private static readonly Vector4 WallColor = new(0.6f, 0.7f, 0.8f, 0.15f);

    private readonly ModelRoot _model = ModelRoot.CreateModel();
    private readonly Dictionary<Vector4, Material> _materials = [];
    private readonly List<(Mesh Mesh, Surface Surface, Material Material)> _meshes = [];
    private readonly Dictionary<(int Number, double Height), Mesh> _zones = [];
    private readonly MeasuredLayout _layout;
    private readonly PartType[] _types;
    private readonly GlbSurfaces _surfaces;
    private readonly double _scale;

    private GlbModel(MeasuredLayout layout)
    {
        _layout = layout;
        _types = PartType.AllOf(layout.Problem);
        _scale = layout.Problem.Units.Length is { } unit ? Units.Meters[unit] : 1;

        // With a multiple of four corners, a part has its true width along x and y.
        var roundTypes = Math.Max(1, _types.Count(type => !type.Sample.IsBox));
        var segments = Math.Clamp(SegmentsOfAllSizes / roundTypes / 4 * 4, FewestSegments, MostSegments);
        _surfaces = new GlbSurfaces(_model, _scale, segments);
    }

    /// <summary>The library's own validation is skipped, as it is slow with many meshes.</summary>
    public static void Write(Stream stream, MeasuredLayout layout) =>
        new GlbModel(layout).Build().WriteGLB(stream, new WriteSettings { Validation = ValidationMode.Skip });

    private static Vector4 Linear(Vector3 color) =>
        new(MathF.Pow(color.X / 255, 2.2f), MathF.Pow(color.Y / 255, 2.2f), MathF.Pow(color.Z / 255, 2.2f), 1);

    private ModelRoot Build()
    {
        var container = _layout.Problem.Container;
        _model.DefaultScene = _model.UseScene(0);
        var root = _model.DefaultScene.CreateNode(_layout.Problem.Name);
        var corners = _layout.WallCorners;
        var wall = corners is []
            ? _surfaces.Revolved([.. SideView.Profile(_layout)])
            : _surfaces.Prism(corners, 0, container.Height, isClosed: false);
        root.CreateNode("container").Mesh = MeshOf("container", wall, WallColor);
        if (container.Hub is { } hub)
            AddStructure(root, "hub", _surfaces.Cylinder(hub.Radius, container.Height), container.Height / 2);

        var meshes = ObjectMeshes();
        foreach (var (shelf, items) in _layout.Layout.Partition.Shelves().Index())
        {
            var group = root.CreateNode($"shelf {shelf + 1}");
            var floor = container.Floor(shelf);
            var thickness = FloorThickness * container.Shelves[shelf];
            var plate = corners is []
                ? _surfaces.Cylinder(_layout.SectionRadius(floor), thickness)
                : _surfaces.Prism(corners, -thickness / 2, thickness / 2, isClosed: true);
            AddStructure(group, $"floor {shelf + 1}", plate, floor - thickness / 2);
            foreach (var zone in ShelfZone.On(container, shelf))
                Place(group.CreateNode(zone.Name), ZoneMesh(zone), zone.Center, zone.Ground.Heading);
            foreach (var item in items)
            {
                var node = group.CreateNode(_layout.Problem.Objects[item].Id);
                Place(node, meshes[item], _layout.Center(item), _layout.Footprint(item).Heading);
            }
        }

        AddClearGround(root);
        var ends = _layout
            .Problem.DistanceEnds.SelectMany(pair => new[] { pair.First, pair.Second })
            .Select(_layout.Center)
            .Select(InScene)
            .ToArray();
        var lines = ends.Length > 0 ? _surfaces.Vectors(ends) : null;
        _surfaces.Finish();
        if (lines is not null)
            AddDistances(root, lines);
        foreach (var (mesh, surface, material) in _meshes)
        {
            var primitive = mesh.CreatePrimitive();
            primitive.SetVertexAccessor("POSITION", surface.Positions);
            primitive.SetVertexAccessor("NORMAL", surface.Normals);
            primitive.SetIndexAccessor(surface.Indices);
            primitive.Material = material;
        }

        return _model;
    }

    /// <summary>Each object's mesh, which its copies share.</summary>
    private Mesh[] ObjectMeshes()
    {
        var palette = new MassPalette(_layout.Problem);
        var meshes = new Mesh[_layout.Problem.Objects.Length];
        foreach (var (name, sample, items) in _types)
        {
            var surface = _surfaces.Upright(PartType.ShapeOf(sample), sample.Height);
            var mesh = MeshOf(name, surface, Linear(palette.Shade(sample.Mass)));
            foreach (var item in items)
                meshes[item] = mesh;
        }

        return meshes;
    }

    /// <summary>Compartments of one height share it.</summary>
    private Mesh ZoneMesh(ShelfZone zone)
    {
        var key = (zone.Number, zone.Height);
        if (!_zones.TryGetValue(key, out var mesh))
            mesh = _zones[key] = MeshOf(zone.Name, _surfaces.Upright(zone.Ground, zone.Height), ZoneColor);
        return mesh;
    }

    private Vector3 InScene(Point3 point) => GlbSurfaces.InScene(point, _scale);

    private void AddClearGround(Node root)
    {
        Node? group = null;
        foreach (var (name, ground, center, height) in ClearGround.AllOf(_layout))
        {
            group ??= root.CreateNode(ClearGround.GroupName);
            Place(
                group.CreateNode(name),
                MeshOf(name, _surfaces.Upright(ground, height), ClearColor),
                center,
                ground.Heading
            );
        }
    }

    private void AddDistances(Node root, Accessor ends)
    {
        var mesh = root.CreateNode("distances").Mesh = _model.CreateMesh("distances");
        var primitive = mesh.CreatePrimitive();
        primitive.SetVertexAccessor("POSITION", ends);
        primitive.DrawPrimitiveType = PrimitiveType.LINES;
        primitive.Material = _materials[DistanceColor] = MaterialOf(DistanceColor);
    }

    private void AddStructure(Node parent, string name, Surface surface, double z) =>
        Place(parent.CreateNode(name), MeshOf(name, surface, StructureColor), new Point3(0, 0, z), Complex.One);

    private void Place(Node node, Mesh mesh, Point3 center, Complex heading)
    {
        Quaternion? turn = heading == 1 ? null : Quaternion.CreateFromAxisAngle(Vector3.UnitY, (float)heading.Phase);
        node.Mesh = mesh;
        node.LocalTransform = new AffineTransform(null, turn, InScene(center));
    }

    private Mesh MeshOf(string name, Surface surface, Vector4 color)
    {
        if (!_materials.TryGetValue(color, out var material))
            material = _materials[color] = MaterialOf(color);
        var mesh = _model.CreateMesh(name);
        _meshes.Add((mesh, surface, material));
        return mesh;
    }

    private Material MaterialOf(Vector4 color)
    {
        var material = _model.CreateMaterial($"color {_materials.Count + 1}");
        material.InitializePBRMetallicRoughness();
        var paint = material.FindChannel("BaseColor")!.Value;
        paint.Color = color;
        material.FindChannel("MetallicRoughness")!.Value.SetFactor("MetallicFactor", 0);
        var isSeeThrough = color.W < 1;
        material.Alpha = isSeeThrough ? AlphaMode.BLEND : AlphaMode.OPAQUE;
        material.DoubleSided = isSeeThrough;
        return material;
    }
}
