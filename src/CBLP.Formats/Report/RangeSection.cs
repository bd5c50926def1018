using System.Xml.Linq;
using CBLP.Model;
using static CBLP.Formats.Report.Blocks;

namespace CBLP.Formats.Report;

/// <summary>Where the center of mass can be with the mass margins, against its tolerances.</summary>
internal static class RangeSection
{
    /// <summary>Nothing where no object has a margin.</summary>
    public static XElement[] Draw(Subject subject)
    {
        if (subject.Layout.CenterOfMassRange is not var (least, most))
            return [];

        var (figures, center) = (subject.Figures, subject.Layout.CenterOfMass);
        string[] Span(string axis, params double[] coordinates) => [axis, .. coordinates.Select(figures.Coordinate)];
        string[][] tolerances =
        [
            .. CenterRange
                .Excesses(subject.Layout)
                .Select(axis =>
                    new[]
                    {
                        axis.Name,
                        figures.Length(axis.Tolerance),
                        figures.Length(axis.Offset),
                        axis.Excess > 0 ? $"over by {figures.Length(axis.Excess)}" : "kept",
                    }
                ),
        ];
        var section = Section(
            "Center of mass with the margins",
            Table(
                "range",
                [figures.UnitOf(Quantity.Width) ?? "", "Least", "Nominal", "Most"],
                [
                    Span("x", least.X, center.X, most.X),
                    Span("y", least.Y, center.Y, most.Y),
                    Span("z", least.Z, center.Z, most.Z),
                ]
            ),
            tolerances.Length > 0
                ? Table("range", ["In", "Tolerance", "Off by up to", "Worst case"], tolerances)
                : null,
            Note("Each mass may be anywhere within its margin. The rules hold for the nominal masses.")
        );
        return [section];
    }
}
