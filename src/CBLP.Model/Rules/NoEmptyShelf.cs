namespace CBLP.Model.Rules;

/// <summary>Formula 2.</summary>
internal sealed class NoEmptyShelf : IRule
{
    public IEnumerable<Violation> Check(MeasuredLayout measured) =>
        Enumerable.Range(0, measured.Problem.ShelfCount)
            .Except(measured.Layout.Partition.ShelfOf)
            .Select(shelf => Violation.Of("empty shelf", $"shelf {shelf + 1} is empty"));
}
