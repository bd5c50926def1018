using CBLP.Model;

namespace CBLP.Solver.Planning;

/// <summary>The good layouts of a job that really differ.</summary>
/// <param name="count">How many are wanted, with the best.</param>
internal sealed class Shortlist(int count)
{
    /// <summary>It keeps this many times as many, since one better layout may be too like several of them.</summary>
    private const int Reserve = 3;

    private List<Likeness> _kept = [];

    /// <summary>All but the best. It is the same array for as long as they are the same.</summary>
    public ImmutableArray<MeasuredLayout> Alternatives { get; private set; } = [];

    /// <summary>The loss that a layout has to beat to be of use.</summary>
    public double Bar { get; private set; }

    /// <param name="layout">One that is verified.</param>
    /// <param name="best">The incumbent, which it may be.</param>
    public void Offer(MeasuredLayout layout, MeasuredLayout best)
    {
        if (layout.Loss > Choices.WorstBeside(best))
            return;
        List<Likeness> known = [.. _kept, new Likeness(layout)];
        var first = known.Find(other => other.Layout == best) ?? new Likeness(best);
        var shown = Choices.Pick(first, known, count);
        _kept = [.. shown.Union(Choices.Pick(first, known, Reserve * count))];

        ImmutableArray<MeasuredLayout> alternatives = [.. shown.Skip(1).Select(other => other.Layout)];
        if (!alternatives.SequenceEqual(Alternatives))
            Alternatives = alternatives;
        var isComplete =
            shown.Count == count && (best.Problem.ShelfCount == 1 || shown.Skip(1).All(first.DiffersInPartition));
        Bar = isComplete ? shown[^1].Layout.Loss : Choices.WorstBeside(best);
    }
}
