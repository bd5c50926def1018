using System.Xml.Linq;
using CBLP.Model;
using static CBLP.Formats.Markup;
using static CBLP.Formats.Report.Blocks;

namespace CBLP.Formats.Report;

/// <summary>What each shelf holds of a budget, such as its load.</summary>
internal static class BudgetSections
{
    /// <summary>One for each budget that a shelf or an object has something of.</summary>
    public static IEnumerable<XElement> Draw(Subject subject) =>
        Catalog
            .Rules.OfType<BudgetRule>()
            .Select(rule => rule.BudgetOf(subject.Problem))
            .Where(budget => IsKnown(budget, subject.Basis))
            .Select(budget => Sums(subject, budget));

    private static bool IsKnown(ShelfBudget budget, Basis basis) =>
        budget.IsOfMass
            ? basis is { HasMasses: true, IsBundle: false }
            : budget.Total > 0 || budget.Limits.Any(double.IsFinite);

    /// <summary>A bar for each shelf, against its limit.</summary>
    private static XElement Sums(Subject subject, ShelfBudget budget)
    {
        var sums = new double[budget.Limits.Length];
        foreach (var (item, shelf) in subject.Layout.Layout.Partition.ShelfOf.Index())
            sums[shelf] += budget.Amounts[item];
        double[] limits = [.. budget.Limits.Where(double.IsFinite)];
        var most = sums.Concat(limits).Append(double.Epsilon).Max();
        XElement Bar(string kind, double amount) =>
            Tag("i", ("class", kind), ("style", $"width: {100 * amount / most:F1}%"));
        string Shown(double amount) => subject.Figures.Of(amount, budget.IsOfMass ? Quantity.Mass : Quantity.Number);
        object[] Row(double sum, int shelf) =>
            double.IsFinite(budget.Limits[shelf])
                ?
                [
                    shelf + 1,
                    Group("bar", Bar("limit", budget.Limits[shelf]), Bar("load", sum)),
                    $"{Figures.Number(sum)} of {Shown(budget.Limits[shelf])}",
                ]
                : [shelf + 1, Group("bar", Bar("load", sum)), Shown(sum)];
        var name = char.ToUpperInvariant(budget.Name[0]) + budget.Name[1..];
        return Section(
            budget.IsOfMass ? "Loads" : name,
            Table("loads", ["Shelf", "", limits.Length == 0 ? name : $"{name} and limit"], sums.Select(Row).Reverse())
        );
    }
}
