using System.CommandLine;
using CBLP.Formats;
using CBLP.Model;
using CBLP.Model.Containers;

namespace CBLP.Cli.Commands;

/// <summary>The flags that make a problem of a table, with no problem file.</summary>
internal sealed class FrameFlags
{
    private readonly Option<ImmutableArray<double>?> _shelves = Numbers(
            "--shelves",
            "400,350",
            "the compartments' heights from the bottom; by default one that holds all",
            1,
            Limits.MaxShelves
        ),
        _maxLoads = Numbers("--max-loads", "60,40", "the most mass on each shelf", 1, Limits.MaxShelves),
        _target = Numbers("--target", "X,Y[,Z]", "where the center of mass should be; on the axis by default", 2, 3),
        _tolerance = Numbers("--tolerance", "XY|X,Y[,Z]", "how far off it may be; any distance by default", 1, 3),
        _clearance = Numbers(
            "--clearance",
            "GAP[,WALL]",
            "the least gap between objects, and to the wall and the hub; one number is both",
            1,
            2
        );

    private readonly Option<double?> _radius = Number(
            "--radius",
            "the container's radius, at the bottom; an upper limit under the radius objective"
        ),
        _diameter = Number("--diameter", "the container's diameter, instead of its radius", "D"),
        _topRadius = Number("--top-radius", "a cone's radius at the top"),
        _hubRadius = Number("--hub-radius", "a central column to keep clear"),
        _radialTolerance = Number("--radial-tolerance", "how far off the center of mass may be in x and y together"),
        _maxTilt = Number("--max-tilt", "the most degrees between z and the principal axis nearest to it", "DEGREES");

    private readonly Option<Shape?> _shape = Values.Choice<Shape>(
        "--shape",
        "With a table: the container; a cylinder by default."
    );
    private readonly Option<Objective?> _objective = Values.Choice<Objective>(
        "--objective",
        "With a table: what to minimize; radius by default, or deviation for another shape."
    );

    private readonly Option<bool> _noMassOrder =
            new("--no-mass-order") { Description = "With a table: a shelf may carry more than the one below." },
        _allowEmpty = new("--allow-empty-shelves") { Description = "With a table: a shelf may have no object." };

    private readonly Option<string> _lengthUnit = Unit("length", Units.Meters.Keys),
        _massUnit = Unit("mass", Units.Kilograms.Keys);

    public Option[] All =>
        [
            _shelves,
            _shape,
            _radius,
            _diameter,
            _topRadius,
            _objective,
            _target,
            _tolerance,
            _radialTolerance,
            _maxTilt,
            _clearance,
            _hubRadius,
            _maxLoads,
            _noMassOrder,
            _allowEmpty,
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
            var option = fault.Place.Split('[', '.') switch
            {
                ["shelves", ..] => _shelves,
                ["maxLoads", ..] => _maxLoads,
                ["target", ..] => _target,
                ["tolerance", "radial"] => _radialTolerance,
                ["tolerance", ..] => _tolerance,
                ["maxTilt"] => _maxTilt,
                ["topRadius"] => _topRadius,
                ["hubRadius"] => _hubRadius,
                ["objective"] => _objective,
                ["wall" or "objects"] => parsed.GetValue(_clearance)?.Any(gap => gap is < 0 or > Limits.MaxMagnitude)
                    is true
                    ? _clearance
                    : null,
                _ => (Option)(parsed.Has(_diameter) ? _diameter : _radius),
            };
            throw new BadInputException(
                option?.Name ?? path,
                "",
                fault.Cause.Replace("balance.target.z", "as in --target X,Y,Z")
            );
        }
    }

    /// <summary>Says how a flag was read whose comma may have been meant as a decimal one.</summary>
    public IEnumerable<string> Notes(ParseResult parsed)
    {
        (Option<ImmutableArray<double>?> Flag, Func<string, string, string> Reading)[] pairs =
        [
            (_clearance, (gap, wall) => $"{gap} between objects and {wall} at the wall"),
            (_tolerance, (x, y) => $"{x} in x and {y} in y"),
            (_target, (x, y) => $"x = {x} and y = {y}"),
            (_shelves, (lower, upper) => $"two compartments, {lower} and {upper} high"),
            (_maxLoads, (lower, upper) => $"{lower} on the first shelf and {upper} on the second"),
        ];
        foreach (var (flag, reading) in pairs)
        {
            if (
                parsed.GetResult(flag)?.Tokens is not [{ Value: var text }]
                || text.Split(',') is not [var first, var second]
            )
            {
                continue;
            }

            var isGapOrTolerance = flag == _clearance || flag == _tolerance;
            var mayBeDecimal =
                !text.Contains('.') && second != "0" && (isGapOrTolerance || (second.Length == 1 && first != second));
            if (mayBeDecimal && second.All(char.IsAsciiDigit))
            {
                yield return $"{flag.Name} {text} is read as {reading(first, second)}; "
                    + $"for one number, write {first}.{second}";
            }
        }
    }

    private static Option<double?> Number(string name, string description, string placeholder = "R") =>
        Values.Parsed(name, placeholder, $"With a table: {description}.", "a number such as 12.5", text =>
            Quantities.Number(text, double.MinValue, double.MaxValue)
        );

    private static Option<ImmutableArray<double>?> Numbers(
        string name,
        string placeholder,
        string description,
        int least,
        int most
    ) =>
        Values.Parsed<ImmutableArray<double>>(
            name,
            placeholder,
            $"With a table: {description}.",
            $"{least} to {most} numbers with commas between, as in {placeholder}",
            text =>
                text.Split(',').Select(word => Quantities.Number(word, double.MinValue, double.MaxValue)).ToList()
                    is var numbers
                && !numbers.Contains(null)
                && numbers.Count >= least
                && numbers.Count <= most
                    ? [.. numbers.Select(number => number!.Value)]
                    : null
        );

    private static Option<string> Unit(string kind, IEnumerable<string> units) =>
        new Option<string>($"--{kind}-unit")
        {
            Description =
                $"With a table: the unit of {kind} of the flags and the result, to which columns are converted.",
        }.AcceptOnlyFromAmong([.. units]);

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
        var container = new ContainerPlan(shape, shelves, radius, parsed.GetValue(_topRadius)).Build(
            parsed.GetValue(_hubRadius) ?? 0,
            parsed.GetValue(_maxLoads) ?? [],
            new ContainerStructure()
        );
        var (target, tolerance, gaps) = (
            parsed.GetValue(_target) ?? [0, 0],
            parsed.GetValue(_tolerance) ?? [],
            parsed.GetValue(_clearance) ?? [0]
        );
        static double? At(ImmutableArray<double> numbers, int index) => index < numbers.Length ? numbers[index] : null;
        var balance = new Balance(
            target[0],
            target[1],
            At(target, 2),
            At(tolerance, 0),
            At(tolerance, 1) ?? At(tolerance, 0),
            At(tolerance, 2)
        )
        {
            ToleranceRadial = parsed.GetValue(_radialTolerance),
        };
        return new ProblemFrame(
            Path.GetFileNameWithoutExtension(path),
            container,
            parsed.GetValue(_objective) ?? Aim.DefaultFor(container),
            balance
        )
        {
            MassOrder = !parsed.GetValue(_noMassOrder),
            AllowEmptyShelves = parsed.GetValue(_allowEmpty),
            Clearance = new Clearance(gaps[0], gaps[^1]),
            MaxTilt = parsed.GetValue(_maxTilt),
            Units = new Units(parsed.GetValue(_lengthUnit), parsed.GetValue(_massUnit)),
        };
    }
}
