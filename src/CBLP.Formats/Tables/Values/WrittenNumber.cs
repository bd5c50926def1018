using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

/// <summary>A number as people write it, read once with a decimal point and once with a decimal comma.</summary>
/// <param name="WithPoint">Null if it cannot be read so.</param>
/// <param name="WithComma">Likewise.</param>
internal readonly partial record struct WrittenNumber(double? WithPoint, double? WithComma)
{
    private const int Longest = 60;

    /// <summary>A wider range is more likely to be two different things, such as a count and a size.</summary>
    private const double WidestRange = 1.5;

    private const string UnitPattern = """(?!(?:max|nom|typ|approx|dia|od|ø)\b)(?:\p{L}+(?:/\p{L}+)?\.?|''|["″”'′×])""";

    private static readonly SearchValues<char> Numerals = SearchValues.Create("0123456789¼½¾⅛⅜⅝⅞");

    /// <summary>What stands beside the digits, in the cell or in its number format.</summary>
    public string? Unit { get; init; }

    /// <summary>What <c>Ø12</c> or <c>R6</c> says that it is.</summary>
    public Role? Symbol { get; init; }

    /// <summary>How much larger it may be, by its tolerance or its range.</summary>
    public double Excess { get; init; }

    public bool IsFraction { get; init; }

    /// <summary>The words after the number and its unit.</summary>
    public string? Remark { get; init; }

    public bool HasUnknownUnit => Unit is not null && UnitNames.SizeOf(Unit) is null && !UnitNames.Counts(Unit);

    /// <summary>Good enough to tell what a column or a row is.</summary>
    public double Likely => WithPoint ?? WithComma ?? 0;

    /// <summary>The decimal mark that it shows its writer to use, if it does.</summary>
    public char? Mark =>
        WithPoint.HasValue == WithComma.HasValue ? null
        : WithPoint.HasValue ? '.'
        : ',';

    public WrittenNumber Doubled => this with { WithPoint = 2 * WithPoint, WithComma = 2 * WithComma };

    public bool IsAmbiguous => Mark is null && WithPoint != WithComma;

    public static bool IsOne(Cell cell) => cell.Number is not null || Of(cell) is not null;

    public static WrittenNumber? Of(Cell cell)
    {
        if (cell.Number is { } stored)
        {
            var (unit, divisor) = NumberFormats.UnitOf(cell.Marks.Format);
            return new WrittenNumber(stored / divisor, stored / divisor) { Unit = unit };
        }

        var text = cell.Text;
        return text.Length is 0 or > Longest ? null : Digits.Plain(text) ?? WithUnit(text) ?? Decorated(text);
    }

    /// <summary>In a column of numbers, where a remark may follow. Elsewhere "12 mm bolt" is a name.</summary>
    public static WrittenNumber? WithRemark(Cell cell)
    {
        var whole = Of(cell);
        if (whole is { HasUnknownUnit: false } || cell.Length is 0 or > Remarks.LongestCell)
            return whole;
        foreach (var (value, remark) in cell.Text.Any(char.IsNumber) ? Remarks.Cuts(cell.Text) : [])
        {
            if (Of(new Cell(value)) is { HasUnknownUnit: false } number)
                return number with { Remark = remark };
        }

        return whole;
    }

    /// <summary>Such as "12 mm", which whole columns have. It spares them the regular expression.</summary>
    private static WrittenNumber? WithUnit(ReadOnlySpan<char> text)
    {
        var end = text.LastIndexOfAnyInRange('0', '9') + 1;
        if (end == 0 || UnitNames.Exactly(text[end..].TrimStart(' ')) is not { } unit)
            return null;
        return Digits.Plain(text[..end]) is { } number ? number with { Unit = unit } : null;
    }

    private static WrittenNumber? Decorated(string text)
    {
        // East Asian keyboards type full-width digits.
        static char Narrow(char letter) => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter;
        if (text.AsSpan().ContainsAnyInRange('！', '～'))
            text = string.Concat(text.Select(Narrow));

        if (!text.AsSpan().ContainsAny(Numerals))
            return null;

        // An apostrophe or ="…" is how a spreadsheet is made to keep digits as text, and a star is a footnote's.
        text = text is ['=', '"', .. var quoted, '"'] ? quoted : text.TrimStart('\'').TrimEnd('*', '†');
        if (Parts().Match(text.Replace('−', '-')) is not { Success: true, Groups: var parts })
            return null;

        var read = parts["fraction"].Success
            ? Digits.Fraction(parts["whole"].Value, parts["fraction"].Value)
            : Digits.Grouped(parts["digits"].Value);
        var units = parts["unit"].Captures.Select(unit => UnitNames.Spelled(unit.Value) ?? unit.Value).ToList();
        if (read is not { } number || units.Distinct().Count() > 1 || ExcessOf(parts, number.Likely) is not { } excess)
            return null;
        return number with
        {
            Unit = units.FirstOrDefault(),
            Symbol =
                parts["diameter"].Success ? Role.Diameter
                : parts["radius"].Success ? Role.Radius
                : null,
            Excess = excess,
        };
    }

    private static double? ExcessOf(GroupCollection parts, double value)
    {
        double Number(string part) => double.Parse(parts[part].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        if (parts["upper"].Success)
            return Number("upper") > value && Number("upper") <= WidestRange * value ? Number("upper") - value : null;
        if (!parts["plus"].Success)
            return 0;
        var excess = parts["percent"].Success ? Math.Abs(value) * Number("plus") / 100 : Number("plus");
        return excess < Math.Abs(value) || value == 0 ? excess : null;
    }

    [GeneratedRegex(
        $$"""
            (?ix) \A (?: (?:[~≈≤]|<=?|ca\.?|approx\.?|about|max\.?) \s* )?
            (?: (?<diameter>[ø⌀∅φф]|dia\.?|od|d) \s*=?\s* | (?<radius>r) \s*=?\s* | (?<unit>[x×]) \s* )?
            (?: (?:(?<whole>[0-9]{1,4})[\s-]+)? (?<fraction>[0-9]{1,3}\s?[/⁄]\s?[0-9]{1,3})
              | (?:(?<whole>[0-9]{1,4})[\s-]*)? (?<fraction>[¼½¾⅛⅜⅝⅞])
              | (?<digits>[-+]?[0-9.,](?:[0-9.,'’\s]*[0-9])?\.?(?:e[-+]?[0-9]+)?) )
            (?: \s* (?<unit>{{UnitPattern}}) )??
            (?: \s* (?: (?:±|\+/?-) \s* (?<plus>[0-9]*[.,]?[0-9]+) \s* (?<percent>%)?
                      | \+ (?<plus>[0-9]*[.,]?[0-9]+) \s*/?\s* -[0-9]*[.,]?[0-9]+
                      | (?:[-–…]|\.\.\.?|to) \s* (?<upper>[0-9]*[.,]?[0-9]+) )
                (?: \s* (?<unit>{{UnitPattern}}) )? )?
            (?: \s* \(? (?: max|nom|typ|approx | (?<diameter>dia|od|ø) ) \.? \)? )?
            \z
            """
    )]
    private static partial Regex Parts();
}
