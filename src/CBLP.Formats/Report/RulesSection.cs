using System.Xml.Linq;
using CBLP.Model;
using static CBLP.Formats.Report.Blocks;

namespace CBLP.Formats.Report;

/// <summary>Each rule in force, where the layout comes nearest to breaking it.</summary>
internal sealed class RulesSection(Subject subject)
{
    private readonly Figures _figures = subject.Figures;

    public XElement Draw() =>
        Section(
            "Rules",
            Table(
                "rules",
                ["Rule", "Nearest at", "Required", "Actual", "Margin"],
                Verifier.Margins(subject.Layout).Where(IsWorthShowing).Concat(SizeLimit()).Select(Row)
            ),
            Note(
                "The layout keeps every rule. Each row shows the place with the least margin."
                    + (
                        LimitedDistance.Pairs.IsGivenIn(subject.Problem.Rules)
                            ? " Every limit on a distance has its own row."
                            : ""
                    )
            )
        );

    private bool IsWorthShowing(Margin margin) =>
        margin.Rule switch
        {
            "empty shelf" => subject.Problem.ShelfCount > 1,
            "height" => subject.Basis.HasHeights,
            _ => true,
        };

    /// <summary>Where the wall follows the layout, a given size limits it.</summary>
    private IEnumerable<Margin> SizeLimit()
    {
        var limit = subject.Problem.Container.Size;
        var isLimited = subject.Problem.HasOpenWall && double.IsFinite(limit);
        if (!isLimited || ContainerText.Across(subject.Problem.Container) is not var (name, factor))
            return [];
        var spare = Math.Max(0, factor * (limit - subject.Layout.ContainerSize));
        var required = Requirement.AtMost(name.ToLowerInvariant(), factor * limit);
        return [new Margin("size limit", "container", spare, Quantity.Width, required)];
    }

    private string[] Row(Margin margin)
    {
        var (rule, where, amount, quantity, required) = margin;
        if (required is null)
            return [rule, where, "as the parts list says", "as required", "kept"];
        var left =
            required is { IsUpper: true, Limit: 0 } ? "kept"
            : amount == 0 ? "at the limit"
            : _figures.Of(amount, quantity);
        return
        [
            rule,
            where,
            $"{required.Measure} {(required.IsUpper ? '≤' : '≥')} {_figures.Of(required.Limit, quantity)}",
            _figures.Of(required.IsUpper ? required.Limit - amount : required.Limit + amount, quantity),
            left,
        ];
    }
}
