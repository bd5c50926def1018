using System.Collections.Concurrent;
using Akka.Actor;
using CBLP.Cluster.Board;
using CBLP.Cluster.Jobs;
using CBLP.Cluster.Messages;
using CBLP.Cluster.Storage;
using CBLP.Solver;

namespace CBLP.Cluster.Nodes;

/// <summary>
/// The jobs that <c>cblp solve</c> has run on a node's store. They are only ever read, as another process may be
/// writing their journals.
/// </summary>
internal sealed class LocalJobs(JobStore store)
{
    /// <summary>Each has to be recovered in full to be listed.</summary>
    public const int MostListed = 20;

    private readonly ConcurrentDictionary<StoredEntry, JobView?> _views = [];

    /// <summary>The latest, oldest first. One that cannot be read is left out.</summary>
    public async Task<ImmutableArray<JobView>> ListAsync(ActorSystem system, CancellationToken cancellation)
    {
        var entries = await AskStoreAsync(() => store.LatestJobs(MostListed));
        foreach (var outdated in _views.Keys.Except(entries))
            _views.TryRemove(outdated, out _);
        foreach (var entry in entries.Where(entry => !_views.ContainsKey(entry)))
        {
            var answer = await RecoverAsync(system, entry.Id).WaitAsync(cancellation);
            if (answer is not StoreFailed { IsLasting: false })
                _views[entry] = answer is JobState state ? ViewOf(entry, state) : null;
        }

        return [.. entries.Select(_views.GetValueOrDefault).OfType<JobView>().Reverse()];
    }

    /// <returns>Null if there is no such job.</returns>
    /// <exception cref="RefusedException">It cannot be read.</exception>
    public async Task<JobState?> ReadAsync(ActorSystem system, string id, CancellationToken cancellation)
    {
        if (!await AskStoreAsync(() => store.HasJob(id)))
            return null;
        var answer = await RecoverAsync(system, id).WaitAsync(cancellation);
        return answer is StoreFailed failed
            ? throw new RefusedException(RefusalKind.Unavailable, $"job {id} cannot be read: {failed.Cause}")
            : (JobState)answer;
    }

    private static async Task<T> AskStoreAsync<T>(Func<T> call)
    {
        try
        {
            return await StoreCall.Start(call);
        }
        catch (StoreException away)
        {
            throw new RefusedException(Refusal.StoreAway(away.Cause));
        }
    }

    private static JobView ViewOf(StoredEntry entry, JobState state)
    {
        var name = Labels.Name(state.Spec.Problem.Name);
        var record = new JobRecord(entry.Id, name, "", entry.Created, Strategy.Search, new JobLimits(null, null, null))
        {
            Phase = JobPhase.Finished,
            Cases = state.Spec.Study?.Cases.Length ?? 0,
            Standing = JobStanding.Of(state.Checkpoint),
        };
        return JobViews.Of(record, attempt: null, DateTimeOffset.UtcNow);
    }

    /// <returns>A <see cref="JobState"/> or a <see cref="StoreFailed"/>.</returns>
    private static Task<object> RecoverAsync(ActorSystem system, string id)
    {
        var answer = new TaskCompletionSource<object>(TaskCreationOptions.RunContinuationsAsynchronously);
        system.ActorOf(Props.Create(() => new Reader(Journals.Named(id), answer)));
        return answer.Task;
    }

    private sealed class Reader : ReceiveActor
    {
        public Reader(string journal, TaskCompletionSource<object> answer)
        {
            Context.ActorOf(BestSoFar.Props(journal)).Tell(new BestSoFar.Read());
            ReceiveAny(message =>
            {
                answer.TrySetResult(message);
                Context.Stop(Self);
            });
        }
    }
}
