namespace CBLP.Model;

/// <summary>What is proved about a problem.</summary>
/// <param name="LowerBound">No layout is better.</param>
/// <param name="Infeasibility">Why there is no layout at all, when that is proved.</param>
internal sealed record Proof(double LowerBound, string? Infeasibility = null)
{
    private const double RelativeGap = 1e-6;

    /// <summary>No objective is ever negative.</summary>
    public static Proof Trivial { get; } = new(0);

    public Proof And(Proof other) => new(Math.Max(LowerBound, other.LowerBound), Infeasibility ?? other.Infeasibility);

    public ResultStatus StatusOf(MeasuredLayout? best)
    {
        if (best is null)
            return Infeasibility is null ? ResultStatus.Unknown : ResultStatus.Infeasible;
        return best.Value < best.Problem.Aim.Noise(best) || best.Value - LowerBound <= RelativeGap * best.Value
            ? ResultStatus.Optimal
            : ResultStatus.Feasible;
    }
}
