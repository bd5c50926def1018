using System.CommandLine;
using System.Diagnostics;
using CBLP.Formats.Json;
using CBLP.Model;

namespace CBLP.Cli.Commands;

/// <summary>The option that a rule's <see cref="Flag"/> describes.</summary>
internal sealed class RuleFlag(Flag flag)
{
    public Option Option { get; } =
        flag.Keys switch
        {
            [SwitchKey] => new Option<bool>(flag.Name) { Description = NumberFlags.Described(flag.Help) },
            [NumberKey] => NumberFlags.One(flag.Name, flag.Help, flag.Placeholder),
            [ShelfLimitsKey] => NumberFlags.ShelfLimits(flag.Name, flag.Placeholder, flag.Help),
            [NumberKey, ..] => NumberFlags.Several(
                flag.Name,
                flag.Placeholder,
                flag.Help,
                flag.FewestNumbers,
                flag.Keys.Length
            ),
            _ => throw new UnreachableException($"{flag.Name} sets keys of a kind that no flag can."),
        };

    /// <summary>Whether a fault at this place is one of its value.</summary>
    public bool Sets(string place) => flag.Keys.Any(key => key.Place == place.Split('[')[0]);

    public string? Note(ParseResult parsed) =>
        flag.MeaningOfTwo is { } meaning ? NumberFlags.CommaNote(parsed, Option, meaning, flag.OneSetsTwo) : null;

    public RuleSet Apply(ParseResult parsed, RuleSet rules)
    {
        if (!parsed.Has(Option))
            return rules;
        return (flag.Keys, Option) switch
        {
            ([SwitchKey key], Option<bool> isTurned) => rules.With(key, parsed.GetValue(isTurned) != key.Default),
            ([NumberKey key], Option<double?> number) => rules.With(key, parsed.GetValue(number)),
            ([ShelfLimitsKey key], _) => rules.With(key, Numbers(parsed)),
            _ => rules.With(flag.Keys.Cast<NumberKey>(), Numbers(parsed).Select(number => (double?)number)),
        };
    }

    /// <summary>What it changes in a problem file.</summary>
    public IEnumerable<KeyEdit> Edits(ParseResult parsed)
    {
        if (!parsed.Has(Option))
            return [];
        return (flag.Keys, Option) switch
        {
            ([SwitchKey key], Option<bool> isTurned) =>
            [
                KeyEdit.Of(key.Path, parsed.GetValue(isTurned) != key.Default),
            ],
            ([NumberKey key], Option<double?> number) => [KeyEdit.Of(key.Path, parsed.GetValue(number))],
            ([ShelfLimitsKey key], _) =>
            [
                KeyEdit.Of(key.Path, Numbers(parsed).Select(limit => double.IsFinite(limit) ? limit : (double?)null)),
            ],
            _ => flag.Keys.Zip(Numbers(parsed), (key, number) => KeyEdit.Of(key.Path, number)),
        };
    }

    private ImmutableArray<double> Numbers(ParseResult parsed)
    {
        var numbers = parsed.GetValue((Option<ImmutableArray<double>?>)Option).GetValueOrDefault();
        return flag.OneSetsTwo && numbers is [var only] ? [only, only] : numbers;
    }
}
