using System.CommandLine;
using CBLP.Formats;
using CBLP.Model;

namespace CBLP.Cli.Commands;

/// <summary>The flags that describe the object which <c>fit</c> counts.</summary>
internal sealed class ItemFlags
{
    private const string Forms = "a box such as 300x200 or 300x200x150, or a cylinder such as d66 or d66x115";

    private static readonly ImmutableArray<double> RightAngles = [0, 90];

    private readonly Option<Body?> _item = Values.Parsed(
        "--item",
        "300x200|d66",
        "The object: a box's length and width, or d and a cylinder's diameter. One more number is its height.",
        Forms,
        Parse
    );

    private readonly Option<double?> _mass = NumberFlags.One(
        "--mass",
        "its mass, for a limit on loads or on balance",
        "M"
    );

    private readonly Option<ImmutableArray<double>?> _angles = Values.Parsed(
        "--angles",
        "0,90|any",
        "The angles that a box may have, in degrees; right angles by default.",
        "angles with commas between, or \"any\"",
        text => text == "any" ? [] : NumberFlags.ListIn(text, Quantities.Number)
    );

    public ItemFlags() => _item.Required = true;

    public Option[] All => [_item, _mass, _angles];

    public string Name => _item.Name;

    /// <summary>Which of its values only stand in.</summary>
    public StandIns StandInsOf(ParseResult parsed) =>
        new(Masses: !parsed.Has(_mass), Heights: parsed.GetValue(_item)?.Height is null);

    /// <exception cref="BadInputException">A number is out of range, or one that the rules need is missing.</exception>
    public LayoutObject Read(ParseResult parsed, ProblemFrame frame)
    {
        var (length, width, given) = parsed.GetValue(_item).GetValueOrDefault();
        if (frame.BalancesOrLimitsMass && !parsed.Has(_mass))
            throw new BadInputException(_mass.Name, "", "is needed for a limit on loads, balance or tilt");
        if (given is null && (!frame.Container.IsUpright || frame.DependsOn(Needs.Heights)))
            throw new BadInputException(_item.Name, "", "needs a height here, as in 300x200x150 or d66x115");
        if (width is null)
            parsed.Refuse([_angles], "goes only with a box");

        var (height, mass) = (given ?? Math.Min(1, frame.Container.Shelves.Min()), parsed.GetValue(_mass) ?? 1);
        try
        {
            return width is { } across
                ? LayoutObject.Box("item", length, across, height, mass) with
                {
                    Angles = parsed.GetValue(_angles) ?? RightAngles,
                }
                : new LayoutObject("item", Require.Positive(length, "diameter") / 2, height, mass);
        }
        catch (InvalidProblemException fault)
        {
            throw fault.Place.Split('[')[0] switch
            {
                "mass" => new BadInputException(_mass.Name, "", fault.Cause),
                "angles" => new BadInputException(_angles.Name, "", fault.Cause),
                var size => new BadInputException(_item.Name, "", $"its {size} {fault.Cause}"),
            };
        }
    }

    private static Body? Parse(string text)
    {
        var isRound = text is ['d' or 'D' or 'Ø' or 'ø' or '⌀', ..];
        return (isRound, Quantities.Sizes(isRound ? text[1..] : text)) switch
        {
            (true, [var diameter]) => new(diameter, null, null),
            (true, [var diameter, var height]) => new(diameter, null, height),
            (false, [var length, var width]) => new(length, width, null),
            (false, [var length, var width, var height]) => new(length, width, height),
            _ => null,
        };
    }

    /// <summary>A cylinder has its diameter as its length, and no width.</summary>
    private readonly record struct Body(double Length, double? Width, double? Height);
}
