using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Grids;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

/// <summary>A cell with an object's measures together, such as <c>120 x 80 x 40</c> or <c>Ø50 x 100</c>.</summary>
/// <param name="Numbers">Up to three. A unit after one of them is also that of the plain ones before it.</param>
/// <param name="Labels">For each, what the cell calls it, as in <c>40H</c>.</param>
internal sealed partial record DimensionCell(WrittenNumber[] Numbers, Side?[] Labels)
{
    public bool IsRound => Array.Exists(Labels, label => label is Side.Diameter or Side.Radius);

    /// <summary>Whether it has a height too. Two plain numbers may as well be a cable's cores and their area.</summary>
    public bool IsSolid => Labels.Count(label => label != Side.Bore) == (IsRound ? 2 : 3);

    public bool IsLabeled => Array.Exists(Labels, label => label is not null);

    private bool HasUnknownUnit => Array.Exists(Numbers, number => number.HasUnknownUnit);

    private DimensionCell? IfSized => Numbers.Length > 1 || IsRound ? this : null;

    private DimensionCell? IfAllLabeled => Labels.Contains(null) ? null : this;

    /// <returns>Null for any other cell, and for one number that is not marked as a diameter or a radius.</returns>
    public static DimensionCell? Of(Cell cell)
    {
        if (cell.Length is 0 or > Remarks.LongestCell)
            return null;
        var text = cell.Text.TrimEnd('*');
        if (text.Split(' ', 2) is [var word, var rest] && ShapeNames.Of(word.TrimEnd(':')) is not null)
            text = $"{rest} ({word.TrimEnd(':', ',')})";
        var whole = Split(text);
        if (whole is { HasUnknownUnit: false })
            return whole.IfSized;
        foreach (var (value, remark) in Remarks.Cuts(text))
        {
            if (Split(value) is { HasUnknownUnit: false } read)
                return read.With(remark).IfSized;
        }

        return whole?.IfSized;
    }

    /// <summary>What each number gives; null for a bore.</summary>
    /// <param name="orders">Those that the column's title states, such as W x D x H.</param>
    /// <returns>Null if they make neither a box nor a cylinder.</returns>
    public Role?[]? Roles(IReadOnlyList<Side[]> orders)
    {
        var stated = IsLabeled ? null : orders.FirstOrDefault(order => order.Length == Labels.Length);
        var sides = stated ?? LabelsFilledIn();
        return CylinderRoles(sides) ?? BoxRoles(sides);
    }

    /// <summary>Signs of multiplication part the numbers, or else their labels do.</summary>
    private static DimensionCell? Split(string text)
    {
        var (numbers, order) = WithoutOrder(text);
        numbers = UnitInBrackets().Replace(numbers, "$1");
        return Read(Times().Split(numbers), order)
            ?? Read(BeforeLabel().Split(numbers), order)?.IfAllLabeled
            ?? Read(AfterLabel().Split(numbers), order)?.IfAllLabeled;
    }

    private static DimensionCell? Read(string[] parts, Side?[]? order)
    {
        if (parts.Length > 3 || (order is not null && order.Length != parts.Length))
            return null;
        var read = new DimensionCell(new WrittenNumber[parts.Length], new Side?[parts.Length]);
        string? unit = null;
        for (var at = parts.Length - 1; at >= 0; at--)
        {
            var (text, label) = WithoutLabel(parts[at].Trim());
            if (WrittenNumber.Of(new Cell(text)) is not { } number)
                return null;
            unit = number.Unit ?? unit;
            read.Numbers[at] = number with { Unit = unit, Symbol = null };
            read.Labels[at] = number.Symbol switch
            {
                Role.Diameter => Side.Diameter,
                Role.Radius => Side.Radius,
                _ => label ?? order?[at],
            };
        }

        // Of two diameters, as of a ring or a cone, only the larger takes room.
        var diameters = Enumerable.Range(0, parts.Length).Where(at => read.Labels[at] == Side.Diameter);
        if (parts.Length == 3 && diameters.Count() == 2)
            read.Labels[diameters.MinBy(at => read.Numbers[at].Likely)] = Side.Bore;
        return read;
    }

    private static Role?[]? CylinderRoles(Side[] sides)
    {
        var across = Array.FindIndex(sides, side => side is Side.Diameter or Side.Radius);
        if (across < 0 && !sides.Contains(Side.Width))
            across = Array.IndexOf(sides, Side.DepthOrDiameter);
        var roles = Array.ConvertAll(sides, side => side == Side.Bore ? (Role?)null : Role.Height);
        var diameters = sides.Count(side => side is Side.Diameter or Side.Radius);
        if (across < 0 || diameters > 1 || roles.Count(role => role is not null) > 2)
            return null;
        roles[across] = sides[across] == Side.Radius ? Role.Radius : Role.Diameter;
        return roles;
    }

    private static Role?[]? BoxRoles(Side[] sides)
    {
        int[] ranked = [.. Enumerable.Range(0, sides.Length).OrderBy(at => sides[at])];
        var isRepeated = sides.Distinct().Count() < sides.Length;
        if (sides[ranked[1]] >= Side.Height || sides[ranked[^1]] > Side.Height || isRepeated)
            return null;
        var roles = Array.ConvertAll(sides, _ => (Role?)Role.Height);
        roles[ranked[0]] = Role.Length;
        roles[ranked[1]] = Role.Width;
        return roles;
    }

    /// <summary>Data sheets put the order after the numbers: <c>40 x 120 x 80 mm (H x W x D)</c>.</summary>
    private static (string Text, Side?[]? Order) WithoutOrder(string text)
    {
        if (char.IsDigit(text.LastOrDefault()) || Order().Match(text) is not { Success: true } order)
            return (text, null);
        Side?[] sides = [.. order.Groups["side"].Captures.Select(letter => ShapeNames.SideOf(letter.Value))];
        return sides.Contains(null) ? (text, null) : (text[..order.Index].TrimEnd(), sides);
    }

    private static (string Text, Side? Label) WithoutLabel(string part)
    {
        var (first, last) = (FirstWord().Match(part), LastWord().Match(part));
        if (ShapeNames.SideOf(first.Groups[1].Value) is { } before)
            return (part[first.Length..], before);
        return ShapeNames.SideOf(last.Groups[1].Value) is { } after ? (part[..last.Index], after) : (part, null);
    }

    /// <summary>A remark that names the shape says what the numbers are.</summary>
    private DimensionCell With(string remark) =>
        (ShapeNames.Of(remark), Numbers, Labels) switch
        {
            (Shape.Sphere, [var size], [Side.Radius]) => new([size, size.Doubled], [Side.Radius, Side.Height]),
            (Shape.Sphere, [var size], _) => new([size, size], [Side.Diameter, Side.Height]),
            (Shape.Cylinder, _, [null, null]) => new(Numbers, [Side.Diameter, Side.Height]),
            (Shape.Box, [var side], [null]) when remark is "cube" or "Cube" => new([side, side, side], new Side?[3]),
            ({ } shape, _, _) when shape == (IsRound ? Shape.Cylinder : Shape.Box) => this,
            _ => new([Numbers[0] with { Remark = remark }, .. Numbers[1..]], Labels),
        };

    /// <summary>The numbers with no label are the length, the width and the height that no other gives.</summary>
    private Side[] LabelsFilledIn()
    {
        Side[] usual = [Side.Length, Side.Width, Side.Height];
        var rest = new Queue<Side>(usual.Where(side => !Labels.Contains(side)));
        return Array.ConvertAll(Labels, label => label ?? rest.Dequeue());
    }

    /// <summary>With the Cyrillic letter that looks like an x, but not the x of "max" or "approx".</summary>
    [GeneratedRegex(@"(?i)(?<!ma|appro)x|[×✕*х]|\bby\b|/(?=\s?[ø⌀])")]
    private static partial Regex Times();

    [GeneratedRegex(@"(?<=[^\s=:])[\s,;/]+(?=[\p{L}⌀]+[.:=\s]*\.?[0-9])")]
    private static partial Regex BeforeLabel();

    [GeneratedRegex(@"(?<=[\p{L})])[\s,;/]+(?=[0-9])|[,;]\s+")]
    private static partial Regex AfterLabel();

    [GeneratedRegex(@"(,?\s*\(|,?\s+)(?<side>[\p{L}-[xXх]]+)(\s*[xX×✕*х/]\s*(?<side>[\p{L}-[xXх]]+)){1,2}\)?\z")]
    private static partial Regex Order();

    [GeneratedRegex(@"[(\[](\p{L}+)[)\]]\z|(?<=[cm]m)[³3]\z")]
    private static partial Regex UnitInBrackets();

    [GeneratedRegex(@"\A(\p{L}+)[.:=\s]*?(?=\s?\.?[0-9])")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"\(?(\p{L}+)\)?\z")]
    private static partial Regex LastWord();
}
