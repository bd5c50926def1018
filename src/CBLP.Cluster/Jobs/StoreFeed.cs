using Akka.Actor;
using CBLP.Solver.Work;

namespace CBLP.Cluster.Jobs;

/// <summary>A coordinator's line to <see cref="BestSoFar"/>. One offer is under way at a time, so a slow store gets the latest incumbent and not a backlog.</summary>
internal sealed class StoreFeed
{
    private readonly IActorRef _bestSoFar, _coordinator;
    private Checkpoint? _offered;
    private bool _waiting = true, _abandoned;

    public StoreFeed(IActorRef bestSoFar, IActorRef coordinator, JobSpec spec)
    {
        (_bestSoFar, _coordinator) = (bestSoFar, coordinator);
        bestSoFar.Tell(new BestSoFar.Open(spec), coordinator);
    }

    public bool IsIdle => _abandoned || !_waiting;

    public void Confirm(JobState state) => (_waiting, _offered) = (false, _offered ?? state.Checkpoint);

    /// <returns>Whether the store was in use until now.</returns>
    public bool Abandon() => !Interlocked.Exchange(ref _abandoned, true);

    /// <param name="checkpoint">Where the job stands.</param>
    /// <param name="evenIfNoBetter">Whether more finished units alone are worth a write.</param>
    public void Offer(Checkpoint checkpoint, bool evenIfNoBetter)
    {
        if (_abandoned || _waiting || _offered is not { } last || checkpoint == last)
            return;
        var improved = checkpoint.Incumbent != last.Incumbent;
        if (!improved && !evenIfNoBetter)
            return;
        (_waiting, _offered) = (true, checkpoint);
        var progress = new JobAdvanced(improved ? checkpoint.Incumbent?.Layout : null, checkpoint.Proof, checkpoint.FinishedBelow, checkpoint.UnitsDone);
        _bestSoFar.Tell(new BestSoFar.Offer(progress), _coordinator);
    }
}
