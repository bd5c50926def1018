namespace CBLP.Solver.Work;

/// <summary>The search's estimate of an arrangement, in mean radii. One that fits beats any that does not.</summary>
/// <param name="Excess">How much wider than a given container it is.</param>
/// <param name="Value">The objective's value.</param>
internal readonly record struct Score(double Excess, double Value)
{
    public static Score Worst { get; } = new(double.PositiveInfinity, double.PositiveInfinity);

    public bool Beats(Score other) => Excess < other.Excess || (Excess == other.Excess && Value < other.Value);
}
