using System.Numerics;
using System.Text;
using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Formats.Exports.Step;

/// <summary>
/// A layout as a STEP AP214 assembly: the container, the hub, and a subassembly for each shelf with its objects
/// and keep-out zones. The wall and the floors are surfaces, since the problem gives them no thickness.
/// </summary>
internal sealed class StepAssembly
{
    /// <summary>STEP needs a unit, and this is the one that CAD programs assume.</summary>
    private const string DefaultUnit = "mm";

    private static readonly Vector4 HubColor = new(0.5f, 0.53f, 0.58f, 1);
    private static readonly Vector4 ZoneColor = new(0.64f, 0.31f, 0.71f, 0.3f);
    private static readonly Vector4 ClearColor = new(0.07f, 0.6f, 0.62f, 0.25f);
    private static readonly Vector4 SurfaceColor = new(0.6f, 0.7f, 0.8f, 0.25f);

    private readonly MeasuredLayout _layout;
    private readonly StepGeometry _geometry;
    private readonly StepProducts _products;
    private readonly Dictionary<(int Number, double Height), Product> _zones = [];

    private StepAssembly(StepFile file, MeasuredLayout layout)
    {
        _layout = layout;
        _geometry = new StepGeometry(file);
        _products = new StepProducts(file, _geometry, layout.Problem.Units.Length ?? DefaultUnit, layout.RadialSlack);
    }

    public static void Write(Stream stream, MeasuredLayout layout)
    {
        using var writer = new StreamWriter(stream, Encoding.ASCII, 1 << 16, leaveOpen: true) { NewLine = "\n" };
        var file = new StepFile(writer);
        file.Begin(layout.Problem.Name);
        new StepAssembly(file, layout).WriteProducts();
        file.End();
    }

    private void WriteProducts()
    {
        var container = _layout.Problem.Container;
        var wall = _products.Surface("container", _geometry.Wall("container", _layout), SurfaceColor);
        List<Component> components = [new(wall)];
        if (container.Hub is { } column)
        {
            var hub = _geometry.Cylinder("hub", column.Radius, container.Height);
            components.Add(new(_products.Solid("hub", hub, HubColor), new Point3(0, 0, container.Height / 2)));
        }

        var objects = Objects();
        foreach (var (shelf, items) in _layout.Layout.Partition.Shelves().Index())
        {
            var zones = ShelfZone.On(container, shelf).Select(Zone);
            var placed = items.Select(item => new Component(
                objects[item],
                _layout.Center(item),
                _layout.Footprint(item).Heading
            ));
            components.Add(new(_products.Assembly($"shelf {shelf + 1}", [Floor(shelf), .. zones, .. placed])));
        }

        if (ClearGround.AllOf(_layout).Select(KeptClear).ToList() is [_, ..] grounds)
            components.Add(new(_products.Assembly(ClearGround.GroupName, grounds)));
        if (!_layout.Problem.Distances.IsEmpty)
            components.Add(new(Distances()));
        _products.Assembly(_layout.Problem.Name, components);
        _products.Finish();
    }

    private Component KeptClear(ClearGround clear)
    {
        var solid = _geometry.Upright(clear.Name, clear.Ground, clear.Height);
        return new Component(_products.Solid(clear.Name, solid, ClearColor), clear.Center, clear.Ground.Heading);
    }

    private Product Distances()
    {
        const string Name = "distances";
        var lines = _layout.Problem.DistanceEnds.Select(ends =>
            (_layout.Center(ends.First), _layout.Center(ends.Second))
        );
        return _products.Wireframe(Name, _geometry.Segments(Name, lines));
    }

    private Component Floor(int shelf)
    {
        var name = $"floor {shelf + 1}";
        var z = _layout.Problem.Container.Floor(shelf);
        var sheet = _geometry.Floor(name, WallSection.At(_layout, z));
        return new Component(_products.Surface(name, sheet, SurfaceColor), new Point3(0, 0, z));
    }

    /// <summary>Compartments of one height share its part.</summary>
    private Component Zone(ShelfZone zone)
    {
        var key = (zone.Number, zone.Height);
        if (!_zones.TryGetValue(key, out var part))
        {
            var solid = _geometry.Upright(zone.Name, zone.Ground, zone.Height);
            part = _zones[key] = _products.Solid(zone.Name, solid, ZoneColor);
        }

        return new Component(part, zone.Center, zone.Ground.Heading);
    }

    /// <summary>
    /// A product for each object. Many programs show a product's name and not an occurrence's, so each copy is a named
    /// assembly around the part that the copies share.
    /// </summary>
    private Product[] Objects()
    {
        var problem = _layout.Problem;
        var palette = new MassPalette(problem);
        var products = new Product[problem.Objects.Length];
        foreach (var (name, sample, items) in PartType.AllOf(problem))
        {
            var color = new Vector4(palette.Shade(sample.Mass) / 255, 1);
            var part = _products.Solid(name, _geometry.Upright(name, PartType.ShapeOf(sample), sample.Height), color);
            foreach (var item in items)
            {
                var id = problem.Objects[item].Id;
                products[item] = items.Length == 1 ? part : _products.Assembly(id, [new(part)]);
            }
        }

        return products;
    }
}
