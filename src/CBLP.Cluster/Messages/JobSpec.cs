using CBLP.Model;
using CBLP.Solver.Rules;

namespace CBLP.Cluster.Messages;

/// <summary>What a job solves. It never changes, since the job's layouts and proofs hold for it alone.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Partition">The only tuple to be tried, if any.</param>
/// <param name="Seed">The seed of all its chance.</param>
/// <param name="Design">An earlier layout to go on from, if any.</param>
internal sealed record JobSpec(Problem Problem, Partition? Partition, long Seed, Design? Design = null)
{
    private readonly Lazy<SolverProblem> _scaled = new(() => new SolverProblem(Problem, Partition, Design));

    /// <summary>What it was first made from; null where that is not recorded.</summary>
    public Provenance? Provenance { get; init; }

    /// <summary>Null unless it was made by changing another job.</summary>
    public ParentJob? Parent { get; init; }

    /// <summary>Made once in a process, however many workers share it.</summary>
    internal SolverProblem Scaled => _scaled.Value;
}
