using Akka.Actor;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Jobs;

/// <summary>
/// A coordinator's line to <see cref="BestSoFar"/>. One offer is under way at a time, so a slow store gets the latest
/// incumbent and not a backlog. All that differs between a laptop and a cluster is in its two kinds,
/// <see cref="LocalFeed"/> and <see cref="ClusterFeed"/>.
/// </summary>
internal abstract class StoreFeed(IActorContext coordinator, Props bestSoFar)
{
    private IActorRef? _bestSoFar;
    private Checkpoint? _offered;
    private bool _awaitsAnswer = true;

    /// <summary>What the store was last known to have.</summary>
    public JobState? Stored { get; private set; }

    private protected abstract bool MayWrite { get; }

    /// <summary>Opens the line, unless it is open or may not be.</summary>
    /// <param name="spec">For a job that the store may not have yet.</param>
    public void Open(JobSpec? spec)
    {
        if (_bestSoFar is not null || !MayWrite)
            return;
        _bestSoFar = coordinator.ActorOf(bestSoFar);
        _bestSoFar.Tell(new BestSoFar.Open(spec), coordinator.Self);
    }

    public void Confirm(JobState state)
    {
        _awaitsAnswer = false;
        _offered ??= state.Checkpoint;
        Stored = state;
    }

    /// <param name="checkpoint">Where the job stands.</param>
    /// <param name="seconds">How long it has run.</param>
    /// <param name="evenIfNoBetter">Whether more finished units alone are worth a write.</param>
    public void Offer(Checkpoint checkpoint, double seconds, bool evenIfNoBetter)
    {
        if (_awaitsAnswer || _offered is not { } last || checkpoint == last || !MayWrite)
            return;
        var improved = checkpoint.Incumbent != last.Incumbent;
        if (!improved && !evenIfNoBetter)
            return;
        _awaitsAnswer = true;
        _offered = checkpoint;
        var progress = JobAdvanced.Between(last, checkpoint, seconds);
        _bestSoFar?.Tell(new BestSoFar.Offer(progress), coordinator.Self);
    }

    /// <summary>Whether the job may end here, with nothing left to store.</summary>
    public virtual bool IsDoneWith(Checkpoint checkpoint) => !_awaitsAnswer && _offered == checkpoint;

    /// <summary>How many of a resumed job's units count against its limit.</summary>
    public abstract long UnitsSpent(Checkpoint recovered);

    /// <summary>How long to wait for the store, or null for as long as it takes.</summary>
    /// <param name="affordable">How long the job can wait, if it is to keep its time.</param>
    public abstract TimeSpan? Patience(TimeSpan affordable);

    /// <summary>Takes a failure that may pass.</summary>
    /// <param name="cause">That of a <see cref="StoreFailed"/>.</param>
    /// <param name="isRecovered">Whether the job knows where it stands, and so could go on alone.</param>
    /// <returns>What the job's watcher should hear.</returns>
    public abstract JobReport? Fail(string cause, bool isRecovered);

    /// <summary>
    /// After a failure the last offer may or may not be stored. The next <see cref="Open"/> finds out.
    /// </summary>
    private protected void Close()
    {
        _bestSoFar = null;
        _offered = null;
        _awaitsAnswer = true;
    }
}
