using Akka.Actor;
using Akka.Persistence;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;
using CBLP.Model;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Jobs;

/// <summary>
/// Keeps a job's incumbent: it verifies an offer, persists it, and only then answers with the new
/// <see cref="JobState"/>.
/// </summary>
internal sealed class BestSoFar : TrimmedJournal
{
    /// <summary>
    /// After this many events, or this many placements in them, a snapshot replaces all that came before.
    /// </summary>
    internal const int EventsPerSnapshot = 20,
        PlacementsPerSnapshot = 500_000;

    private JobState? _state;
    private long _eventsSinceSnapshot,
        _placementsSinceSnapshot;

    public BestSoFar(string journal, BoardLease? lease)
        : base(journal, lease)
    {
        Recover<SnapshotOffer>(offer => _state = (JobState)offer.Snapshot);
        Recover<IJobEvent>(Apply);
        Recover<RecoveryCompleted>(_ => CheckRecovered());

        Command<Open>(open => Begin(open.Spec));
        Command<Read>(_ => Answer());
        Command<Offer>(offer => Record(_state!.Admit(offer.Progress), Answer), _ => _state is not null);
    }

    public static Props Props(string journal, BoardLease? lease = null) =>
        Akka.Actor.Props.Create(() => new BestSoFar(journal, lease));

    /// <summary>Damaged bytes may still decode, into a layout that was never verified.</summary>
    private void CheckRecovered()
    {
        if (_state?.Layouts().Any(stored => Verifier.Accept(stored.Whole, stored.Layout) is null) == true)
            FailToRead("its layout breaks a rule");
    }

    private void Begin(JobSpec? spec)
    {
        if (_state is null && spec is not null)
        {
            Record(new JobCreated(spec), Answer);
        }
        else if (_state is not null && _state.Checkpoint != Checkpoint.Start)
        {
            // The answer announces nothing new, so the search need not wait for this write.
            Sender.Tell(JobState.Apply(_state, new JobResumed()));
            Record(new JobResumed(), stored: null);
        }
        else
        {
            Answer();
        }
    }

    private void Answer() =>
        Sender.Tell(_state ?? (object)new StoreFailed("the store does not have its problem", IsLasting: true));

    private void Record(IJobEvent happened, Action? stored) => Write(happened, () =>
        {
            Apply(happened);
            stored?.Invoke();
            if (_eventsSinceSnapshot < EventsPerSnapshot && _placementsSinceSnapshot < PlacementsPerSnapshot)
                return;
            _eventsSinceSnapshot = _placementsSinceSnapshot = 0;
            SaveSnapshot(_state);
        });

    private void Apply(IJobEvent happened)
    {
        _state = JobState.Apply(_state, happened);
        _eventsSinceSnapshot++;
        if (happened is JobAdvanced advanced)
            _placementsSinceSnapshot += advanced.Layouts().Sum(layout => layout.X.Length);
    }

    /// <summary>Creates the job, or starts a new attempt if an earlier one got anywhere.</summary>
    public sealed record Open(JobSpec? Spec);

    /// <summary>Asks for the state, and writes nothing.</summary>
    public sealed record Read;

    public sealed record Offer(JobAdvanced Progress);
}
