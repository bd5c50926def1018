using System.Text.RegularExpressions;

namespace CBLP.Formats.Tables.Values;

internal enum Shape
{
    Box,
    Cylinder,

    /// <summary>It takes the room of a cylinder that is as high as it is wide.</summary>
    Sphere,
}

/// <summary>The words for an object's shape.</summary>
internal static partial class ShapeNames
{
    private static readonly Dictionary<string, Shape> Shapes = WordLists.Meanings("shape", Enum.Parse<Shape>);

    /// <summary>A remark may follow, as in "Cylinder (hollow)". One that lies has no shape of these.</summary>
    public static Shape? Of(string text) =>
        Shapes.TryGetValue(text.Split('(', ',')[0].TrimEnd('.', ' '), out var shape) && !Lying().IsMatch(text)
            ? shape
            : null;

    [GeneratedRegex(
        @"\b(lying|lies|horizontal(ly)?|on (its )?side|[xy][- ]axis|(along|axis) [xy]|liegend|лежа)\b",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Lying();
}
