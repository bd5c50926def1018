namespace CBLP.Model.Rules;

/// <summary>Formula 13: objects on one shelf do not overlap.</summary>
internal sealed class NoOverlap : IRule
{
    public IEnumerable<Violation> Check(MeasuredLayout measured)
    {
        var (objects, layout) = (measured.Problem.Objects, measured.Layout);
        foreach (var shelf in layout.Partition.Shelves())
        {
            var discs = Array.ConvertAll(shelf, item => new Disc(layout.X[item], layout.Y[item], objects[item].Radius));
            foreach (var (a, b) in NearPairs.Within(discs, gap: 0))
            {
                var depth = -discs[a].GapTo(discs[b]);
                if (depth > measured.RadialSlack)
                    yield return Violation.Of("overlap", $"{objects[shelf[a]].Id} and {objects[shelf[b]].Id} overlap by {depth:G3}");
            }
        }
    }
}
