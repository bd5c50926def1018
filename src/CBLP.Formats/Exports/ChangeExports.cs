using CBLP.Formats.Report;
using CBLP.Model;

namespace CBLP.Formats.Exports;

/// <summary>The kinds of file that say how a result differs from its <see cref="Result.Earlier"/>.</summary>
internal static class ChangeExports
{
    public const string Extensions = ".html, .csv";

    private static readonly object[] Titles =
    [
        "kind",
        "name",
        "change",
        "details",
        "before",
        "after",
        "oldShelf",
        "oldX",
        "oldY",
        "oldAngle",
        "shelf",
        "x",
        "y",
        "angle",
        "distance",
    ];

    /// <summary>Null if the extension is none of them.</summary>
    public static Action<Stream, Result>? Find(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".html" => ReportPage.WriteChanges,
            ".csv" => (stream, result) => PlacementTable.WriteCsv(stream, Rows(Comparison.Of(result)!)),
            _ => null,
        };

    /// <summary>A row for each part and each rule that changed, and for each mass property.</summary>
    private static IEnumerable<object?[]> Rows(Comparison comparison)
    {
        static object?[] Padded(params object?[] cells) => [.. cells, .. new object?[Titles.Length - cells.Length]];

        yield return Titles;
        Placement[] placements = [.. comparison.Layout.Placements];
        foreach (var part in comparison.Parts)
        {
            var (was, now) = (part.Place, part.Item is { } item ? placements[item] : null);
            yield return
            [
                "part",
                part.Id,
                string.Join(", ", part.Kinds),
                comparison.Details(part),
                null,
                null,
                was?.ShelfNumber,
                was?.X,
                was?.Y,
                part.Before?.HasAngle == true ? was!.Angle : null,
                now?.Shelf,
                now?.Center.X,
                now?.Center.Y,
                now?.Angle,
                part.Move?.Distance,
            ];
        }

        foreach (var rule in comparison.Rules)
            yield return Padded("rule", rule.Split(": ")[0], "changed", rule.Split(": ", 2)[1]);
        foreach (var (name, quantity, before, after) in comparison.MassProperties())
            yield return Padded("property", name, null, comparison.Words.Units.Of(quantity), before, after);
    }
}
