namespace CBLP.Model;

public enum ResultStatus
{
    /// <summary>No layout was found, and none was ruled out.</summary>
    Unknown,

    Feasible,

    /// <summary>Proved: the lower bound meets the value.</summary>
    Optimal,

    /// <summary>Proved: there is no layout.</summary>
    Infeasible,
}

/// <summary>What is proved about a problem.</summary>
/// <param name="LowerBound">No layout is better.</param>
/// <param name="Infeasibility">Why there is no layout at all, when that is proved.</param>
public sealed record Proof(double LowerBound, string? Infeasibility = null)
{
    private const double RelativeGap = 1e-6, NegligibleDeviation = 1e-14;

    /// <summary>Neither objective is ever negative.</summary>
    public static Proof Trivial { get; } = new(0);

    public Proof And(Proof other) => new(Math.Max(LowerBound, other.LowerBound), Infeasibility ?? other.Infeasibility);

    public ResultStatus StatusOf(MeasuredLayout? best)
    {
        if (best is null)
            return Infeasibility is null ? ResultStatus.Unknown : ResultStatus.Infeasible;
        var negligible = best.Problem.Objective == Objective.Deviation && best.Value < NegligibleDeviation * best.ContainerRadius * best.ContainerRadius;
        return negligible || best.Value - LowerBound <= RelativeGap * best.Value ? ResultStatus.Optimal : ResultStatus.Feasible;
    }
}

/// <summary>How a run ended.</summary>
/// <param name="Problem">What was solved.</param>
/// <param name="Best">The best verified layout, if there is one.</param>
/// <param name="Proof">What was proved.</param>
/// <param name="Seed">The seed of the run.</param>
/// <param name="Obstacle">What kept the search from a layout, as far as it can tell.</param>
public sealed record Result(Problem Problem, MeasuredLayout? Best, Proof Proof, long Seed, string? Obstacle = null)
{
    /// <summary>How the value fell over time.</summary>
    public ImmutableArray<Milestone> History { get; init; } = [];

    public ResultStatus Status => Proof.StatusOf(Best);

    /// <summary>Never above the value, which may use the rounding allowance that the proof does not.</summary>
    public double LowerBound => Math.Min(Proof.LowerBound, Best?.Value ?? double.PositiveInfinity);

    /// <summary>Why there is no layout; null when there is one.</summary>
    public string? Reason => Best is null ? Proof.Infeasibility ?? Obstacle ?? "the run ended before a layout was found" : null;
}
