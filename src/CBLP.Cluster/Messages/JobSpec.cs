using System.Runtime.CompilerServices;
using CBLP.Model;
using CBLP.Solver;

namespace CBLP.Cluster.Messages;

/// <summary>What a job solves. It never changes, since the job's layouts and proofs hold for it alone.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Partition">The only tuple to be tried, if any.</param>
/// <param name="Seed">The seed of all its chance.</param>
/// <param name="Design">An earlier layout to go on from, if any.</param>
internal sealed record JobSpec(Problem Problem, Partition? Partition, long Seed, Design? Design = null)
{
    /// <summary>By the very spec, as a copy may ask something else.</summary>
    private static readonly ConditionalWeakTable<JobSpec, Question> Questions = [];

    /// <summary>What it was first made from; null where that is not recorded.</summary>
    public Provenance? Provenance { get; init; }

    /// <summary>Null unless it was made by changing another job.</summary>
    public ParentJob? Parent { get; init; }

    /// <summary>Null unless it is a study. The problem is then that of the first case.</summary>
    public Study? Study { get; init; }

    /// <summary>How many layouts that differ are wanted, with the best.</summary>
    public int Alternatives { get; init; } = 1;

    /// <summary>The first of the <see cref="Revisions"/> that can run it.</summary>
    internal int Revision => Study is null && Alternatives == 1 ? Catalog.RevisionOf(Problem) : Revisions.Budgets;

    /// <summary>Made once in a process, however many workers share it.</summary>
    internal Question Question =>
        Questions.GetValue(this, _ =>
            Study is null ? new Question(Problem, Partition, Design, Alternatives) : new Question(Study)
        );

    /// <summary>Why a strategy cannot run it; null if it can.</summary>
    internal string? RefusalOf(Strategy strategy) => Planners.Refusal(Problem, strategy, Study, Alternatives);
}
