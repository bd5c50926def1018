namespace CBLP.Model.Rules;

/// <summary>Formula 14: an object stays inside the narrowest section along its height.</summary>
internal sealed class Containment : IRule
{
    public IEnumerable<Violation> Check(MeasuredLayout measured)
    {
        foreach (var (index, item) in measured.Problem.Objects.Index())
        {
            var excess = measured.Reach(index) - measured.Problem.Container.RoomFor(measured.Layout.Partition.ShelfOf[index], item.Height);
            if (excess > measured.RadialSlack)
                yield return Violation.Of("containment", $"{item.Id} crosses the wall by {excess:G3}");
        }
    }
}
