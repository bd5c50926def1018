using System.CommandLine;
using CBLP.Formats;
using CBLP.Formats.Json;
using CBLP.Model;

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

    private readonly WallFlags _wall = new();
    private readonly Option<Objective?> _objective = Values.Choice<Objective>(
        "--objective",
        "What to seek; by default the least radius, a box's least length, or for another shape the least deviation."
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
        [_shelves, .. _wall.All, _objective, .. _rules.Select(flag => flag.Option), _lengthUnit, _massUnit];

    /// <summary>Those that mean something for copies of one object, of which as many are placed as fit.</summary>
    public IEnumerable<Option> ForCopies =>
        All.Except([_objective])
            .Except(
                _rules
                    .Where(flag =>
                        ((ProblemKey[])[OrderedLoads.IsOn, NoEmptyShelf.IsWaived, LimitedHeat.Most]).Any(key =>
                            flag.Sets(key.Place)
                        )
                    )
                    .Select(flag => flag.Option)
            );

    /// <param name="parsed">The command line.</param>
    /// <param name="path">Where the objects are from.</param>
    /// <param name="readTable">Gives them.</param>
    /// <param name="objective">For a command that has no flag for it.</param>
    /// <exception cref="BadInputException">The flags do not go together.</exception>
    public Problem Around(
        ParseResult parsed,
        string path,
        Func<ProblemFrame, (IReadOnlyList<LayoutObject> Objects, Units Units)> readTable,
        Objective? objective = null
    )
    {
        try
        {
            return ProblemFrame.AroundTable(
                parsed.GetValue(_shelves),
                shelves => Frame(parsed, path, shelves, objective),
                readTable
            );
        }
        catch (InvalidProblemException fault)
        {
            var option = fault.Place.Split('[')[0] switch
            {
                var place when Array.Find(_rules, flag => flag.Sets(place)) is { } flag => flag.Option,
                "shelves" => _shelves,

                "objective" => _objective,
                "objects" => null,
                var key => _wall.At(parsed, key),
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
    /// <param name="file">The problem file.</param>
    /// <exception cref="BadInputException">The flags do not go together.</exception>
    public List<KeyEdit> Edits(ParseResult parsed, InputFile file)
    {
        List<KeyEdit> edits = [.. _wall.Edits(parsed, file), .. _rules.SelectMany(flag => flag.Edits(parsed))];
        if (parsed.GetValue(_shelves) is { } shelves)
            edits.Add(KeyEdit.Of("container.shelves", shelves));
        if (parsed.GetValue(_objective) is { } objective)
            edits.Add(KeyEdit.Of("objective", ResultWriter.Spelled(objective)));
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
                $"With no problem file: the unit of {kind} of the flags and the result. A table is converted to it.",
        }.AcceptOnlyFromAmong([.. units]);

    private ProblemFrame Frame(ParseResult parsed, string path, ImmutableArray<double> shelves, Objective? given)
    {
        var plan = _wall.Plan(parsed, shelves);
        var rules = _rules.Aggregate(RuleSet.Defaults, (before, flag) => flag.Apply(parsed, before));
        var container = (plan with { Rules = rules }).Build();
        var objective = given ?? parsed.GetValue(_objective) ?? Aim.DefaultFor(container);
        return new ProblemFrame(Path.GetFileNameWithoutExtension(path), container, objective)
        {
            Rules = rules.Checked(shelves.Length),
            Units = new Units(parsed.GetValue(_lengthUnit), parsed.GetValue(_massUnit)),
        };
    }
}
