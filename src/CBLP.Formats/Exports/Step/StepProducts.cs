using System.Numerics;
using CBLP.Model;
using static CBLP.Formats.Exports.Step.StepFile;

namespace CBLP.Formats.Exports.Step;

/// <summary>A part or an assembly that has been written.</summary>
internal sealed record Product(string Name, Entity Definition, Entity Representation);

/// <summary>A product in an assembly.</summary>
/// <param name="Product">What is placed.</param>
/// <param name="At">Where its origin goes.</param>
/// <param name="Heading">The unit vector that its x axis is turned to; null for no turn.</param>
internal sealed record Component(Product Product, Point3 At = default, Complex? Heading = null);

/// <summary>The product structure of AP214: parts with their colors, and assemblies that place them.</summary>
internal sealed class StepProducts
{
    private readonly StepFile _file;
    private readonly StepGeometry _geometry;
    private readonly Entity _discipline;
    private readonly Entity _stage;
    private readonly Entity _space;
    private readonly List<Entity> _products = [];
    private readonly List<Entity> _styled = [];
    private readonly Dictionary<Vector4, Entity> _styles = [];

    /// <param name="file">Where to write.</param>
    /// <param name="geometry">Of the same file.</param>
    /// <param name="unit">One of <see cref="Units.Meters"/>.</param>
    /// <param name="accuracy">Points that are nearer than this are one.</param>
    public StepProducts(StepFile file, StepGeometry geometry, string unit, double accuracy)
    {
        _file = file;
        _geometry = geometry;
        var application = file.Add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
        file.Add($"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})");
        _discipline = file.Add($"PRODUCT_CONTEXT('',{application},'mechanical')");
        _stage = file.Add($"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')");
        _space = Space(LengthUnit(unit), accuracy);
    }

    /// <param name="name">The part's name.</param>
    /// <param name="solid">Its shape.</param>
    /// <param name="color">Red, green, blue and opacity, from 0 to 1.</param>
    public Product Solid(string name, Entity solid, Vector4 color) =>
        Part(name, "ADVANCED_BREP_SHAPE_REPRESENTATION", solid, color);

    public Product Surface(string name, Entity sheet, Vector4 color) =>
        Part(name, "MANIFOLD_SURFACE_SHAPE_REPRESENTATION", sheet, color);

    public Product Wireframe(string name, Entity curves) =>
        Define(
            name,
            _file.Add(
                $"GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION('',({_geometry.Origin},{curves}),{_space})"
            )
        );

    public Product Assembly(string name, IReadOnlyList<Component> components)
    {
        var frames = components.Select(component => _geometry.Frame(component.At, component.Heading)).ToList();
        var items = List(frames.Prepend(_geometry.Origin));
        var assembly = Define(name, _file.Add($"SHAPE_REPRESENTATION('',{items},{_space})"));
        foreach (var (component, frame) in components.Zip(frames))
            Place(component.Product, assembly, frame);
        return assembly;
    }

    /// <summary>Writes the lists of all products and all colors.</summary>
    public void Finish()
    {
        _file.Add($"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,{List(_products)})");
        _file.Add($"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{List(_styled)},{_space})");
    }

    private Product Part(string name, string representation, Entity shape, Vector4 color)
    {
        if (!_styles.TryGetValue(color, out var style))
            style = _styles[color] = Style(color);
        _styled.Add(_file.Add($"STYLED_ITEM('color',({style}),{shape})"));
        return Define(name, _file.Add($"{representation}('',({_geometry.Origin},{shape}),{_space})"));
    }

    private Product Define(string name, Entity representation)
    {
        var product = _file.Add($"PRODUCT({Text(name)},{Text(name)},'',({_discipline}))");
        _products.Add(product);
        var version = _file.Add($"PRODUCT_DEFINITION_FORMATION('','',{product})");
        var definition = _file.Add($"PRODUCT_DEFINITION('design','',{version},{_stage})");
        var shape = _file.Add($"PRODUCT_DEFINITION_SHAPE('','',{definition})");
        _file.Add($"SHAPE_DEFINITION_REPRESENTATION({shape},{representation})");
        return new Product(name, definition, representation);
    }

    private void Place(Product component, Product assembly, Entity frame)
    {
        // The name is the id too, which OpenCASCADE takes in place of a name that has no ASCII in it.
        var name = Text(component.Name);
        var usage = _file.Add(
            $"NEXT_ASSEMBLY_USAGE_OCCURRENCE({name},{name},'',{assembly.Definition},{component.Definition},$)"
        );
        var shape = _file.Add($"PRODUCT_DEFINITION_SHAPE('','',{usage})");
        var move = _file.Add($"ITEM_DEFINED_TRANSFORMATION('','',{_geometry.Origin},{frame})");
        var relation = _file.Add(
            $"(REPRESENTATION_RELATIONSHIP('','',{component.Representation},{assembly.Representation})"
                + $"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move})SHAPE_REPRESENTATION_RELATIONSHIP())"
        );
        _file.Add($"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})");
    }

    private Entity Style(Vector4 color)
    {
        static string Share(float share) => Real(Math.Round(share, 3));
        var rgb = _file.Add($"COLOUR_RGB('',{Share(color.X)},{Share(color.Y)},{Share(color.Z)})");
        var paint = _file.Add($"FILL_AREA_STYLE_COLOUR('',{rgb})");
        var fill = _file.Add($"FILL_AREA_STYLE('',({paint}))");
        List<Entity> looks = [_file.Add($"SURFACE_STYLE_FILL_AREA({fill})")];
        if (color.W < 1)
        {
            var transparency = _file.Add($"SURFACE_STYLE_TRANSPARENT({Share(1 - color.W)})");
            looks.Add(_file.Add($"SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,{rgb},({transparency}))"));
        }

        var side = _file.Add($"SURFACE_SIDE_STYLE('',{List(looks)})");
        var usage = _file.Add($"SURFACE_STYLE_USAGE(.BOTH.,{side})");
        return _file.Add($"PRESENTATION_STYLE_ASSIGNMENT(({usage}))");
    }

    private Entity Space(Entity length, double accuracy)
    {
        var angle = _file.Add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
        var solidAngle = _file.Add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())");
        var uncertainty = _file.Add(
            $"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({Real(accuracy)}),{length},'distance_accuracy_value','')"
        );
        return _file.Add(
            $"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))"
                + $"GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solidAngle}))REPRESENTATION_CONTEXT('','3D'))"
        );
    }

    private Entity LengthUnit(string unit) =>
        unit switch
        {
            "um" => Metric(".MICRO."),
            "mm" => Metric(".MILLI."),
            "cm" => Metric(".CENTI."),
            "dm" => Metric(".DECI."),
            "m" => Metric("$"),
            "in" => Converted("INCH", 25.4),
            "ft" => Converted("FOOT", 304.8),
            _ => throw new ArgumentOutOfRangeException(nameof(unit)),
        };

    private Entity Metric(string prefix) => _file.Add($"(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.METRE.))");

    private Entity Converted(string name, double millimeters)
    {
        var size = _file.Add($"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({Real(millimeters)}),{Metric(".MILLI.")})");
        var dimensions = _file.Add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)");
        return _file.Add($"(CONVERSION_BASED_UNIT('{name}',{size})LENGTH_UNIT()NAMED_UNIT({dimensions}))");
    }
}
