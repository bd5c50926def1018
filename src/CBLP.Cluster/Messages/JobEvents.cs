using CBLP.Model;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Messages;

/// <summary>An entry of a job's journal.</summary>
internal interface IJobEvent : IWireMessage;

internal sealed record JobCreated(JobSpec Spec) : IJobEvent;

internal sealed record JobResumed : IJobEvent;

/// <summary>The job got further. It has a layout only when that is a new incumbent.</summary>
internal sealed record JobAdvanced(Layout? Layout, Proof Proof, long FinishedBelow, long UnitsDone, double Seconds = 0)
    : IJobEvent
{
    /// <inheritdoc cref="Checkpoint.Cooled"/>
    public double? Cooled { get; init; }

    /// <summary>That run, only when it has been saved anew.</summary>
    public RunState? Run { get; init; }

    /// <summary>All of them; null while they are as they were.</summary>
    public ImmutableArray<Layout>? Alternatives { get; init; }

    /// <summary>Those of a study's later cases that got further.</summary>
    public ImmutableArray<CaseAdvanced> Cases { get; init; } = [];

    /// <summary>What takes a job from one checkpoint to a later one.</summary>
    public static JobAdvanced Between(Checkpoint before, Checkpoint after, double seconds)
    {
        static Layout? News(MeasuredLayout? old, MeasuredLayout? now) => now == old ? null : now?.Layout;
        var cases =
            from later in after.LaterCases.Index()
            let old = before.LaterCases.IsEmpty ? CaseState.Start : before.LaterCases[later.Index]
            where later.Item != old
            select new CaseAdvanced(later.Index + 1, News(old.Incumbent, later.Item.Incumbent), later.Item.Proof);
        return new JobAdvanced(
            News(before.Incumbent, after.Incumbent),
            after.Proof,
            after.FinishedBelow,
            after.UnitsDone,
            seconds
        )
        {
            Cooled = after.Cooled,
            Run = ReferenceEquals(after.Run, before.Run) ? null : after.Run,
            Alternatives = after.Alternatives.SequenceEqual(before.Alternatives)
                ? null
                : [.. after.Alternatives.Select(other => other.Layout)],
            Cases = [.. cases],
        };
    }

    public IEnumerable<Layout> Layouts() =>
        ((Layout?[])[Layout, Run?.Layout, .. Alternatives ?? [], .. Cases.Select(one => one.Layout)]).OfType<Layout>();
}

/// <summary>A case of a study got further. It has a layout only when that is a new incumbent.</summary>
internal sealed record CaseAdvanced(int Case, Layout? Layout, Proof Proof);
