using System.Xml.Linq;
using CBLP.Model;
using static CBLP.Formats.Report.Blocks;

namespace CBLP.Formats.Report;

/// <summary>The objects that are not placed, with a row for each type.</summary>
internal static class LeftOutSection
{
    /// <summary>The table of parts has the rest.</summary>
    private const int MostTypes = 100;

    /// <summary>Whether a problem that has no layout could be asked for the most that fits instead.</summary>
    public static bool CouldChoose(Problem problem) =>
        problem.Aim is { Chooses: false, KeepsPlaces: false }
        && double.IsFinite(problem.Container.Size)
        && problem.Objects.Length > 1
        && problem.Objects.Any(item => !item.IsRequired);

    /// <summary>Nothing where all are placed.</summary>
    public static XElement[] Draw(Subject subject)
    {
        var (whole, leftOut) = (subject.Result.Problem, subject.Layout.Layout.LeftOut);
        if (leftOut.IsEmpty)
            return [];

        var (hasMasses, hasWorths) = (subject.Basis.HasMasses, subject.Basis.HasWorths);
        (PartType Type, int[] Items)[] types =
        [
            .. PartType
                .AllOf(whole)
                .Select(type => (Type: type, Items: Array.FindAll(type.Items, item => leftOut.BinarySearch(item) >= 0)))
                .Where(type => type.Items.Length > 0),
        ];
        string Sum(int[] items, Func<LayoutObject, double> amountOf) =>
            Figures.Exact(items.Sum(item => amountOf(whole.Objects[item])));
        IEnumerable<string> Cells(string name, string size, string count, string mass, string worth) =>
            new[] { name, size, count, hasMasses ? mass : null, hasWorths ? worth : null }.OfType<string>();
        var table = Table(
            "left-out",
            Cells(
                "Name",
                Titled("Size", whole.Units.Length),
                "Left out",
                Titled("Their mass", whole.Units.Mass),
                "Their worth"
            ),
            types
                .Take(MostTypes)
                .Select(left =>
                    Cells(
                        left.Type.Name,
                        Figures.SizeOf(left.Type.Sample),
                        $"{left.Items.Length:N0} of {left.Type.Items.Length:N0}",
                        Sum(left.Items, item => item.Mass),
                        Sum(left.Items, item => item.Worth)
                    )
                )
        );
        var others = types.Length - MostTypes;
        var rest = others > 0 ? Note($"The table of parts has {others:N0} more.") : null;
        return [Section("Left out", table, rest).Set(("class", "long"))];
    }
}
