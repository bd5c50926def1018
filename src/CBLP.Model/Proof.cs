namespace CBLP.Model;

/// <summary>What is proved about a problem.</summary>
/// <param name="LowerBound">No layout has a lower value.</param>
/// <param name="Infeasibility">Why there is no layout at all, when that is proved.</param>
internal sealed record Proof(double LowerBound, string? Infeasibility = null)
{
    private const double RelativeGap = 1e-6;

    /// <summary>No objective is ever negative.</summary>
    public static Proof Trivial { get; } = new(0);

    /// <summary>No layout has a higher value. It is proved only where more is better.</summary>
    public double UpperBound { get; init; } = double.PositiveInfinity;

    public Proof And(Proof other) =>
        new(Math.Max(LowerBound, other.LowerBound), Infeasibility ?? other.Infeasibility)
        {
            UpperBound = Math.Min(UpperBound, other.UpperBound),
        };

    public ResultStatus StatusOf(MeasuredLayout? best)
    {
        if (best is null)
            return Infeasibility is null ? ResultStatus.Unknown : ResultStatus.Infeasible;
        var (aim, value) = (best.Problem.Aim, best.Value);
        var gap = aim.IsMaximized ? UpperBound - value : value - LowerBound;
        return value < aim.Noise(best) || gap <= RelativeGap * value ? ResultStatus.Optimal : ResultStatus.Feasible;
    }
}
