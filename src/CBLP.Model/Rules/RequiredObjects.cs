using System.Diagnostics;

namespace CBLP.Model;

/// <summary>
/// A required object is placed. It has no check of its own, since the verifier does not even measure a layout that
/// leaves one out. It is a rule so that a conflict can name it.
/// </summary>
internal sealed class RequiredObjects()
    : ObjectKeyRule("required", new("required", item => item.IsRequired ? Revisions.Budgets : Revisions.First))
{
    public override IEnumerable<string> Statements(Problem problem, Wording words)
    {
        if (problem.Aim.Chooses && problem.Objects.Count(Binds) is > 0 and var required)
            yield return $"required: {required:N0} of the {problem.Objects.Length:N0} objects";
    }

    protected override string DemandOn(LayoutObject item, Wording words) => "has to be placed";

    protected override bool Binds(LayoutObject item) => item.IsRequired;

    protected override LayoutObject Freed(LayoutObject item) => item with { IsRequired = false };

    protected override double? MarginOf(MeasuredLayout measured, Spot spot) => null;

    protected override FormattableString Breach(MeasuredLayout measured, Spot spot, double excess) =>
        throw new UnreachableException();
}
