namespace CBLP.Model;

/// <summary>What a run found out.</summary>
public enum ResultStatus
{
    /// <summary>No layout was found, and none was ruled out.</summary>
    Unknown,

    /// <summary>There is a valid layout, though a better one may exist.</summary>
    Feasible,

    /// <summary>Proved: the bound meets the value.</summary>
    Optimal,

    /// <summary>Proved: there is no layout.</summary>
    Infeasible,
}

/// <summary>How a run ended.</summary>
public sealed class Result
{
    private readonly string? _obstacle;

    internal Result(Problem problem, MeasuredLayout? best, Proof proof, long seed, string? obstacle = null) =>
        (Problem, Best, Proof, Seed, _obstacle) = (problem, best, proof, seed, obstacle);

    /// <summary>What was solved.</summary>
    public Problem Problem { get; }

    /// <summary>The best verified layout, if there is one.</summary>
    public MeasuredLayout? Best { get; }

    /// <summary>The seed of the run.</summary>
    public long Seed { get; }

    /// <summary>Whether there is a layout, and what is proved.</summary>
    public ResultStatus Status => Proof.StatusOf(Best);

    /// <summary>
    /// No layout has a lower value. It is never above the value, which may use the rounding allowance that the proof does not.
    /// </summary>
    public double LowerBound => Math.Min(Proof.LowerBound, Best?.Value ?? double.PositiveInfinity);

    /// <summary>
    /// Under <see cref="Objective.Worth"/> and <see cref="Objective.Spacing"/>, no layout has a higher value. It is never
    /// under the value. Null under other objectives, and until one is proved.
    /// </summary>
    public double? UpperBound =>
        double.IsFinite(Proof.UpperBound) ? Math.Max(Proof.UpperBound, Best?.Value ?? 0) : null;

    /// <summary>Why there is no layout; null when there is one.</summary>
    public string? Reason =>
        Best is null ? Proof.Infeasibility ?? _obstacle ?? "the run ended before a layout was found" : null;

    /// <summary>
    /// Which rules are in the way, for a result with no layout that was asked for that; otherwise null.
    /// </summary>
    public Explanation? Explanation { get; internal init; }

    /// <summary>Other good layouts that really differ from the best and from each other, best first, if they were asked for.</summary>
    public ImmutableArray<Result> Alternatives { get; internal init; } = [];

    /// <summary>The study that was run, if it was one. The rest of this result is then that of its first case.</summary>
    public Study? Study { get; internal init; }

    /// <summary>For a study, the result of each case.</summary>
    public ImmutableArray<Result> Cases { get; internal init; } = [];

    /// <summary>Those that a number picks from: a study's cases, or else the best and its alternatives.</summary>
    internal ImmutableArray<Result> Variants => Study is null ? [this, .. Alternatives] : Cases;

    internal Proof Proof { get; }

    /// <summary>The result that this one is a change of, which its report compares it with.</summary>
    internal Result? Earlier { get; init; }

    /// <summary>How the value improved over time.</summary>
    internal ImmutableArray<Milestone> History { get; init; } = [];

    /// <summary>How long the run took. Only the library keeps it here; a command has its own clock.</summary>
    internal TimeSpan Elapsed { get; init; }

    /// <summary>The share of the value that a better layout could still save, or of the upper bound that it could gain.</summary>
    internal double Gap =>
        Status != ResultStatus.Feasible ? 0
        : Problem.Aim.IsMaximized ? 1 - Best!.Value / (UpperBound ?? double.PositiveInfinity)
        : 1 - LowerBound / Best!.Value;

    /// <summary>Null where it is not recorded.</summary>
    internal Provenance? Provenance { get; init; }

    internal Result With(
        Provenance? provenance = null,
        TimeSpan? elapsed = null,
        ImmutableArray<Milestone>? history = null,
        Explanation? explanation = null,
        Result? earlier = null
    ) =>
        new(Problem, Best, Proof, Seed, _obstacle)
        {
            Provenance = provenance ?? Provenance,
            Elapsed = elapsed ?? Elapsed,
            History = history ?? History,
            Explanation = explanation ?? Explanation,
            Earlier = earlier ?? Earlier,
            Alternatives = [.. Alternatives.Select(other => other.With(provenance))],
            Study = Study,
            Cases = [.. Cases.Select(other => other.With(provenance))],
        };
}
