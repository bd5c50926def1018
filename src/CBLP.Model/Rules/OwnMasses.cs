namespace CBLP.Model;

/// <summary>Where an object's mass is within it, and how well that mass is known.</summary>
internal sealed class OwnMasses : Setting
{
    public override ImmutableArray<ObjectKey> ObjectKeys { get; } =
    [
        new("centerOfMass", item => item.CenterOfMass == default ? Revisions.First : Revisions.Budgets)
        {
            Columns = ["cog-x", "cog-y", "cog-z"],
        },
        new("massMargin", item => item.MassMargin == 0 ? Revisions.First : Revisions.Budgets)
        {
            Columns = ["mass-margin"],
        },
    ];

    public override IEnumerable<string> Findings(MeasuredLayout measured, Wording words)
    {
        if (measured.CenterOfMassRange is not var (least, most))
            yield break;

        string Span(string axis, double from, double to) => $"{axis} {words.Number(from)} to {words.Number(to)}";
        string[] spans = [Span("x", least.X, most.X), Span("y", least.Y, most.Y), Span("z", least.Z, most.Z)];
        var box = words.WithUnit(string.Join(", ", spans), Quantity.Width);
        yield return $"with the mass margins, the center of mass is within {box}";

        var exceeded = CenterRange.Excesses(measured).Where(axis => axis.Excess > 0).Select(axis => axis.Name).ToList();
        if (exceeded.Count > 0)
            yield return $"that range leaves the tolerance in {string.Join(" and in ", exceeded)}";
    }
}
