namespace CBLP.Model;

/// <summary>
/// The ground that an object keeps clear. It has no check of its own, since the rules on overlap, the wall, the hub and
/// the zones measure their gaps from it.
/// </summary>
internal sealed class KeptClear()
    : ObjectKeyRule(
        "keep clear",
        new("keepClear", item => item.KeepClear.IsNone ? Revisions.First : Revisions.Budgets)
        {
            Columns = ["keep-clear", .. KeepClear.SideNames.Select(side => $"clear-{side}")],
        }
    )
{
    public override bool IsOfRoom => true;

    /// <summary>What a message on a gap adds, where the bodies themselves may well be apart.</summary>
    public static string Remark(params ReadOnlySpan<LayoutObject> objects)
    {
        foreach (var item in objects)
        {
            if (!item.KeepClear.IsNone)
                return ", counting the ground that is kept clear";
        }

        return "";
    }

    public static string Describe(KeepClear clear, Wording words)
    {
        var sides = KeepClear.SideNames.Zip(clear.Sides, (name, width) => (name, width > 0 ? width : default(double?)));
        return clear.IsEven ? $"{words.Length(clear.Front)} all around" : words.Given(Quantity.Width, sides);
    }

    public override double? LimitAt(Problem problem, int entry) => problem.Objects[entry].KeepClear.Widest;

    public override Problem Ease(Problem problem, int entry, double amount) =>
        With(problem, entry, item =>
            item with
            {
                KeepClear = item.KeepClear.Select(side => Math.Max(0, side - amount)),
            }
        );

    protected override string DemandOn(LayoutObject item, Wording words) =>
        $"keeps ground clear: {Describe(item.KeepClear, words)}";

    protected override bool Binds(LayoutObject item) => !item.KeepClear.IsNone;

    protected override LayoutObject Freed(LayoutObject item) => item with { KeepClear = default };

    protected override double? MarginOf(MeasuredLayout measured, Spot spot) => null;

    protected override FormattableString Breach(MeasuredLayout measured, Spot spot, double excess) =>
        throw new System.Diagnostics.UnreachableException();
}
