using System.CommandLine;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Cli.Commands;

/// <summary>The flags that make a problem of a table, or override the keys of a problem file.</summary>
internal sealed class FrameFlags
{
    private readonly Option<ImmutableArray<double>?> _shelves = NumberFlags.Several(
        "--shelves",
        "400,350",
        "the compartments' heights from the bottom; by default one that holds all",
        1,
        Limits.MaxShelves
    );

    private readonly Option<double?> _radius = NumberFlags.One(
            "--radius",
            "the container's radius, at the bottom; an upper limit under the radius objective"
        ),
        _diameter = NumberFlags.One("--diameter", "the container's diameter, instead of its radius", "D"),
        _topRadius = NumberFlags.One("--top-radius", "a cone's radius at the top");

    private readonly Option<Shape?> _shape = Values.Choice<Shape>("--shape", "The container; a cylinder by default.");
    private readonly Option<Objective?> _objective = Values.Choice<Objective>(
        "--objective",
        "What to minimize; radius by default, or deviation for another shape."
    );

    private readonly RuleFlag[] _rules =
    [
        .. Catalog.Settings.SelectMany(setting => setting.Flags).Select(flag => new RuleFlag(flag)),
    ];

    private readonly Option<string> _lengthUnit = Unit("length", Units.Meters.Keys),
        _massUnit = Unit("mass", Units.Kilograms.Keys);

    /// <summary>A problem file states the units of its own numbers.</summary>
    public Option[] OfUnits => [_lengthUnit, _massUnit];

    public Option[] All =>
        [
            _shelves,
            _shape,
            _radius,
            _diameter,
            _topRadius,
            _objective,
            .. _rules.Select(flag => flag.Option),
            _lengthUnit,
            _massUnit,
        ];

    /// <exception cref="BadInputException">The flags do not go together.</exception>
    public Problem Around(
        ParseResult parsed,
        string path,
        Func<ProblemFrame, (IReadOnlyList<LayoutObject> Objects, Units Units)> readTable
    )
    {
        try
        {
            return ProblemFrame.AroundTable(
                parsed.GetValue(_shelves),
                shelves => Frame(parsed, path, shelves),
                readTable
            );
        }
        catch (InvalidProblemException fault)
        {
            var option = fault.Place.Split('[')[0] switch
            {
                var place when Array.Find(_rules, flag => flag.Sets(place)) is { } flag => flag.Option,
                "shelves" => _shelves,
                "topRadius" => _topRadius,
                "objective" => _objective,
                "objects" => null,
                _ => parsed.Has(_diameter) ? _diameter : _radius,
            };
            throw new BadInputException(
                option?.Name ?? path,
                "",
                fault.Cause.Replace(BalanceTarget.Z.Path, "as in --target X,Y,Z")
            );
        }
    }

    /// <summary>What they change in a problem file.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="shapeInFile">Reads the file's own shape.</param>
    /// <exception cref="BadInputException">The flags do not go together.</exception>
    public List<KeyEdit> Edits(ParseResult parsed, Func<Shape> shapeInFile)
    {
        if (parsed.Has(_diameter))
            parsed.Refuse([_radius], "does not go with --diameter; give one of them");
        List<KeyEdit> edits = [.. _rules.SelectMany(flag => flag.Edits(parsed))];
        if (parsed.GetValue(_shelves) is { } shelves)
            edits.Add(KeyEdit.Of("container.shelves", shelves));
        if (parsed.GetValue(_objective) is { } objective)
            edits.Add(KeyEdit.Of("objective", ResultWriter.Spelled(objective)));
        if (((Option[])[_shape, _radius, _diameter, _topRadius]).Any(parsed.Has))
            edits.AddRange(EditsOfWall(parsed, shapeInFile()));
        return edits;
    }

    /// <summary>Says how a flag was read whose comma may have been meant as a decimal one.</summary>
    public IEnumerable<string> Notes(ParseResult parsed)
    {
        static string Heights(string lower, string upper) => $"two compartments, {lower} and {upper} high";
        var ofShelves = NumberFlags.CommaNote(parsed, _shelves, Heights, isOftenOne: false);
        return _rules.Select(flag => flag.Note(parsed)).Append(ofShelves).OfType<string>();
    }

    private static Option<string> Unit(string kind, IEnumerable<string> units) =>
        new Option<string>($"--{kind}-unit")
        {
            Description =
                $"With a table: the unit of {kind} of the flags and the result, to which columns are converted.",
        }.AcceptOnlyFromAmong([.. units]);

    /// <summary>A cone names its radii in its own way, so another shape takes the file's away.</summary>
    private IEnumerable<KeyEdit> EditsOfWall(ParseResult parsed, Shape inFile)
    {
        var shape = parsed.GetValue(_shape) ?? inFile;
        var isCone = shape == Shape.Cone;
        if (!isCone)
            parsed.Refuse([_topRadius], "goes only with a cone");
        if (shape != inFile)
            yield return KeyEdit.Of("container.shape", ResultWriter.Spelled(shape));
        string[] foreign =
            shape == inFile ? []
            : isCone ? ["radius", "diameter"]
            : ["bottomRadius", "topRadius"];
        foreach (var key in foreign)
            yield return new KeyEdit($"container.{key}", "null");
        if (parsed.GetValue(_radius) is { } radius)
            yield return KeyEdit.Of(isCone ? "container.bottomRadius" : "container.radius", radius);
        if (parsed.GetValue(_diameter) is { } diameter)
        {
            yield return isCone
                ? KeyEdit.Of("container.bottomRadius", diameter / 2)
                : KeyEdit.Of("container.diameter", diameter);
        }
        if (parsed.GetValue(_topRadius) is { } top)
            yield return KeyEdit.Of("container.topRadius", top);
    }

    private ProblemFrame Frame(ParseResult parsed, string path, ImmutableArray<double> shelves)
    {
        var shape = parsed.GetValue(_shape) ?? (parsed.GetValue(_topRadius) is null ? Shape.Cylinder : Shape.Cone);
        if (shape != Shape.Cone)
            parsed.Refuse([_topRadius], "goes only with a cone");
        if (parsed.GetValue(_diameter) is { } diameter)
        {
            parsed.Refuse([_radius], "does not go with --diameter; give one of them");
            Require.Positive(diameter, "diameter");
        }

        var radius = parsed.GetValue(_radius) ?? parsed.GetValue(_diameter) / 2;
        var rules = _rules.Aggregate(RuleSet.Defaults, (before, flag) => flag.Apply(parsed, before));
        var container = new ContainerPlan(shape, shelves, radius, parsed.GetValue(_topRadius))
        {
            Rules = rules,
            IsGivenByDiameter = parsed.Has(_diameter),
        }.Build();
        var objective = parsed.GetValue(_objective) ?? Aim.DefaultFor(container);
        return new ProblemFrame(Path.GetFileNameWithoutExtension(path), container, objective)
        {
            Rules = rules.Checked(shelves.Length),
            Units = new Units(parsed.GetValue(_lengthUnit), parsed.GetValue(_massUnit)),
        };
    }
}
