using System.Text.RegularExpressions;
using CBLP.Formats.Tables.Readings;

namespace CBLP.Formats.Tables.Values;

internal enum Shape
{
    Box,
    Cylinder,

    /// <summary>It takes the room of a cylinder that is as high as it is wide.</summary>
    Sphere,
}

/// <summary>The words for an object's shape, and for its measures in a title or beside a number.</summary>
internal static partial class ShapeNames
{
    private static readonly Dictionary<string, Side> Sides = WordLists.Meanings("side", Enum.Parse<Side>);
    private static readonly Dictionary<string, Shape> Shapes = WordLists.Meanings("shape", Enum.Parse<Shape>);

    public static Side? SideOf(string word) => Sides.TryGetValue(word, out var side) ? side : null;

    /// <summary>A remark may follow, as in "Cylinder (hollow)". One that lies has no shape of these.</summary>
    public static Shape? Of(string text) =>
        Shapes.TryGetValue(text.Split('(', ',')[0].TrimEnd('.', ' '), out var shape) && !Lying().IsMatch(text)
            ? shape
            : null;

    [GeneratedRegex(@"(?i)\b(lying|lies|laid|horizontal|on (its |the )?side\b|[xy].axis|(along|axis) [xy]\b|lieg|леж)")]
    public static partial Regex Lying();
}
