using CBLP.Model;
using CBLP.Solver;

namespace CBLP.Cluster.Jobs;

/// <summary>What a job solves. It never changes, since the job's layouts and proofs hold for it alone.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Partition">The only tuple to be tried, if any.</param>
/// <param name="Seed">The seed of all its chance.</param>
public sealed record JobSpec(Problem Problem, Partition? Partition, long Seed)
{
    private readonly Lazy<ScaledProblem> _scaled = new(() => new ScaledProblem(Problem, Partition));

    /// <summary>Made once in a process, however many workers share it.</summary>
    internal ScaledProblem Scaled => _scaled.Value;
}
