using CBLP.Solver.Numerics;

namespace CBLP.Tests.Solver.Numerics;

public sealed class FirstFitTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    [InlineData(77)]
    public void It_finds_what_a_scan_of_the_list_finds(int count)
    {
        var rng = new Rng(1);
        double[] lengths = [.. Enumerable.Range(0, count).Select(_ => rng.Between(1, 9))];
        var tree = new FirstFit(lengths);
        for (var round = 0; round < 4 * count; round++)
        {
            var (start, gap) = (rng.Below(count + 1), rng.Between(0, 10));
            var first = Array.FindIndex(lengths, start, length => length <= gap);
            Assert.Equal(first, tree.Find(start, gap));
            if (first < 0)
                continue;
            tree.Remove(first);
            lengths[first] = double.PositiveInfinity;
        }
    }
}
