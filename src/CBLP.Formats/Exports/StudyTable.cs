using System.Text;
using CBLP.Formats.Json;
using CBLP.Model;

namespace CBLP.Formats.Exports;

/// <summary>A row for each case of a study.</summary>
internal static class StudyTable
{
    public static void Write(Stream stream, Result result)
    {
        var rows = Rows(result).ToList();
        var isAscii = rows.SelectMany(row => row.OfType<string>()).All(text => Ascii.IsValid(text));
        PlacementTable.WriteCsv(stream, rows, marksEncoding: !isAscii);
    }

    private static IEnumerable<object?[]> Rows(Result result)
    {
        var seeksMost = result.Cases.Any(found => found.Problem.Aim.IsMaximized);
        var chooses = result.Cases.Any(found => found.Problem.Aim.Chooses);
        static object?[] If(bool isWanted, object?[] cells) => isWanted ? cells : [];
        yield return
        [
            .. result.Study!.Keys,
            "status",
            "value",
            "lowerBound",
            "containerRadius",
            "centerX",
            "centerY",
            "centerZ",
            "reason",
            .. If(seeksMost, ["upperBound"]),
            .. If(chooses, ["placed", "leftOut"]),
        ];
        foreach (var (given, found) in result.Study.Cases.Zip(result.Cases))
        {
            var best = found.Best;
            yield return
            [
                .. given.Values.Select(value => Quantities.Number(value) ?? (object)value),
                ResultWriter.Spelled(found.Status),
                best?.Value,
                found.LowerBound,
                best?.ContainerRadius,
                best?.CenterOfMass.X,
                best?.CenterOfMass.Y,
                best?.CenterOfMass.Z,
                found.Reason,
                .. If(seeksMost, [found.UpperBound]),
                .. If(chooses, [best?.Layout.X.Length, best?.Layout.LeftOut.Length]),
            ];
        }
    }
}
