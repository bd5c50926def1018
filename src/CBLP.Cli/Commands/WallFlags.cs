using System.CommandLine;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Cli.Commands;

/// <summary>The flags that give a container its shape and its size.</summary>
internal sealed class WallFlags
{
    private readonly Option<Shape?> _shape = Values.Choice<Shape>(
        "--shape",
        "The container; by default the one that its sizes suggest, or else a cylinder."
    );

    private readonly Option<double?> _radius = NumberFlags.One(
            "--radius",
            "the container's radius, at the bottom or to a prism's sides; an upper limit under the radius objective"
        ),
        _diameter = NumberFlags.One("--diameter", "the container's diameter, instead of its radius", "D"),
        _topRadius = NumberFlags.One("--top-radius", "a cone's radius at the top"),
        _length = NumberFlags.One(
            "--length",
            "a box's length, along x; an upper limit under the length objective",
            "L"
        ),
        _width = NumberFlags.One("--width", "a box's width, along y; without one, the box is a square", "W");

    private readonly Option<(double Length, double Width)?> _box = Values.Parsed(
        "--box",
        "1200x800",
        "A box's length and width together.",
        "a length and a width, such as 1200x800; heights go in --shelves",
        text => Quantities.Sizes(text) is [var length, var width] ? (length, width) : default((double, double)?)
    );

    private readonly Option<int?> _sides = Values.Parsed(
        "--sides",
        "N",
        "A regular prism's number of sides, such as 6 for a hexagon. --diameter is then across its flats.",
        $"a whole number from 3 to {Limits.MaxSides}",
        text => Quantities.Number(text, 3, Limits.MaxSides)
    );

    private readonly Option<ImmutableArray<(double X, double Y)>?> _corners = Values.Parsed(
        "--corners",
        "'X,Y X,Y X,Y …'",
        "The corners of any other convex prism.",
        "pairs of x and y in quotes, such as '-4,-3 4,-3 0,5'",
        Quantities.Points
    );

    public Option[] All => [_shape, _radius, _diameter, _topRadius, _box, _length, _width, _sides, _corners];

    /// <summary>The flags that only one shape has.</summary>
    private (Option[] Flags, Shape Shape)[] Owners =>
        [([_topRadius], Shape.Cone), ([_box, _length, _width], Shape.Box), ([_sides, _corners], Shape.Prism)];

    /// <exception cref="BadInputException">The flags do not go together.</exception>
    /// <exception cref="InvalidProblemException">The diameter is not positive.</exception>
    public ContainerPlan Plan(ParseResult parsed, ImmutableArray<double> shelves)
    {
        var shape = CheckedShape(parsed, () => Shape.Cylinder);
        if (parsed.GetValue(_diameter) is { } diameter)
            Require.Positive(diameter, "diameter");
        if (shape == Shape.Prism && !parsed.Has(_sides) && !parsed.Has(_corners))
            throw new BadInputException(_shape.Name, "", "a prism needs --sides or --corners");

        return new ContainerPlan(
            shape,
            shelves,
            parsed.GetValue(_radius) ?? parsed.GetValue(_diameter) / 2,
            parsed.GetValue(_topRadius)
        )
        {
            Length = Length(parsed),
            Width = Width(parsed),
            Sides = parsed.GetValue(_sides),
            Corners = parsed.GetValue(_corners) ?? [],
            IsGivenByDiameter = parsed.Has(_diameter),
        };
    }

    /// <summary>What they change in a problem file. The sizes that its new shape does not have are taken away.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="shapeInFile">Reads the file's own shape.</param>
    /// <exception cref="BadInputException">The flags do not go together.</exception>
    public List<KeyEdit> Edits(ParseResult parsed, Func<Shape> shapeInFile)
    {
        if (!All.Any(parsed.Has))
            return [];

        var shape = CheckedShape(parsed, shapeInFile);
        List<KeyEdit> edits = [];
        if (shape != shapeInFile() || parsed.Has(_sides) || parsed.Has(_corners))
        {
            var foreign = ContainerReader.SizeKeys.Except(ContainerReader.SizeKeysOf(shape, parsed.Has(_corners)).Keys);
            edits.Add(KeyEdit.Of("container.shape", ResultWriter.Spelled(shape)));
            edits.AddRange(foreign.Select(key => new KeyEdit($"container.{key}", "null")));
        }

        var (radius, diameter) = (parsed.GetValue(_radius), parsed.GetValue(_diameter));
        (string Key, object? Value)[] sizes =
        [
            shape == Shape.Cone ? ("bottomRadius", radius ?? diameter / 2)
            : diameter is null ? ("radius", radius)
            : ("diameter", diameter),
            ("topRadius", parsed.GetValue(_topRadius)),
            ("length", Length(parsed)),
            ("width", Width(parsed)),
            ("sides", parsed.GetValue(_sides)),
            ("corners", parsed.GetValue(_corners)?.Select(at => new { x = at.X, y = at.Y })),
        ];
        return
        [
            .. edits,
            .. sizes
                .Where(size => size.Value is not null)
                .Select(size => KeyEdit.Of($"container.{size.Key}", size.Value)),
        ];
    }

    /// <summary>The flag that a fault under a key of the container is one of.</summary>
    public Option At(ParseResult parsed, string key) =>
        key.Replace("container.", "") switch
        {
            "topRadius" => _topRadius,
            "length" or "width" when parsed.Has(_box) => _box,
            "length" => _length,
            "width" => _width,
            "corners" => _corners,
            _ => parsed.Has(_diameter) ? _diameter : _radius,
        };

    private double? Length(ParseResult parsed) => parsed.GetValue(_length) ?? parsed.GetValue(_box)?.Length;

    private double? Width(ParseResult parsed) => parsed.GetValue(_width) ?? parsed.GetValue(_box)?.Width;

    private Shape CheckedShape(ParseResult parsed, Func<Shape> byDefault)
    {
        var suggested = Owners.Where(owner => owner.Flags.Any(parsed.Has)).Select(owner => (Shape?)owner.Shape);
        var shape = parsed.GetValue(_shape) ?? suggested.FirstOrDefault() ?? byDefault();
        foreach (var (flags, owner) in Owners.Where(owner => owner.Shape != shape))
            parsed.Refuse(flags, $"goes only with a {ResultWriter.Spelled(owner)}");

        if (parsed.Has(_diameter))
            parsed.Refuse([_radius], "does not go with --diameter; give one of them");
        if (parsed.Has(_box))
            parsed.Refuse([_length, _width], "does not go with --box, which gives both");
        if (parsed.Has(_corners))
            parsed.Refuse([_sides, _radius, _diameter], "does not go with --corners, which give the whole shape");
        if (shape == Shape.Box)
            parsed.Refuse([_radius, _diameter], "does not go with a box, which has a --length and a --width");
        return shape;
    }
}
