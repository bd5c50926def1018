using System.Xml.Linq;
using CBLP.Model;
using static CBLP.Formats.Report.Blocks;

namespace CBLP.Formats.Report;

/// <summary>A <see cref="Comparison"/> as tables.</summary>
internal sealed class ChangeSections(Comparison comparison, Figures figures)
{
    /// <summary>The table that <c>cblp diff</c> writes has the rest.</summary>
    private const int MostParts = 1_000;

    public XElement Draw()
    {
        var changes = Section("What changed", Note($"{comparison.Summary}."), Parts(), Rules())
            .Set(("class", "changes"));
        return comparison.IsWhole
            ? Group("pair wide", changes, Section("Before and after", MassProperties()))
            : changes;
    }

    private XElement[] Parts()
    {
        if (comparison.Parts.IsEmpty)
            return [];

        var rows = comparison
            .Parts.Take(MostParts)
            .Select(part => new[] { part.Id, string.Join(", ", part.Kinds), comparison.Details(part) });
        var table = Table("changed", ["Part", "Change", "Details"], rows);
        return comparison.Parts.Length > MostParts
            ? [table, Note($"And {comparison.Parts.Length - MostParts:N0} more.")]
            : [table];
    }

    private XElement? Rules()
    {
        var rules = comparison.Rules.ToList();
        return rules.Count > 0 ? Table("changed", ["Rules that changed"], rules.Select(rule => new[] { rule }))
            : comparison.IsWhole ? Note("The container and the rules are the same.")
            : null;
    }

    private XElement MassProperties() =>
        Table(
            "properties",
            ["", "Before", "After"],
            comparison
                .MassProperties()
                .Select(row =>
                    new[]
                    {
                        Titled(row.Name, row.Quantity == Quantity.Angle ? "°" : figures.UnitOf(row.Quantity)),
                        Figures.Number(row.Before),
                        Figures.Number(row.After),
                    }
                )
        );
}
