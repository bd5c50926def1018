namespace CBLP.Solver.Partitions;

/// <summary>
/// What a broken rule weighs beside the aim, as partitions are annealed. Under tight limits the admissible ones are
/// islands, and a high price keeps the walk on the first that it meets. So the price may oscillate: it falls while the
/// partition is admissible and rises while it is not, and starts again from the bottom where even the top has not helped.
/// </summary>
/// <param name="objects">How many there are.</param>
/// <param name="oscillates">If not, the price stays as it starts.</param>
internal sealed class ViolationPrice(int objects, bool oscillates)
{
    private const double First = 10,
        Least = 0.1,
        Most = 100;

    /// <summary>It rises by a factor of e in this many moves for each object, and falls this many times as fast.</summary>
    private const double MovesPerObject = 60,
        FallSpeed = 4;

    private readonly double _rise = oscillates ? Math.Exp(1 / (MovesPerObject * objects)) : 1;
    private readonly double _fall = oscillates ? Math.Exp(-FallSpeed / (MovesPerObject * objects)) : 1;

    public double Value { get; private set; } = First;

    public void AfterMove(bool isAdmissible)
    {
        var next = Value * (isAdmissible ? _fall : _rise);
        Value = next > Most ? Least : double.MaxNative(next, Least);
    }
}
