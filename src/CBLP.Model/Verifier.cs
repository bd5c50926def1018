namespace CBLP.Model;

/// <summary>The one judge of layouts: nothing is stored or shown that it has not passed.</summary>
public static class Verifier
{
    /// <summary>The broken rules, found lazily: a hopeless layout can break billions.</summary>
    public static IEnumerable<Violation> Check(Problem problem, Layout layout) =>
        Malformation(problem, layout) is { } fault ? [fault] : Check(new MeasuredLayout(problem, layout));

    /// <summary>The layout with its measures if it is valid, and otherwise null.</summary>
    public static MeasuredLayout? Accept(Problem problem, Layout layout)
    {
        if (Malformation(problem, layout) is not null)
            return null;
        var measured = new MeasuredLayout(problem, layout);
        return Check(measured).Any() ? null : measured;
    }

    /// <summary>How near a valid layout comes to breaking each rule that its problem uses.</summary>
    internal static IEnumerable<Margin> Margins(MeasuredLayout measured) =>
        Catalog.Rules.SelectMany(rule => rule.Margins(measured));

    private static IEnumerable<Violation> Check(MeasuredLayout measured) =>
        Catalog.Rules.SelectMany(rule => rule.Check(measured));

    // Every comparison with NaN is false, so the rules themselves would let it through.
    private static Violation? Malformation(Problem problem, Layout layout)
    {
        if (!layout.IsOf(problem))
            return new Violation("placements", "the layout has another number of objects or shelves than the problem");
        foreach (
            var item in layout
                .LeftOut.Select(item => problem.Objects[item])
                .Where(item => Worths.MustPlace(problem, item))
        )
        {
            return new Violation("placements", $"{item.Id} is left out, but has to be placed");
        }

        var placed = problem.ObjectsBut(layout.LeftOut);
        for (var item = 0; item < layout.X.Length; item++)
        {
            if (!double.IsFinite(layout.X[item] * layout.X[item] + layout.Y[item] * layout.Y[item]))
                return new Violation("placements", $"{placed[item].Id} has no finite position");
            if (!double.IsFinite(layout.AngleOf(item)))
                return new Violation("placements", $"{placed[item].Id} has no finite angle");
        }

        return null;
    }
}
