namespace CBLP.Model.Rules;

/// <summary>Formula 6: an object is no taller than its compartment.</summary>
internal sealed class CompartmentHeight : IRule
{
    public IEnumerable<Violation> Check(MeasuredLayout measured)
    {
        foreach (var (item, shelf) in measured.Problem.Objects.Zip(measured.Layout.Partition.ShelfOf))
        {
            var headroom = measured.Problem.Container.Shelves[shelf];
            if (item.Height > headroom + measured.HeightSlack)
                yield return Violation.Of("height", $"{item.Id} is {item.Height} tall, but compartment {shelf + 1} is {headroom}");
        }
    }
}
