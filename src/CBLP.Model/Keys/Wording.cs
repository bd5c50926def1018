namespace CBLP.Model;

/// <summary>How a report or a terminal writes a problem's values, so that each rule can say itself in either.</summary>
/// <param name="Units">The problem's.</param>
/// <param name="Number">Writes one.</param>
/// <param name="Separator">Stands between several.</param>
internal sealed record Wording(Units Units, Func<double, string> Number, string Separator)
{
    public const string None = "none (default)";

    /// <summary>A longer list is cut.</summary>
    public int MostListed { get; init; } = int.MaxValue;

    /// <summary>Writes an object's id.</summary>
    public Func<string, string> Id { get; init; } = id => id;

    public static string Marked(string text, bool isDefault) => isDefault ? $"{text} (default)" : text;

    public string WithUnit(string figures, Quantity quantity) =>
        Units.Of(quantity) is { } unit ? $"{figures} {unit}" : figures;

    public string Amount(double value, Quantity quantity) => WithUnit(Number(value), quantity);

    public string Length(double value) => Amount(value, Quantity.Width);

    public string Sides(double length, double width) => $"{Number(length)} × {Length(width)}";

    /// <summary>An infinite value is a limit that is absent.</summary>
    public string Listed(IReadOnlyCollection<double> values, Quantity quantity = Quantity.Number)
    {
        string Shown(double value) => double.IsPositiveInfinity(value) ? "none" : Number(value);
        var shown = string.Join(Separator, values.Take(MostListed).Select(Shown));
        return WithUnit(values.Count > MostListed ? $"{shown}{Separator}…" : shown, quantity);
    }

    /// <summary>Each with its unit, and "free" for one that is absent.</summary>
    public string Each(Quantity quantity, params IEnumerable<(string Name, double? Value)> axes)
    {
        string Shown(double? value) => value is { } given ? Amount(given, quantity) : "free";
        return string.Join(Separator, axes.Select(axis => $"{axis.Name} {Shown(axis.Value)}"));
    }

    /// <summary>Only those that are given, and then their unit.</summary>
    public string Given(Quantity quantity, params IEnumerable<(string Name, double? Value)> axes)
    {
        var given = axes.Where(axis => axis.Value is not null)
            .Select(axis => $"{axis.Name} {Number(axis.Value!.Value)}");
        return WithUnit(string.Join(Separator, given), quantity);
    }
}
